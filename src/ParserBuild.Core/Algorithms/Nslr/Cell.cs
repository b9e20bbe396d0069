namespace ParserBuild.Core.Algorithms.Nslr;

internal enum CellKind
{
    /// <summary>A syntax error.</summary>
    None,
    Shift,

    /// <summary>Pop the rule's states, and push its left side on the lookahead stack.</summary>
    Reduce,

    /// <summary>The shift of <c>$end</c> that completes rule 0.</summary>
    Accept,
}

/// <summary>What a state does on one symbol, terminal or not.</summary>
/// <param name="Operand">For a reduction, the number of the rule. Otherwise the state that is entered.</param>
internal readonly record struct Cell(CellKind Kind, int Operand);

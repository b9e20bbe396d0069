using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Tables;

/// <summary>An LR table in the moves that the runtime's loop makes (see its <c>ILrTables</c>).</summary>
/// <param name="OnTerminals">For each state, the moves on terminals that differ from its default.</param>
/// <param name="OnNonterminals">For each state. Columns count nonterminals from 0.</param>
internal sealed record MoveTable(Grammar Grammar, SparseRow[] OnTerminals, SparseRow[] OnNonterminals, int[] Defaults)
{
    public int StateCount => Defaults.Length;

    public int RuleCount => Grammar.Rules.Length;

    public required int StartState { get; init; }

    public required int FirstStateWithoutLookahead { get; init; }

    /// <summary>0 if precedence took the final shift away.</summary>
    public required int AcceptingState { get; init; }

    public required bool HasUnitCycle { get; init; }
}

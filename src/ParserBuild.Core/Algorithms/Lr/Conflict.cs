using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Lr;

/// <summary>
/// A terminal on which a state still has several actions after precedence. The shift wins, or else the first rule.
/// </summary>
/// <param name="Terminal">In an NSLR table, it may be a nonterminal.</param>
/// <param name="Rules">The rules that could be reduced, in rising order.</param>
internal sealed record Conflict(Symbol Terminal, bool HasShift, Rule[] Rules)
{
    // Bison's way to count: a shift and three reductions are 1 shift/reduce and 2 reduce/reduce conflicts.
    public int ShiftReduceCount => HasShift ? 1 : 0;

    public int ReduceReduceCount => Rules.Length - 1;

    /// <summary>Names its rules, so that it can be found again in another state or another table.</summary>
    public string RulesKey => string.Join(" ", Rules.Select(rule => rule.Index));
}

/// <summary>A clash between reducing a rule and shifting a terminal that precedence settled.</summary>
internal sealed record Resolution(Rule Rule, Symbol Terminal, ActionKind Outcome)
{
    /// <summary>Takes the terminal from the actions that lose it.</summary>
    /// <param name="lookaheads">Those of <see cref="Rule"/>.</param>
    public Resolution ApplyTo(TerminalSet shifted, TerminalSet lookaheads, TerminalSet errors)
    {
        if (Outcome != ActionKind.Shift) shifted.Remove(Terminal.Index);
        if (Outcome != ActionKind.Reduce) lookaheads.Remove(Terminal.Index);
        if (Outcome == ActionKind.Error) errors.Add(Terminal.Index);
        return this;
    }
}

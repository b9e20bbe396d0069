using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Tables;

/// <summary>An LR table whose entries are the moves of the runtime's loop (see its <c>ILrTables</c>).</summary>
/// <remarks>
/// A move is a number. With S states and R rules, 0 is an error, and a number below S enters that state. S + r is a
/// fused move, which pushes the symbol and at once reduces rule r. S + R + r reduces rule r and leaves the token
/// unread.
/// </remarks>
/// <param name="OnTerminals">For each state, the moves on terminals that differ from its default.</param>
/// <param name="OnNonterminals">For each state, its gotos. Columns count nonterminals from 0.</param>
internal sealed record MoveTable(Grammar Grammar, SparseRow[] OnTerminals, SparseRow[] OnNonterminals, int[] Defaults)
{
    public int StateCount => Defaults.Length;

    public int RuleCount => Grammar.Rules.Length;

    /// <summary>The move that reduces rule 0 without a push. Those of the other rules follow it.</summary>
    public int FirstReduction => StateCount + RuleCount;

    public required int StartState { get; init; }

    /// <summary>The states from this one on make the same move on every token, and so read none.</summary>
    public required int FirstStateWithoutLookahead { get; init; }

    /// <summary>The state that accepts at the end of input. It is 0 if precedence took the final shift away.</summary>
    public required int AcceptingState { get; init; }

    /// <summary>Whether unit rules can reduce to one another for ever, as <c>a: b; b: a</c> can.</summary>
    public required bool HasUnitCycle { get; init; }
}

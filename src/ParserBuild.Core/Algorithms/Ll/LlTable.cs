using ParserBuild.Core.Grammars;
using ParserBuild.Core.Transforms;

namespace ParserBuild.Core.Algorithms.Ll;

/// <summary>A cell that still has several productions after precedence.</summary>
/// <param name="Productions">The winner comes first.</param>
/// <param name="IsFirstFollow">
/// Whether one of them reads the terminal, and another is there only because it can be empty and the terminal can
/// follow.
/// </param>
internal sealed record LlConflict(Symbol Terminal, Production[] Productions, bool IsFirstFollow)
{
    public Production Winner => Productions[0];

    public LlNonterminal Row => Winner.Left;
}

/// <summary>
/// The LL(1) table of a rewritten grammar, with at most one production in a cell. The grammar has no left recursion, so
/// a parser that follows the table, or takes a nullable production by default, comes to a terminal in a bounded number
/// of steps.
/// </summary>
internal sealed class LlTable(LlGrammar grammar, LlSets sets, TerminalSet[] lookaheads, TerminalSet[] errors)
{
    public LlGrammar Grammar => grammar;

    public LlSets Sets => sets;

    public IReadOnlyList<LlConflict> Conflicts { get; init; } = [];

    /// <summary>
    /// The number of conflicts that precedence resolves in the LALR(1) table, which this one follows.
    /// </summary>
    public int ResolvedByPrecedence { get; init; }

    /// <summary>The production in a cell; null for a syntax error.</summary>
    public Production? this[LlNonterminal nonterminal, int terminal] =>
        nonterminal.Productions.Find(production => Lookaheads(production).Contains(terminal));

    /// <summary>
    /// The terminals on which the production is chosen. Precedence and lost conflicts can take away some or all of
    /// them.
    /// </summary>
    public TerminalSet Lookaheads(Production production) => lookaheads[production.Index];

    /// <summary>
    /// The terminals that <c>%nonassoc</c> makes errors in a row. A parser must not take a default production on these,
    /// since a caller would then accept the terminal.
    /// </summary>
    public TerminalSet Errors(LlNonterminal nonterminal) => errors[nonterminal.Index];
}

using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Ll;

/// <summary>A cell that precedence leaves with several productions.</summary>
/// <param name="Productions">The winner first.</param>
/// <param name="IsFirstFollow">Whether one of them is there only because it can be empty and the terminal can follow.</param>
internal sealed record LlConflict(Symbol Terminal, Production[] Productions, bool IsFirstFollow);

/// <summary>
/// The LL(1) table of a rewritten grammar, with at most one production in a cell. The grammar has no left recursion, so a parser
/// that follows the table, or takes a nullable production by default, comes to a terminal in a bounded number of steps.
/// </summary>
internal sealed class LlTable(LlGrammar grammar, LlSets sets, TerminalSet[] lookaheads, TerminalSet[] errors)
{
    public LlGrammar Grammar => grammar;

    public LlSets Sets => sets;

    public IReadOnlyList<LlConflict> Conflicts { get; init; } = [];

    /// <summary>The decisions of precedence in the LALR(1) table, which this one follows.</summary>
    public int ResolvedByPrecedence { get; init; }

    /// <summary>Null for a syntax error.</summary>
    public Production? this[LlNonterminal nonterminal, int terminal] => nonterminal.Productions.Find(production => Lookaheads(production).Contains(terminal));

    /// <summary>The cells of its nonterminal's row that hold the production. It can be less than FIRST, and empty if it lost every conflict.</summary>
    public TerminalSet Lookaheads(Production production) => lookaheads[production.Index];

    /// <summary>The empty cells that <c>%nonassoc</c> made. No production may be taken there by default: a caller would go on with the terminal.</summary>
    public TerminalSet Errors(LlNonterminal nonterminal) => errors[nonterminal.Index];
}

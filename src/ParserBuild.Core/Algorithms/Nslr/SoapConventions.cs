using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Nslr;

/// <summary>
/// Every way in which the construction treats a <c>.soap</c> file differently from a <c>.y</c> file. SOAP is the
/// generator of the thesis, and the tests compare our states, table sizes and refusals with those that the thesis
/// prints. They match only if these four choices are made as SOAP makes them.
/// </summary>
internal static class SoapConventions
{
    /// <summary>
    /// The order in which the successors of a state are numbered. SOAP takes the symbols as they first appear in the
    /// file, where a <c>.y</c> grammar has its terminals first.
    /// </summary>
    public static IReadOnlyList<Symbol> SuccessorOrder(Grammar grammar) => grammar.Numbering.Order;

    /// <summary>
    /// The width of the table as the listing states it. SOAP has a column for the beginning of the file, and none for
    /// <c>error</c> and <c>$undefined</c>.
    /// </summary>
    public static int ColumnCount(Grammar grammar) => grammar.Numbering.SymbolCount;

    /// <summary>
    /// Whether a restriction also bans each symbol that can only begin with a banned one. SOAP bans just the symbols
    /// that are named, which gives larger follow sets and so other states.
    /// </summary>
    public static bool WidensBans(Grammar grammar) => !grammar.Notation.NeedsThesisTables;

    /// <summary>
    /// Whether test ART3 lets the parser read ahead over a phrase that only continues the restricted symbol, as a
    /// letter continues a name. SOAP refuses such a grammar.
    /// </summary>
    public static bool AllowsContinuationAhead(Grammar grammar) => !grammar.Notation.NeedsThesisTables;
}

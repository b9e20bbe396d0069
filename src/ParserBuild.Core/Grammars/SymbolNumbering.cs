namespace ParserBuild.Core.Grammars;

/// <summary>The order and the count of the symbols in a notation that does not number them as Bison does.</summary>
/// <param name="Order">The symbols in that order. Those that the notation does not know are left out.</param>
/// <param name="SymbolCount">
/// How many symbols the notation counts, which may include some that the grammar lacks.
/// </param>
internal sealed record SymbolNumbering(IReadOnlyList<Symbol> Order, int SymbolCount);

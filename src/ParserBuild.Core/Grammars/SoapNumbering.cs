namespace ParserBuild.Core.Grammars;

/// <summary>
/// How Salomon's generator numbers the symbols of a <c>.soap</c> file. Rules have his numbers already, marked ones included.
/// Rule 0 is written without <c>&lt;BOF&gt;</c>, which is no symbol here; <c>&lt;EOF&gt;</c> is the grammar's end.
/// </summary>
/// <param name="Order">By first appearance, from the left side of rule 0. It lacks <c>error</c> and <c>$undefined</c>.</param>
internal sealed record SoapNumbering(IReadOnlyList<Symbol> Order)
{
    /// <summary>With <c>&lt;BOF&gt;</c>, which is his symbol 1.</summary>
    public int SymbolCount => Order.Count + 1;
}

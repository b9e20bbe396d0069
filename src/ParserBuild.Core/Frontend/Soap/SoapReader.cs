using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Checks;
using ParserBuild.Core.Frontend.Passes;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.Soap;

/// <summary>
/// Turns the text of a <c>.soap</c> file into a checked <see cref="Grammar"/>, whose rules have Salomon's numbers.
/// </summary>
internal static class SoapReader
{
    public static bool Reads(SourceFile file) => file.Path.EndsWith(".soap", StringComparison.OrdinalIgnoreCase);

    /// <summary>Runs the passes for this notation. Returns null after errors.</summary>
    public static Grammar? Read(SourceFile file, PassContext context)
    {
        SoapGrammar? written = SoapParser.Parse(file, context.Diagnostics, context.Cancel);
        written = context.Run(written, StartRuleCheck.Run);

        // Gone: names, and <BOF>, which is no symbol here. <EOF> is the end of input.
        GrammarDraft? draft = context.Run(written, SoapBinder.Bind);
        draft = context.Run(draft, Usefulness.Run);
        draft = context.Run(draft, RecursionPass.Run);
        draft = context.Run(draft, OrderSymbols);
        return context.Run(draft, Numbering.Run);
    }

    /// <summary>
    /// Orders the symbols as Salomon's generator does: by first appearance, and with none that only yacc has.
    /// </summary>
    private static GrammarDraft OrderSymbols(GrammarDraft draft, PassContext context)
    {
        List<SymbolDraft> order = [.. draft.Symbols.Where(IsNumbered).OrderBy(symbol => symbol.FirstMention.Start)];

        // He also counts <BOF>.
        return draft with { Numbering = new NumberingDraft(order, SymbolCount: order.Count + 1) };

        bool IsNumbered(SymbolDraft symbol) =>
            symbol == draft.Table.End || (symbol.IsUseful && !symbol.IsBuiltIn) || symbol.Literal is not null;
    }
}

using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Common.UserCode;
using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Expansion;
using ParserBuild.Core.Frontend.Outline;
using ParserBuild.Core.Frontend.Passes;
using ParserBuild.Core.Frontend.Syntax;

namespace ParserBuild.Core.Frontend.Checks;

/// <summary>Reports the symbols that are not tokens and have no rules, with the name that was probably meant.</summary>
internal static class DefinitionCheck
{
    public static void Run(WrittenGrammar written, SymbolTable symbols, PassContext context)
    {
        List<SymbolDraft> undefined =
            [.. symbols.All.Where(symbol => symbol.Kind == SymbolKind.Unknown && !written.SkippedNames.Contains(symbol.Name))];
        if (undefined.Count == 0) return;

        IEnumerable<SymbolDraft> defined = symbols.All.Where(symbol => symbol.Kind != SymbolKind.Unknown);
        List<string> candidates = ["error", .. defined.Select(symbol => symbol.Identifier).OfType<string>()];
        var suggester = new Suggester();
        GrammarOutline? outline = null;
        foreach (SymbolDraft symbol in undefined)
        {
            Fix? fix = null;
            if (suggester.Nearest(symbol.Name, candidates) is { } meant)
            {
                symbol.Meant = symbols.Find(meant);
                outline ??= GrammarOutline.Of(written, context.Cancel);
                fix = Renaming(outline.Find(symbol.Name), meant);
            }

            Report(symbol, fix, symbols.IsScannerless, context.Diagnostics);
        }
    }

    /// <summary>
    /// Changes every mention of a name. It is reported only once, so mending one place would just move the error.
    /// </summary>
    private static Fix? Renaming(OutlineSymbol? symbol, string name)
    {
        List<SourceEdit> edits = [];
        foreach ((SourceSpan span, UseKind kind) in symbol?.Uses ?? [])
        {
            if (kind is UseKind.Label or UseKind.Position) continue;
            edits.Add(new SourceEdit(span, kind == UseKind.Action ? ReferenceSyntax.Respell(span, name) : name));
        }

        return edits.Count == 0 ? null : new Fix($"Change to {name}", edits);
    }

    private static void Report(SymbolDraft symbol, Fix? fix, bool isScannerless, DiagnosticBag diagnostics)
    {
        if (symbol.FirstUse is not { } use)
        {
            diagnostics.Report(
                Codes.NeverDefined,
                symbol.Span,
                $"{symbol.Quoted} is not a token, has no rules and is never used.",
                Advise(symbol, "Remove it from this declaration."),
                fix: fix);
            return;
        }

        (string problem, string remedy) = isScannerless
            ? ("has no rules", "Write a rule for it, or put it in quotes if it is text.")
            : ("is not a token and has no rules", "Declare it with %token, or write a rule for it.");
        if (LibraryRule.Find(symbol.Name) is not null)
        {
            remedy = "Write a rule for it. To call the library's, put its arguments in parentheses with no space before them.";
        }

        diagnostics.Report(Codes.UndefinedSymbol, use, $"{symbol.Quoted} {problem}.", Advise(symbol, remedy), fix: fix);
    }

    private static string Advise(SymbolDraft symbol, string remedy)
    {
        if (symbol.Meant is { } meant && Letters.DifferInFormOfAccents(symbol.Name, meant.Name))
        {
            return $"It differs from {meant.Quoted} in that one of them has an accent as a combining mark. Write both alike.";
        }

        return Suggester.QuestionOr(symbol.Meant?.Quoted, remedy);
    }
}

using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Expansion;
using ParserBuild.Core.Frontend.Syntax;

namespace ParserBuild.Core.Frontend.Checks;

/// <summary>Finds the symbols that are neither tokens nor have rules.</summary>
internal static class DefinitionCheck
{
    /// <summary>Returns the start symbol; null, after an error, if it is no nonterminal.</summary>
    public static SymbolDraft? Run(WrittenGrammar written, Token? declaredStart, SymbolTable symbols, DiagnosticBag diagnostics)
    {
        SymbolDraft start = symbols.Mention(declaredStart ?? written.Rules[0].Left);
        if (start.Kind == SymbolKind.Unknown) start.FirstUse ??= start.FirstMention;
        if (start.Kind == SymbolKind.Terminal && declaredStart is not null)
        {
            diagnostics.Report(Codes.InvalidStart, declaredStart.Span, $"The start symbol {start.Quoted} is a token.", "Name a nonterminal after %start.");
        }

        // Without tokens, a name that has a precedence and nothing else is there for %prec.
        foreach (SymbolDraft symbol in symbols.All.Where(symbol => symbol is { Kind: SymbolKind.Unknown, Precedence.IsDeclared: true, FirstUse: null })) symbol.Kind = SymbolKind.Terminal;
        foreach ((Token name, Token text) in written.Descriptions) Describe(symbols.Mention(name), text, diagnostics);

        var suggester = new Suggester();
        List<string>? defined = null;
        foreach (SymbolDraft symbol in symbols.All)
        {
            if (symbol.Kind != SymbolKind.Unknown || written.SkippedNames.Contains(symbol.Name)) continue;
            defined ??= ["error", .. symbols.All.Where(other => other.Kind != SymbolKind.Unknown).Select(other => other.Identifier).OfType<string>()];
            if (suggester.Nearest(symbol.Name, defined) is { } meant) symbol.Meant = symbols.Find(meant);
            Report(symbol, isScannerless: symbols.Literals is not null, diagnostics);
        }

        return start.Kind == SymbolKind.Nonterminal ? start : null;
    }

    private static void Describe(SymbolDraft symbol, Token text, DiagnosticBag diagnostics)
    {
        if ((symbol.Description ??= text.Value) == text.Value) return;
        diagnostics.Report(Codes.ContradictoryDeclaration, text.Span, $"{symbol.Quoted} is already described as \"{symbol.Description}\".", "Keep one of them.");
    }

    private static void Report(SymbolDraft symbol, bool isScannerless, DiagnosticBag diagnostics)
    {
        if (symbol.FirstUse is not { } use)
        {
            diagnostics.Report(Codes.NeverDefined, symbol.Span, $"{symbol.Quoted} is not a token, has no rules and is never used.", Advise(symbol, "Remove it from this declaration."));
            return;
        }

        (string problem, string remedy) = isScannerless
            ? ("has no rules", "Write a rule for it, or put it in quotes if it is text.")
            : ("is not a token and has no rules", "Declare it with %token, or write a rule for it.");
        if (LibraryRule.Find(symbol.Name) is not null) remedy = "Write a rule for it. To call the library's, put its arguments in parentheses with no space before them.";
        diagnostics.Report(Codes.UndefinedSymbol, use, $"{symbol.Quoted} {problem}.", Advise(symbol, remedy));
    }

    private static string Advise(SymbolDraft symbol, string remedy) => symbol.Meant is { } meant && Letters.DifferInFormOfAccents(symbol.Name, meant.Name)
        ? $"It differs from {meant.Quoted} in that one of them has an accent as a combining mark. Write both alike."
        : Suggester.QuestionOr(symbol.Meant?.Quoted, remedy);
}

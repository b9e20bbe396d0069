using ParserBuild.Core.Diagnostics;
using ParserBuild.Core.Syntax;

namespace ParserBuild.Core.Grammars;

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

        var suggester = new Suggester();
        List<string>? defined = null;
        foreach (SymbolDraft symbol in symbols.All)
        {
            if (symbol.Kind != SymbolKind.Unknown || written.SkippedNames.Contains(symbol.Name)) continue;
            defined ??= ["error", .. symbols.All.Where(other => other.Kind != SymbolKind.Unknown).Select(other => other.Identifier).OfType<string>()];
            if (suggester.Nearest(symbol.Name, defined) is { } meant) symbol.Meant = symbols.Find(meant);
            Report(symbol, diagnostics);
        }

        return start.Kind == SymbolKind.Nonterminal ? start : null;
    }

    private static void Report(SymbolDraft symbol, DiagnosticBag diagnostics)
    {
        string question = Suggester.Question(symbol.Meant?.Quoted);
        if (symbol.FirstUse is { } use)
        {
            diagnostics.Report(Codes.UndefinedSymbol, use, $"{symbol.Quoted} is not a token and has no rules.", $"{question}Declare it with %token, or write a rule for it.");
        }
        else
        {
            diagnostics.Report(
                Codes.NeverDefined, symbol.Span, $"{symbol.Quoted} is not a token, has no rules and is never used.", $"{question}Remove it from this declaration.");
        }
    }
}

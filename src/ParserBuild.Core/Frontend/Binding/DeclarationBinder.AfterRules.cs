using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Frontend.Syntax;

namespace ParserBuild.Core.Frontend.Binding;

// The declarations that can be bound only once the rules have shown which symbols are nonterminals.
internal sealed partial class DeclarationBinder
{
    /// <summary>
    /// The symbol after <c>%start</c>, or else the left side of the first rule. Null if that is no nonterminal.
    /// </summary>
    public static SymbolDraft? FindStart(
        WrittenGrammar written, Token? startName, SymbolTable symbols, DiagnosticBag diagnostics)
    {
        SymbolDraft start = symbols.Mention(startName ?? written.Rules[0].Left);
        if (start.Kind == SymbolKind.Unknown) start.FirstUse ??= start.FirstMention;
        if (start.Kind == SymbolKind.Terminal && startName is not null)
        {
            diagnostics.Report(
                Codes.InvalidStart,
                startName.Span,
                $"The start symbol {start.Quoted} is a token.",
                "Name a nonterminal after %start.");
        }

        return start.Kind == SymbolKind.Nonterminal ? start : null;
    }

    public static void BindAfterRules(WrittenGrammar written, SymbolTable symbols, DiagnosticBag diagnostics)
    {
        // In a scannerless grammar, a name that has a precedence and nothing else is there for %prec.
        foreach (SymbolDraft symbol in symbols.All)
        {
            bool isOnlyForPrec = symbol is { Kind: SymbolKind.Unknown, Precedence.IsDeclared: true, FirstUse: null };
            if (isOnlyForPrec) symbol.Kind = SymbolKind.Terminal;
        }

        foreach ((Token name, Token text) in written.Descriptions) Describe(symbols.Mention(name), text, diagnostics);
    }

    private static void Describe(SymbolDraft symbol, Token text, DiagnosticBag diagnostics)
    {
        if (symbol.IsInline)
        {
            string ignored = $"{symbol.Quoted} is inlined, so no message can name it.";
            diagnostics.Report(Codes.InlinedRuleDescribed, text.Span, ignored, "Remove the description, or the %inline.");
        }

        symbol.Description ??= text.Value;
        if (symbol.Description == text.Value) return;

        string problem = $"{symbol.Quoted} is already described as \"{symbol.Description}\".";
        diagnostics.Report(Codes.ContradictoryDeclaration, text.Span, problem, "Keep one of them.");
    }
}

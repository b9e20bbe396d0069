using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Frontend.Syntax;

namespace ParserBuild.Core.Frontend.Binding;

// Soft keywords. In %keyword ID "get" "set", the first symbol is the fallback of the others.
internal sealed partial class DeclarationBinder
{
    private readonly HashSet<SymbolDraft> _fallbacks = [];
    private readonly Suggester _suggester = new();

    private void BindKeyword(Token name, IReadOnlyList<DeclaredSymbol> line)
    {
        SymbolDraft symbol = symbols.Mention(name, SymbolKind.Terminal);
        if (name == line[0].Name) BindFallback(symbol, name, hasKeywords: line.Count > 1);
        else SetFallback(symbol, name, fallback: symbols.Mention(line[0].Name));
    }

    private void BindFallback(SymbolDraft fallback, Token name, bool hasKeywords)
    {
        _fallbacks.Add(fallback);
        if (!hasKeywords)
        {
            diagnostics.Report(
                Codes.MissingArgument,
                name.Span,
                "%keyword needs a token, and then the keywords that may stand for it.",
                "Write it as in %keyword ID \"get\" \"set\".");
        }
        else if (fallback.IsBuiltIn || fallback.Fallback is not null)
        {
            RefuseRole(fallback, name);
        }
        else if (fallback.Definition is null)
        {
            ReportUndeclaredFallback(fallback, name);
        }
    }

    private void SetFallback(SymbolDraft keyword, Token name, SymbolDraft fallback)
    {
        bool hasOtherFallback = keyword.Fallback is not null && keyword.Fallback != fallback;
        if (keyword.IsBuiltIn || _fallbacks.Contains(keyword) || hasOtherFallback) RefuseRole(keyword, name);
        keyword.Fallback = fallback;
    }

    private void RefuseRole(SymbolDraft symbol, Token name) => diagnostics.Report(
        Codes.ContradictoryDeclaration,
        name.Span,
        $"{symbol.Quoted} cannot take this part in a %keyword.",
        "Give each keyword one fallback, which is an ordinary token.");

    private void ReportUndeclaredFallback(SymbolDraft fallback, Token name)
    {
        const string remedy = "Put that token first, as in %keyword ID \"get\" \"set\".";
        IEnumerable<string> declared = symbols.All.Where(token => token.Definition is not null).Select(token => token.Name);
        string? meant = _suggester.Nearest(name.Text, declared);
        diagnostics.Report(
            Codes.UndefinedSymbol,
            name.Span,
            $"%keyword begins with the token that its keywords may stand for, but no %token declares {fallback.Quoted}.",
            Suggester.QuestionOr(meant is null ? null : $"'{meant}'", remedy),
            fix: Suggester.FixFor(name.Span, meant));
    }
}

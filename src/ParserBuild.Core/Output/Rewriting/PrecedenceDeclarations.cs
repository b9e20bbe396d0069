using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Rewriting;

/// <summary>Takes the precedence declarations out of a grammar's text.</summary>
internal static class PrecedenceDeclarations
{
    /// <summary>
    /// Removes each declaration. A token that would be undeclared without it gets a <c>%token</c> in its place.
    /// </summary>
    /// <param name="greedyName">A precedence to declare where the last declaration stood; null for none.</param>
    public static void Remove(GrammarText source, string? greedyName, TextEdits edits)
    {
        HashSet<string> undeclared = FindNamesWithoutTokenLine(source);
        SymbolDeclaration[] declarations =
            [.. source.Written.Declarations.Where(found => found.DeclaresPrecedence && found.Symbols.Count > 0)];
        for (int i = 0; i < declarations.Length; i++)
        {
            SymbolDeclaration declaration = declarations[i];
            DeclaredSymbol[] kept = [.. declaration.Symbols.Where(symbol => NeedsTokenLine(symbol, undeclared))];
            List<string> lines = [];
            if (kept.Length > 0) lines.Add(TokenLineFor(kept));
            if (greedyName is not null && i == declarations.Length - 1) lines.Add($"%precedence {greedyName}");

            SourceSpan span = declaration.SpanOfSymbols;
            if (lines.Count == 0) edits.Remove(span);
            else edits.Replace(span, string.Join(source.File.NewLine, lines));
        }
    }

    /// <summary>
    /// The names that a rule or another declaration uses, and no <c>%token</c> declares. <c>%prec</c> is no use.
    /// </summary>
    private static HashSet<string> FindNamesWithoutTokenLine(GrammarText source)
    {
        SymbolDeclaration[] others = [.. source.Written.Declarations.Where(found => !found.DeclaresPrecedence)];
        IEnumerable<Element> elements = source.AllAlternatives.SelectMany(alternative => alternative.Elements);
        HashSet<string> names = [.. elements.SelectMany(GrammarText.NamesIn).Select(name => name.Text)];
        names.UnionWith(NamesIn(others));
        names.ExceptWith(NamesIn(others.Where(found => found.DeclaresTokens)));
        names.Remove("error");
        return names;
    }

    private static IEnumerable<string> NamesIn(IEnumerable<SymbolDeclaration> declarations) =>
        declarations.SelectMany(declaration => declaration.Symbols).Select(symbol => symbol.Name.Text);

    private static bool NeedsTokenLine(DeclaredSymbol symbol, HashSet<string> undeclared) =>
        symbol.Tag is not null
        || symbol.Number is not null
        || (symbol.Name.Kind == TokenKind.Identifier && undeclared.Contains(symbol.Name.Text));

    private static string TokenLineFor(DeclaredSymbol[] symbols)
    {
        List<string> words = ["%token"];
        foreach (IGrouping<Token?, DeclaredSymbol> sameTag in symbols.GroupBy(symbol => symbol.Tag))
        {
            if (sameTag.Key is { } tag) words.Add($"<{tag.Text}>");
            foreach (DeclaredSymbol symbol in sameTag)
            {
                words.Add(symbol.Name.Text);
                if (symbol.Number is { } number) words.Add(number.Text);
            }
        }

        return string.Join(" ", words);
    }
}

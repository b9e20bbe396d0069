using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Characters;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.Binding;

/// <summary>The symbols by their names, aliases and literals. Mentions may be entered in any order.</summary>
internal sealed class SymbolTable
{
    private const int BuiltInCount = 3;

    private readonly DiagnosticBag _diagnostics;
    private readonly Dictionary<string, SymbolDraft> _byKey = [];
    private readonly List<SymbolDraft> _symbols = [];

    public SymbolTable(SourceFile file, DiagnosticBag diagnostics)
    {
        File = file;
        _diagnostics = diagnostics;
        End = AddBuiltIn("$end", "YYEOF");
        End.Code = 0;
        _byKey["error"] = AddBuiltIn("error", "YYerror");
        Undefined = AddBuiltIn("$undefined", "YYUNDEF");
    }

    public SourceFile File { get; }

    public SymbolDraft End { get; }

    public SymbolDraft Undefined { get; }

    /// <summary>
    /// Makes the symbols for literals in a scannerless grammar, where they are not terminals. Null in any other.
    /// </summary>
    public LiteralLowering? Literals { get; set; }

    public bool IsScannerless => Literals is not null;

    public IReadOnlyList<SymbolDraft> All => _symbols;

    public SymbolDraft? Find(string name) => _byKey.TryGetValue(name, out SymbolDraft? symbol) ? symbol : null;

    /// <summary>The symbol that a token names, which is made if it is new.</summary>
    public SymbolDraft Mention(Token token)
    {
        if (Literals is not null && token.IsLiteral) return Literals.Declare(token);
        if (!_byKey.TryGetValue(token.SymbolKey, out SymbolDraft? symbol))
        {
            symbol = token.Kind is TokenKind.Character or TokenKind.String
                ? new SymbolDraft(token.Text, SymbolKind.Terminal, token.Span) { Literal = token }
                : new SymbolDraft(token.Text, SymbolKind.Unknown, token.Span) { Identifier = token.Text };
            if (token.Kind == TokenKind.Character) (symbol.Code, symbol.CodeSpan) = (token.Number, token.Span);
            _byKey.Add(token.SymbolKey, symbol);
            _symbols.Add(symbol);
        }
        else if (token.Kind == TokenKind.String && symbol.Alias is not null)
        {
            symbol.AliasPosition = Math.Min(symbol.AliasPosition, token.Span.Start);
        }
        else if (token.Span.Start < symbol.FirstMention.Start)
        {
            symbol.FirstMention = token.Span;
        }

        return symbol;
    }

    /// <summary>Mentions a symbol in a way that only a terminal, or only a nonterminal, can be mentioned.</summary>
    public SymbolDraft Mention(Token token, SymbolKind kind)
    {
        SymbolDraft symbol = Mention(token);
        if (symbol.Kind == SymbolKind.Unknown) symbol.Kind = kind;
        if (symbol.Kind == kind) return symbol;

        (string problem, string remedy) = (kind, symbol.IsBuiltIn) switch
        {
            (SymbolKind.Terminal, _) => ("is a nonterminal, but only a token can stand here", "Name a token instead."),
            (_, true) => ("is a built-in token, so it cannot be a nonterminal", "Give the nonterminal another name."),
            _ => (
                "is a token, so it cannot be a nonterminal too",
                "Rename one of the two. To give a nonterminal a type, use %type."),
        };
        _diagnostics.Report(Codes.TokenAndNonterminal, token.Span, $"{token.Describe()} {problem}.", remedy);
        return symbol;
    }

    /// <summary>
    /// Gives a symbol its tag. If it already has a different one, that is reported at <paramref name="place"/>.
    /// </summary>
    public void SetTag(SymbolDraft symbol, Tag tag, SourceSpan place)
    {
        symbol.Tag ??= tag;
        if (symbol.Tag.IsSameAs(tag)) return;

        string problem = $"{symbol.Quoted} is given both <{symbol.Tag.Text}> and <{tag.Text}>.";
        _diagnostics.Report(Codes.ContradictoryDeclaration, place, problem, "Keep one of them.");
    }

    /// <summary>Gives a symbol a further name that is not yet taken.</summary>
    public void AddName(string name, SymbolDraft symbol) => _byKey.Add(name, symbol);

    /// <summary>
    /// Makes <c>error</c> and the other built-in names ordinary ones. It must come before any mention.
    /// </summary>
    public void ForgetBuiltInNames() => _byKey.Clear();

    /// <summary>Adds a symbol that no token names.</summary>
    public void AddUnnamed(SymbolDraft symbol) => _symbols.Add(symbol);

    public void Remove(Predicate<SymbolDraft> match) => _symbols.RemoveAll(match);

    /// <summary>
    /// Lists the built-in symbols and then the others in Bison's order, and sets each id to its index.
    /// </summary>
    public List<SymbolDraft> InOrder()
    {
        List<SymbolDraft> ordered = [.. _symbols];
        SetIds(ordered);
        ordered.Sort(BuiltInCount, ordered.Count - BuiltInCount, Comparer<SymbolDraft>.Create(Compare));
        SetIds(ordered);
        return ordered;
    }

    private static void SetIds(List<SymbolDraft> symbols)
    {
        for (int i = 0; i < symbols.Count; i++) symbols[i].Id = i;
    }

    // The instances of a %rule share one position, and keep the order in which they were made.
    private static int Compare(SymbolDraft a, SymbolDraft b) =>
        PositionOf(a) == PositionOf(b) ? a.Id - b.Id : PositionOf(a) - PositionOf(b);

    /// <summary>
    /// Where Bison takes a symbol to be: at its definition or a later <c>%nterm</c>, unless its alias comes earlier.
    /// </summary>
    private static int PositionOf(SymbolDraft symbol)
    {
        int declared = Math.Max(symbol.Span.Start, symbol.NtermPosition ?? 0);
        return Math.Min(declared, symbol.AliasPosition);
    }

    private SymbolDraft AddBuiltIn(string name, string identifier)
    {
        var symbol = new SymbolDraft(name, SymbolKind.Terminal, File.Span(0, 0)) { IsBuiltIn = true };
        _byKey.Add(identifier, symbol);
        _symbols.Add(symbol);
        return symbol;
    }
}

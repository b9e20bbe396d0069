using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Characters;
using ParserBuild.Core.Frontend.Syntax;

namespace ParserBuild.Core.Frontend.Binding;

/// <summary>The symbols by their names, aliases and literals. Mentions may be entered in any order.</summary>
internal sealed class SymbolTable
{
    private readonly DiagnosticBag _diagnostics;
    private readonly Dictionary<string, SymbolDraft> _byKey = [];
    private readonly List<SymbolDraft> _symbols = [];

    public SymbolTable(DiagnosticBag diagnostics)
    {
        _diagnostics = diagnostics;
        End = AddBuiltIn("$end", "YYEOF");
        End.Code = 0;
        _byKey["error"] = AddBuiltIn("error", "YYerror");
        AddBuiltIn("$undefined", "YYUNDEF");
    }

    public SymbolDraft End { get; }

    /// <summary>Set in a scannerless grammar, where a literal is no terminal.</summary>
    public LiteralLowering? Literals { get; set; }

    public IReadOnlyList<SymbolDraft> All => _symbols;

    public SymbolDraft? Find(string name) => _byKey.TryGetValue(name, out SymbolDraft? symbol) ? symbol : null;

    /// <summary>The symbol that a token names, which is made if it is new.</summary>
    public SymbolDraft Mention(Token token)
    {
        if (Literals is not null && token.IsLiteral) return Literals.Declare(token);
        if (!_byKey.TryGetValue(KeyOf(token), out SymbolDraft? symbol))
        {
            symbol = token.Kind is TokenKind.Character or TokenKind.String
                ? new SymbolDraft(token.Text, SymbolKind.Terminal, token.Span) { Literal = token }
                : new SymbolDraft(token.Text, SymbolKind.Unknown, token.Span) { Identifier = token.Text };
            if (token.Kind == TokenKind.Character) (symbol.Code, symbol.CodeSpan) = (token.Number, token.Span);
            _byKey.Add(KeyOf(token), symbol);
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

        (string problem, string remedy) = kind == SymbolKind.Terminal
            ? ("is a nonterminal, but only a token can stand here", "Name a token instead.")
            : symbol.IsBuiltIn ? ("is a built-in token, so it cannot be a nonterminal", "Give the nonterminal another name.")
            : ("is a token, so it cannot be a nonterminal too", "Rename one of the two. To give a nonterminal a type, use %type.");
        _diagnostics.Report(Codes.TokenAndNonterminal, token.Span, $"{token.Describe()} {problem}.", remedy);
        return symbol;
    }

    /// <summary>Gives a symbol a further name that is not yet taken.</summary>
    public void AddName(string name, SymbolDraft symbol) => _byKey.Add(name, symbol);

    /// <summary>Makes <c>error</c> and its kin ordinary names. It must come before any mention.</summary>
    public void ForgetBuiltInNames() => _byKey.Clear();

    /// <summary>Adds a symbol that no token names.</summary>
    public void AddUnnamed(SymbolDraft symbol) => _symbols.Add(symbol);

    public void Remove(Predicate<SymbolDraft> match) => _symbols.RemoveAll(match);

    /// <summary>The built-in symbols, then the others by where Bison takes them to be in the file. Sets their ids.</summary>
    public List<SymbolDraft> InOrder()
    {
        List<SymbolDraft> ordered = [.. _symbols];
        const int builtIns = 3;

        // The instances of a %rule have one position, and keep the order in which they were made.
        for (int i = 0; i < ordered.Count; i++) ordered[i].Id = i;
        ordered.Sort(builtIns, ordered.Count - builtIns, Comparer<SymbolDraft>.Create((a, b) => PositionOf(a) == PositionOf(b) ? a.Id - b.Id : PositionOf(a) - PositionOf(b)));
        for (int i = 0; i < ordered.Count; i++) ordered[i].Id = i;
        return ordered;
    }

    private static int PositionOf(SymbolDraft symbol) => Math.Min(Math.Max(symbol.Span.Start, symbol.NtermPosition ?? 0), symbol.AliasPosition);

    // A character is known by its value. A string is known by its text, escapes and all, as in Bison.
    private static string KeyOf(Token token) => token.Kind == TokenKind.Character ? "'" + token.Value : token.Text;

    private SymbolDraft AddBuiltIn(string name, string identifier)
    {
        var symbol = new SymbolDraft(name, SymbolKind.Terminal, default(SourceSpan)) { IsBuiltIn = true };
        _byKey.Add(identifier, symbol);
        _symbols.Add(symbol);
        return symbol;
    }
}

using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.Binding;

/// <summary>Enters what <c>%token</c>, <c>%type</c>, <c>%left</c> and their kin say about symbols.</summary>
internal sealed class DeclarationBinder(SymbolTable symbols, DiagnosticBag diagnostics)
{
    private readonly List<Token> _aliases = [];
    private readonly HashSet<SymbolDraft> _declared = [];
    private readonly HashSet<SymbolDraft> _fallbacks = [];
    private readonly Suggester _suggester = new();
    private int _level;
    private Token? _start;

    /// <summary>Returns the symbol after <c>%start</c>, if there is one.</summary>
    public static Token? Bind(List<SymbolDeclaration> declarations, SymbolTable symbols, DiagnosticBag diagnostics)
    {
        // The end token's name and the aliases come first, so that no two symbols ever have to be merged.
        var binder = new DeclarationBinder(symbols, diagnostics);
        binder.RenameEnd(declarations);
        foreach (SymbolDeclaration declaration in declarations)
        {
            if (declaration.Directive.Value != "%token") continue;
            foreach (DeclaredSymbol token in declaration.Symbols) binder.BindToken(token, inMode: declaration.Mode is not null);
        }

        // Only now, since an alias that one token could not take may still go to a later one.
        foreach (Token alias in binder._aliases) symbols.Mention(alias);
        foreach (SymbolDeclaration declaration in declarations) binder.BindOther(declaration);
        return binder._start;
    }

    private void RenameEnd(List<SymbolDeclaration> declarations)
    {
        Token? name = declarations.SelectMany(declaration => declaration.Symbols).FirstOrDefault(symbol => symbol.Number?.Number == 0)?.Name;
        if (name?.Kind != TokenKind.Identifier || symbols.Find(name.Text) is not null) return;
        symbols.End.Name = symbols.End.Identifier = name.Text;
        symbols.AddName(name.Text, symbols.End);
    }

    private void BindToken(DeclaredSymbol declared, bool inMode)
    {
        SymbolDraft symbol = symbols.Mention(declared.Name, SymbolKind.Terminal);
        bool addsSpelling = inMode || declared.Spellings.Count > 0;
        if (!addsSpelling && !_declared.Add(symbol))
        {
            diagnostics.Report(Codes.RepeatedDeclaration, declared.Name.Span, $"The token {symbol.Quoted} is declared again.", "Keep one declaration.");
        }

        symbol.Definition ??= declared.Name.Span;
        SetTagAndCode(symbol, declared);
        if (declared.Alias is { } alias) SetAlias(symbol, alias);
    }

    private void BindOther(SymbolDeclaration declaration)
    {
        string directive = declaration.Directive.Value;
        if (directive == "%token") return;
        Associativity? associativity = PrecedenceDirectives.Parse(directive);
        if (associativity is not null) _level++;
        foreach (DeclaredSymbol declared in declaration.Symbols)
        {
            switch (directive)
            {
                case "%start": SetStart(declared.Name); break;
                case "%keyword": SetFallback(declared.Name, declaration.Symbols); break;
                case "%destructor" or "%printer": symbols.Mention(declared.Name); break;
                case "%type": SetTagAndCode(symbols.Mention(declared.Name), declared); break;
                case "%nterm": BindNonterminal(declared); break;
                default: SetPrecedence(declared, associativity!.Value); break;
            }
        }
    }

    private void BindNonterminal(DeclaredSymbol declared)
    {
        SymbolDraft symbol = symbols.Mention(declared.Name, SymbolKind.Nonterminal);
        symbol.NtermPosition ??= declared.Name.Span.Start;
        SetTagAndCode(symbol, declared);
    }

    /// <summary>The first symbol after <c>%keyword</c> is the fallback of the others.</summary>
    private void SetFallback(Token name, IReadOnlyList<DeclaredSymbol> line)
    {
        SymbolDraft symbol = symbols.Mention(name, SymbolKind.Terminal), fallback = symbols.Mention(line[0].Name);
        bool isFirst = name == line[0].Name;
        if (isFirst && line.Count == 1)
        {
            diagnostics.Report(Codes.MissingArgument, name.Span, "%keyword needs a token, and then the keywords that may stand for it.", "Write it as in %keyword ID \"get\" \"set\".");
        }
        else if (symbol.IsBuiltIn || (isFirst ? symbol.Fallback is not null : _fallbacks.Contains(symbol) || (symbol.Fallback ?? fallback) != fallback))
        {
            diagnostics.Report(
                Codes.ContradictoryDeclaration, name.Span, $"{symbol.Quoted} cannot take this part in a %keyword.", "Give each keyword one fallback, which is an ordinary token.");
        }
        else if (isFirst && symbol.Definition is null)
        {
            string? suggestion = _suggester.Nearest(name.Text, symbols.All.Where(token => token.Definition is not null).Select(token => token.Name)) is { } meant ? $"'{meant}'" : null;
            diagnostics.Report(
                Codes.UndefinedSymbol,
                name.Span,
                $"%keyword begins with the token that its keywords may stand for, but no %token declares {symbol.Quoted}.",
                Suggester.QuestionOr(suggestion, "Put that token first, as in %keyword ID \"get\" \"set\"."));
        }

        if (isFirst) _fallbacks.Add(symbol);
        else symbol.Fallback = fallback;
    }

    private void SetStart(Token name)
    {
        symbols.Mention(name);
        if (_start is null)
        {
            _start = name;
        }
        else if (_start.Text == name.Text)
        {
            diagnostics.Report(Codes.RepeatedDeclaration, name.Span, $"%start names {name.Describe()} again.", "Keep one declaration.");
        }
        else
        {
            diagnostics.Report(
                Codes.NotSupported,
                name.Span,
                $"%start with several symbols is not supported: the parser starts at {_start.Describe()} only.",
                "Write one start rule whose alternatives begin with marker tokens.");
        }
    }

    private void SetPrecedence(DeclaredSymbol declared, Associativity associativity)
    {
        SymbolDraft symbol = symbols.Literals is null ? symbols.Mention(declared.Name, SymbolKind.Terminal) : symbols.Mention(declared.Name);
        SetTagAndCode(symbol, declared);
        if (symbol.Precedence.IsDeclared)
        {
            diagnostics.Report(
                Codes.ContradictoryDeclaration,
                declared.Name.Span,
                $"{symbol.Quoted} already has a precedence.",
                "Keep it on one line. To give one rule another precedence, use %prec.");
            return;
        }

        symbol.Precedence = new Precedence(_level, associativity, declared.Name.Span);
    }

    private void SetTagAndCode(SymbolDraft symbol, DeclaredSymbol declared)
    {
        if (Tag.From(declared.Tag) is { } tag)
        {
            symbol.Tag ??= tag;
            if (!symbol.Tag.IsSameAs(tag))
            {
                diagnostics.Report(
                    Codes.ContradictoryDeclaration, declared.Name.Span, $"{symbol.Quoted} is given both <{symbol.Tag.Text}> and <{tag.Text}>.", "Keep one of them.");
            }
        }

        if (declared.Number is not { } number) return;
        if (symbol.Kind != SymbolKind.Terminal)
        {
            diagnostics.Report(Codes.InvalidTokenCode, number.Span, $"{symbol.Quoted} is not a token, so it cannot have a number.", "Remove the number.");
        }
        else if (symbol.Code is { } code && code != number.Number)
        {
            diagnostics.Report(
                Codes.InvalidTokenCode, number.Span, FormattableString.Invariant($"{symbol.Quoted} already has the number {code}."), "Remove this one.");
        }
        else
        {
            (symbol.Code, symbol.CodeSpan) = (number.Number, number.Span);
        }
    }

    private void SetAlias(SymbolDraft symbol, Token alias)
    {
        SymbolDraft? owner = symbols.Find(alias.Text);
        if (owner == symbol) return;
        if (owner is null && symbol.Alias is null && (!symbol.IsBuiltIn || symbol == symbols.End))
        {
            symbol.Alias = alias;
            symbols.AddName(alias.Text, symbol);
        }
        else
        {
            string problem = owner is null
                ? $"{symbol.Quoted} cannot have a further alias, so {alias.Text} does not stand for it."
                : $"{alias.Text} already stands for {owner.Quoted}, so it is no alias of {symbol.Quoted}.";
            diagnostics.Report(Codes.AliasIgnored, alias.Span, problem, "Give each token at most one alias, and each alias to one token.");
        }

        _aliases.Add(alias);
    }
}

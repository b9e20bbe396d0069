using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.Binding;

/// <summary>
/// Enters what <c>%token</c>, <c>%type</c>, <c>%left</c> and the other lists of symbols say about symbols.
/// </summary>
internal sealed partial class DeclarationBinder(SymbolTable symbols, DiagnosticBag diagnostics)
{
    private readonly List<Token> _aliases = [];
    private readonly HashSet<SymbolDraft> _declared = [];
    private int _level;
    private Token? _start;

    /// <summary>Binds the declarations. Returns the name after <c>%start</c>, if there is one.</summary>
    public static Token? Bind(WrittenGrammar written, SymbolTable symbols, DiagnosticBag diagnostics)
    {
        var binder = new DeclarationBinder(symbols, diagnostics);

        // The end token's name and the aliases come first, so that no two symbols ever have to be merged.
        binder.RenameEnd(written);
        binder.BindTokens(written);
        foreach (SymbolDeclaration declaration in written.Declarations) binder.Bind(declaration);
        foreach (Token word in written.WordsOfLayout) symbols.Mention(word).FirstUse ??= word.Span;
        return binder._start;
    }

    private void Bind(SymbolDeclaration declaration)
    {
        string directive = declaration.Directive.Value;
        Associativity? associativity = PrecedenceDirectives.Parse(directive);
        if (associativity is not null) _level++;
        foreach (DeclaredSymbol declared in declaration.Symbols)
        {
            switch (directive)
            {
                case "%token" or "%external" or "%indent": break; // BindTokens has done these.
                case "%start": SetStart(declared.Name); break;
                case "%keyword": BindKeyword(declared.Name, declaration.Symbols); break;
                case "%destructor" or "%printer": symbols.Mention(declared.Name); break;
                case "%type": SetTagAndCode(symbols.Mention(declared.Name), declared); break;
                case "%nterm": BindNonterminal(declared); break;
                case "%left" or "%right" or "%nonassoc" or "%precedence": SetPrecedence(declared, associativity!.Value); break;
                default: throw new InvalidOperationException($"{directive} lists symbols, but nothing binds it.");
            }
        }
    }

    /// <summary>A token that is declared with the number 0 is the end of input under another name.</summary>
    private void RenameEnd(WrittenGrammar written)
    {
        Token? name = written.DeclaredSymbols.FirstOrDefault(symbol => symbol.Number?.Number == 0)?.Name;
        if (name?.Kind != TokenKind.Identifier || symbols.Find(name.Text) is not null) return;
        symbols.End.Name = name.Text;
        symbols.End.Identifier = name.Text;
        symbols.AddName(name.Text, symbols.End);
    }

    private void BindTokens(WrittenGrammar written)
    {
        bool hasLexer = written.HasLexer;
        foreach (SymbolDeclaration line in written.Declarations.Where(line => line.DeclaresTokens))
        {
            foreach (DeclaredSymbol token in line.Symbols) BindToken(token, line, hasLexer);
        }

        // An alias that no token could take becomes a token of its own. That must wait until every token has had its
        // turn.
        foreach (Token alias in _aliases) symbols.Mention(alias);
    }

    private void BindToken(DeclaredSymbol declared, SymbolDeclaration line, bool hasLexer)
    {
        SymbolDraft symbol = symbols.Mention(declared.Name, SymbolKind.Terminal);
        bool isForLexer = line.DeclaresUnspelledTokens || line.Modes.Count > 0 || declared.Spellings.Count > 0;
        bool addsLiteral = hasLexer && declared.Alias is not null && symbol.Alias is null;
        if (!isForLexer && !addsLiteral && !_declared.Add(symbol))
        {
            diagnostics.Report(
                Codes.RepeatedDeclaration,
                declared.Name.Span,
                $"The token {symbol.Quoted} is declared again.",
                "Keep one declaration.");
        }

        symbol.Definition ??= declared.Name.Span;
        SetTagAndCode(symbol, declared);
        if (declared.Alias is { } alias) SetAlias(symbol, alias);
    }

    private void BindNonterminal(DeclaredSymbol declared)
    {
        SymbolDraft symbol = symbols.Mention(declared.Name, SymbolKind.Nonterminal);
        symbol.NtermPosition ??= declared.Name.Span.Start;
        SetTagAndCode(symbol, declared);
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
            diagnostics.Report(
                Codes.RepeatedDeclaration,
                name.Span,
                $"%start names {name.Describe()} again.",
                "Keep one declaration.");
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
        // In a scannerless grammar a nonterminal may have a precedence too.
        Token name = declared.Name;
        SymbolDraft symbol = symbols.IsScannerless ? symbols.Mention(name) : symbols.Mention(name, SymbolKind.Terminal);
        SetTagAndCode(symbol, declared);
        if (symbol.Precedence.IsDeclared)
        {
            diagnostics.Report(
                Codes.ContradictoryDeclaration,
                name.Span,
                $"{symbol.Quoted} already has a precedence.",
                "Keep it on one line. To give one rule another precedence, use %prec.");
            return;
        }

        symbol.Precedence = new Precedence(_level, associativity, name.Span);
    }

    private void SetTagAndCode(SymbolDraft symbol, DeclaredSymbol declared)
    {
        if (declared.Tag?.ToTag() is { } tag) symbols.SetTag(symbol, tag, declared.Name.Span);
        if (declared.Number is { } number) SetCode(symbol, number);
    }

    private void SetCode(SymbolDraft symbol, Token number)
    {
        if (symbol.Kind != SymbolKind.Terminal)
        {
            Refuse($"{symbol.Quoted} is not a token, so it cannot have a number.", "Remove the number.");
        }
        else if (symbol.Code is { } code && code != number.Number)
        {
            Refuse(FormattableString.Invariant($"{symbol.Quoted} already has the number {code}."), "Remove this one.");
        }
        else
        {
            (symbol.Code, symbol.CodeSpan) = (number.Number, number.Span);
        }

        void Refuse(string problem, string remedy) =>
            diagnostics.Report(Codes.InvalidTokenCode, number.Span, problem, remedy, fix: Fix.Removing(number.Span));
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
            diagnostics.Report(
                Codes.AliasIgnored,
                alias.Span,
                problem,
                "Give each token at most one alias, and each alias to one token.");
        }

        _aliases.Add(alias);
    }
}

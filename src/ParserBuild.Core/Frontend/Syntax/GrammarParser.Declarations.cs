using ParserBuild.Core.Common.Diagnostics;

namespace ParserBuild.Core.Frontend.Syntax;

// Declarations. A TryParse method returns false after an error, and its caller then skips to the next item.
internal sealed partial class GrammarParser
{
    /// <summary>Reads one declaration. It returns false, and reads nothing, if none begins here.</summary>
    private bool TryParseDeclaration()
    {
        if (Accept(';') is not null || Accept(',') is not null) return true;
        if (Accept(TokenKind.Prologue) is { } prologue)
        {
            var opener = new Token(TokenKind.Directive, prologue.Span, Directives.Prologue);
            _grammar.Settings.Add(new Setting(opener, Key: null, prologue));
            return true;
        }

        DirectiveSyntax? syntax = Directives.SyntaxOf(_token);
        if (_token.Kind != TokenKind.Directive || syntax?.Place == DirectivePlace.Alternative) return false;

        if (syntax is null) ReportUnknownDirective();
        if (syntax is null || !TryParseDirective(syntax)) SkipToNextItem();
        return true;
    }

    private bool TryParseDirective(DirectiveSyntax syntax) => syntax.Form switch
    {
        _ when syntax.Place == DirectivePlace.Spelling => RefuseStraySpellingModifier(),
        _ when syntax.Place == DirectivePlace.Clause => RefuseStrayClause(),
        DirectiveForm.Own => TryParseOwnForm(),
        DirectiveForm.Symbols or DirectiveForm.Operators => TryParseSymbols(syntax.Form),
        DirectiveForm.Tokens or DirectiveForm.CodeAndSymbols => TryParseSymbols(syntax.Form),
        _ => TryParseSettings(syntax.Form),
    };

    private bool TryParseOwnForm() => _token.Value switch
    {
        "%pattern" => TryParsePattern(),
        "%skip" => TryParseSkips(),
        "%mode" => TryParseMode(),
        "%indent" => TryParseIndent(),
        "%insert" => TryParseInsert(),
        "%exclude" => TryParseExclusion(),
        "%restrict" => TryParseRestriction(),
        "%describe" => TryParseDescriptions(),
        "%rule" or "%inline" => TryParseTemplate(),
        _ => throw new InvalidOperationException($"{_token.Value} has a form of its own, but no method reads it."),
    };

    private void ReportUnknownDirective()
    {
        Token directive = Advance();
        string? meant = _suggester.Nearest(directive.Text, Directives.All);
        _diagnostics.Report(
            Codes.UnknownDirective,
            directive.Span,
            $"{directive.Text} is not a directive.",
            $"{Suggester.Question(meant)}Correct it or remove it.",
            fix: Suggester.FixFor(directive.Span, meant));
    }

    private bool TryParseSettings(DirectiveForm form)
    {
        if (ParseSetting(form) is not { } setting) return false;

        _grammar.Settings.Add(setting);
        while (form == DirectiveForm.Blocks && (_token.Kind == TokenKind.Code || _token.Is(',')))
        {
            if (Advance() is { Kind: TokenKind.Code } block) _grammar.Settings.Add(setting with { Value = block });
        }

        return true;
    }

    /// <summary>Reads a directive and its argument. If that is missing, it reports an error and returns null.</summary>
    private Setting? ParseSetting(DirectiveForm form)
    {
        // The rest of the line must be taken before the scanner cuts it into tokens.
        Token? words = form is DirectiveForm.Words or DirectiveForm.File ? _scanner.NextWords() : null;
        Token directive = Advance();
        if (form == DirectiveForm.File) Accept('=');
        return form switch
        {
            DirectiveForm.Flag => new Setting(directive, null, null),
            DirectiveForm.File => new Setting(directive, null, Accept(TokenKind.String) ?? words),
            DirectiveForm.Words => Require(null, words, "a name on the same line, without quotes"),
            DirectiveForm.Name => Require(null, Accept(TokenKind.Identifier) ?? Accept(TokenKind.String), "a name"),
            DirectiveForm.Number => Require(null, Accept(TokenKind.Number), "a number"),
            DirectiveForm.Tag => Require(null, Accept(TokenKind.Tag), "a <tag>"),
            DirectiveForm.Symbol => Require(null, AtWord ? TakeWord() : null, "a token"),
            DirectiveForm.Definition => ParseDefinition(directive),
            DirectiveForm.Block => Require(Accept(TokenKind.Identifier), Accept(TokenKind.Code), "code in braces"),
            _ => Require(null, Accept(TokenKind.Code), "code in braces"),
        };

        Setting? Require(Token? key, Token? value, string needed)
        {
            if (value is not null) return new Setting(directive, key, value);
            ReportMissing(directive, needed);
            return null;
        }
    }

    private Setting? ParseDefinition(Token directive)
    {
        if ((Accept(TokenKind.Identifier) ?? Accept(TokenKind.String)) is not { } variable)
        {
            ReportMissing(directive, "the name of a variable");
            return null;
        }

        bool hasValue = _token.Kind is TokenKind.Identifier or TokenKind.String or TokenKind.Code or TokenKind.Number;
        return new Setting(directive, variable, hasValue ? Advance() : null);
    }

    private bool TryParseSymbols(DirectiveForm form)
    {
        Token directive = Advance();
        if (form == DirectiveForm.CodeAndSymbols && Accept(TokenKind.Code) is null)
        {
            ReportMissing(directive, "code in braces");
            return false;
        }

        List<DeclaredSymbol> symbols = [];
        Token? tag = null;
        while (AtSymbolOf(form) || _token.Kind == TokenKind.Tag || _token.Is(','))
        {
            Token token = TakeWord();
            if (token.Kind == TokenKind.Tag) tag = token;
            else if (!token.Is(',')) symbols.Add(ParseDeclaredSymbol(token, tag, directive, form));
        }

        _grammar.Declarations.Add(new SymbolDeclaration(directive, symbols, _modes));
        if (symbols.Count > 0 || tag is not null) return true;
        ReportMissing(directive, "a symbol");
        return false;
    }

    private bool AtSymbolOf(DirectiveForm form) => form == DirectiveForm.Operators ? AtWord : _token.IsSymbol;

    /// <summary>
    /// Reads what follows one name in a list of symbols: its number, and for a token its alias and spellings.
    /// </summary>
    private DeclaredSymbol ParseDeclaredSymbol(Token name, Token? tag, Token directive, DirectiveForm form)
    {
        Token? number = Accept(TokenKind.Number);
        if (form == DirectiveForm.Tokens)
        {
            Token? alias = name.Kind == TokenKind.String ? null : Accept(TokenKind.String);
            return new DeclaredSymbol(name, tag, number, alias, ParseSpellings());
        }

        if (form != DirectiveForm.CodeAndSymbols)
        {
            RefuseCode(
                $"{directive.Text} runs no code.",
                "Put a conversion after the regex of a %token, or an action in a rule.");
        }

        return new DeclaredSymbol(name, tag, number, Alias: null, Spellings: []);
    }

    private void ReportMissing(Token directive, string needed)
    {
        if (_scanner.IsCutShort) return;
        _diagnostics.Report(
            Codes.MissingArgument,
            directive.Span,
            $"{directive.Text} needs {needed}.",
            "Add that, or remove the directive.");
    }
}

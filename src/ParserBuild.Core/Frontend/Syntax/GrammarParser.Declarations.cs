using ParserBuild.Core.Common.Diagnostics;

namespace ParserBuild.Core.Frontend.Syntax;

internal sealed partial class GrammarParser
{
    private bool TryParseDeclaration()
    {
        if (Accept(';') is not null || Accept(',') is not null) return true;
        if (Accept(TokenKind.Prologue) is { } prologue)
        {
            _grammar.Settings.Add(new Setting(new Token(TokenKind.Directive, prologue.Span, Directives.Prologue), null, prologue));
            return true;
        }

        if (_token.Kind != TokenKind.Directive || Directives.IsOnlyForRules(_token.Value)) return false;
        if (!Directives.TryGetForm(_token.Value, out DirectiveForm form))
        {
            ReportUnknownDirective();
            SkipToNextItem();
        }
        else if (!TryParseDirective(form))
        {
            SkipToNextItem();
        }

        return true;
    }

    private void ReportUnknownDirective()
    {
        Token directive = Advance();
        string question = Suggester.Question(_suggester.Nearest(directive.Text, Directives.All));
        _diagnostics.Report(Codes.UnknownDirective, directive.Span, $"{directive.Text} is not a directive.", $"{question}Correct it or remove it.");
    }

    private bool TryParseDirective(DirectiveForm form)
    {
        if (form is DirectiveForm.Symbols or DirectiveForm.Tokens or DirectiveForm.CodeAndSymbols) return TryParseSymbols(form);
        if (form == DirectiveForm.Template) return TryParseTemplate();
        if (form == DirectiveForm.Scannerless)
        {
            return _token.Value switch { "%exclude" => TryParseExclusion(), "%restrict" => TryParseRestriction(), _ => TryParseDescriptions() };
        }

        if (form == DirectiveForm.Lexer)
        {
            return _token.Value switch { "%pattern" => TryParsePattern(), "%skip" => TryParseSkips(), "%mode" => TryParseMode(), _ => RefuseStrayModeChange() };
        }

        if (ParseSetting(form) is not { } setting) return false;

        _grammar.Settings.Add(setting);
        while (form == DirectiveForm.Blocks && (_token.Kind == TokenKind.Code || _token.Is(',')))
        {
            if (Advance() is { Kind: TokenKind.Code } block) _grammar.Settings.Add(setting with { Value = block });
        }

        return true;
    }

    /// <summary>Null, after an error, if an argument is missing.</summary>
    private Setting? ParseSetting(DirectiveForm form)
    {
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
        bool takesRegexes = directive.Value is "%left" or "%right" or "%nonassoc" or "%precedence";
        while ((takesRegexes ? AtWord : _token.IsSymbol) || _token.Kind == TokenKind.Tag || _token.Is(','))
        {
            Token token = TakeWord();
            if (token.Kind == TokenKind.Tag) tag = token;
            if (token.Kind is TokenKind.Tag or TokenKind.Punctuation) continue;

            Token? number = Accept(TokenKind.Number);
            Token? alias = form == DirectiveForm.Tokens && token.Kind != TokenKind.String ? Accept(TokenKind.String) : null;
            symbols.Add(new DeclaredSymbol(token, tag, number, alias, form == DirectiveForm.Tokens ? ParseSpellings() : []));
            if (form == DirectiveForm.Symbols) RefuseCode($"{directive.Text} runs no code.", "Put a conversion after the regex of a %token, or an action in a rule.");
        }

        _grammar.Declarations.Add(new SymbolDeclaration(directive, symbols, _mode));
        if (symbols.Count > 0 || tag is not null) return true;
        ReportMissing(directive, "a symbol");
        return false;
    }

    private void ReportMissing(Token directive, string needed)
    {
        if (_scanner.IsCutShort) return;
        _diagnostics.Report(Codes.MissingArgument, directive.Span, $"{directive.Text} needs {needed}.", "Add that, or remove the directive.");
    }
}

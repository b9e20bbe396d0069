using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.UserCode;

namespace ParserBuild.Core.Frontend.Syntax;

// The declarations of the built-in lexer.
internal sealed partial class GrammarParser
{
    // The names after the %mode being read; none outside.
    private List<Token> _modes = [];

    private bool AtSpellingModifier => Directives.SyntaxOf(_token)?.Place == DirectivePlace.Spelling;

    private bool AtEffect => _token.Kind == TokenKind.Code || AtSpellingModifier;

    /// <summary>
    /// Reads what follows a token's name and alias. A conversion, a closer or a change of mode belongs to all the
    /// regexes just before it.
    /// </summary>
    private List<Spelling> ParseSpellings()
    {
        List<Spelling> spellings = [];
        while (_token.Kind == TokenKind.Regex || (spellings.Count == 0 && AtEffect))
        {
            List<Token?> regexes = [Accept(TokenKind.Regex)];
            while (Accept(TokenKind.Regex) is { } regex) regexes.Add(regex);

            Spelling effect = ParseSpellingModifiers(new Spelling(null) { Conversion = Accept(TokenKind.Code) });
            effect = effect with { Conversion = effect.Conversion ?? Accept(TokenKind.Code) };
            spellings.AddRange(regexes.Select(regex => effect with { Text = regex }));
        }

        ReportCommentLikeRegex(Codes.CommentLikeRegex);
        return spellings;
    }

    /// <summary>Reads the directives after a regex or a literal, and returns the spelling with them.</summary>
    private Spelling ParseSpellingModifiers(Spelling spelling)
    {
        while (AtSpellingModifier)
        {
            Token directive = Advance();
            bool isRepeated = directive.Value switch
            {
                "%pop" => spelling.Pops,
                "%push" => spelling.Push is not null,
                _ => spelling.Until is not null,
            };
            if (isRepeated)
            {
                _diagnostics.Report(
                    Codes.UnexpectedToken,
                    directive.Span,
                    $"A token can have only one {directive.Value}.",
                    "Remove this one.");
            }

            if (directive.Value == "%pop") spelling = spelling with { Pops = true };
            else if (directive.Value == "%until") spelling = spelling with { Until = ParseCloser(directive) };
            else if (Accept(TokenKind.Identifier) is { } mode) spelling = spelling with { Push = mode };
            else ReportMissing(directive, "the name of a mode");
        }

        return spelling;
    }

    private Token? ParseCloser(Token directive)
    {
        if (_token.IsLiteral) return Advance();
        RefuseMissingRegex(directive, "a regex between slashes, or a string");
        return null;
    }

    private bool TryParseSkips()
    {
        Token directive = Advance();
        int before = _grammar.Skips.Count;
        while (_token.Kind is TokenKind.Regex or TokenKind.String or TokenKind.Character)
        {
            Spelling spelling = ParseSpellingModifiers(new Spelling(Advance()));
            _grammar.Skips.Add(new Skip(spelling, _modes));
            RefuseCode(
                "A %skip runs no code.",
                "To see comments or other skipped text, call Tokenize, which gives it with IsSkipped set. "
                + "Or declare it with %token, and name it in the rules.");
        }

        if (_grammar.Skips.Count == before) return RefuseMissingRegex(directive, "a regex between slashes");
        ReportCommentLikeRegex(Codes.CommentLikeRegex);
        return true;
    }

    private bool TryParsePattern()
    {
        Token directive = Advance();
        if (Accept(TokenKind.Identifier) is { } name && Accept(TokenKind.Regex) is { } regex)
        {
            _grammar.Patterns.Add(new NamedPattern(name, regex));
            RefuseCode(
                "A %pattern is only a part of other regexes, and runs no code.",
                "Put the code after the regex of a %token that uses the pattern.");
            return true;
        }

        return RefuseMissingRegex(directive, "a name and a regex between slashes");
    }

    /// <summary>Reports and passes over code that stands where a token would have its conversion.</summary>
    private void RefuseCode(string problem, string remedy)
    {
        if (Accept(TokenKind.Code) is not { } code) return;
        _diagnostics.Report(Codes.UnexpectedToken, code.Span, problem, remedy);
        ParseSpellingModifiers(new Spelling(null));
    }

    private bool RefuseMissingRegex(Token directive, string needed)
    {
        if (!ReportCommentLikeRegex(Codes.MissingArgument)) ReportMissing(directive, needed);
        return false;
    }

    /// <summary>
    /// Reports a comment after the last token that was probably meant as a regex. Returns whether there is one.
    /// </summary>
    private bool ReportCommentLikeRegex(DiagnosticCode code)
    {
        if (_scanner.FindCommentLikeRegex(_previous.End) is not { } opener) return false;
        _diagnostics.Report(
            code,
            opener,
            "This begins a comment, not a regex.",
            @"Escape the slashes and stars that a regex matches, as in /\/\/.*/ or /\/\*(?s:.*?)\*\//.");
        return true;
    }

    private bool TryParseMode()
    {
        Token directive = Advance();
        if (_modes.Count > 0)
        {
            _diagnostics.Report(
                Codes.UnexpectedToken,
                directive.Span,
                $"A mode cannot stand inside the mode '{_modes[0].Text}'.",
                "Close that one with '}' first.");
            return false;
        }

        List<Token> names = [];
        while (_token.Kind == TokenKind.Identifier && _scanner.TrySkip(',')) names.Add(Advance());

        // The brace opens declarations, so it must be taken before the scanner reads it as code.
        if (_token.Kind != TokenKind.Identifier || !_scanner.TrySkip('{'))
        {
            ReportMissing(directive, "a name, or several with commas between, and declarations in braces");
            return false;
        }

        _modes = [.. names, Advance()];
        _grammar.Modes.AddRange(_modes);
        while (!AtSectionEnd && !_token.Is('}') && _token.Kind != TokenKind.RuleName)
        {
            if (!TryParseDeclaration()) Recover("%token, %skip or '}'", "A mode holds the declarations of its tokens.");
        }

        if (Accept('}') is null && !_scanner.IsCutShort)
        {
            _diagnostics.Report(Codes.NotClosed, _modes[0].Span, "This mode is not closed.", "Add the missing '}'.");
        }

        _modes = [];
        return true;
    }

    private void NoteChangeOfMode(CodeBlock? code)
    {
        if (code is null || _grammar.ChangeOfModeInCode is not null) return;
        if (_grammar.File.Text.IndexOf("YYP", code.Span.Start, code.Span.End - code.Span.Start, StringComparison.Ordinal) < 0) return;

        var words = new CodeReader(_grammar.File, code);
        for (int i = 0; i < words.Count; i++)
        {
            if (words[i] is "YYPushMode" or "YYPopMode") _grammar.ChangeOfModeInCode ??= words.SpanOf(i);
        }
    }

    private bool RefuseStraySpellingModifier()
    {
        Token directive = Advance();
        _diagnostics.Report(
            Codes.UnexpectedToken,
            directive.Span,
            $"{directive.Text} belongs to no token here.",
            "Put it at the end of a %token or a %skip.");
        return false;
    }
}

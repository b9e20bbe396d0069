using ParserBuild.Core.Common.Diagnostics;

namespace ParserBuild.Core.Frontend.Syntax;

// The declarations that do a lexer's work in a grammar without one.
internal sealed partial class GrammarParser
{
    private bool AtWord => _token.IsSymbol || _token.Kind == TokenKind.Regex;

    /// <summary>Takes a word, which is a name, a literal, or a regex that stands for a symbol.</summary>
    private Token TakeWord()
    {
        _grammar.HasRegexAsSymbol |= _token.Kind == TokenKind.Regex;
        return Advance();
    }

    private bool TryParseExclusion()
    {
        Token directive = Advance();
        if (Accept(TokenKind.RuleName) is { } left && Accept(':') is not null && ParseWords() is { Count: > 0 } excluded)
        {
            _grammar.Exclusions.Add(new WrittenExclusion(left, excluded));
            return true;
        }

        return RefuseForm(
            Codes.InvalidExclusion,
            directive,
            "a nonterminal, a colon and the nonterminals that it is not",
            "%exclude Identifier : begin end");
    }

    private bool TryParseRestriction()
    {
        Token directive = Advance();
        if (ParseWords() is { Count: > 0 } left && Accept('-') is not null && ParseWords() is { Count: > 0 } right)
        {
            _grammar.Restrictions.Add(new WrittenRestriction(directive.Span.To(_previous), left, right));
            return true;
        }

        return RefuseForm(
            Codes.InvalidRestriction,
            directive,
            "symbols on both sides of -/-",
            "%restrict Identifier -/- Identifier Number");
    }

    private bool TryParseDescriptions()
    {
        Token directive = Advance();
        do
        {
            if (Accept(TokenKind.Identifier) is not { } name || Accept(TokenKind.String) is not { Value.Length: > 0 } text)
            {
                return RefuseForm(
                    Codes.MissingArgument,
                    directive,
                    "a nonterminal and its name in syntax errors",
                    "%describe Digits \"number\"");
            }

            _grammar.Descriptions.Add(new Description(name, text));
            Accept(',');
        }
        while (_token.Kind == TokenKind.Identifier);

        return true;
    }

    /// <summary>Symbols and regexes, with or without commas or bars between them.</summary>
    private List<Token> ParseWords()
    {
        List<Token> words = [];
        while (AtWord)
        {
            words.Add(TakeWord());
            if (_token.Is(',') || _token.Is('|')) Advance();
        }

        return words;
    }

    private bool RefuseForm(DiagnosticCode code, Token directive, string needed, string example)
    {
        if (!_scanner.IsCutShort)
        {
            _diagnostics.Report(
                code,
                directive.Span,
                $"{directive.Text} needs {needed}.",
                $"Write it as in {example}.");
        }

        return false;
    }
}

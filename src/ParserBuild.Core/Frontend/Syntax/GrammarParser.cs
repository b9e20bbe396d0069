using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Frontend.Syntax;

/// <summary>Reads a <c>.y</c> file. After an error it goes on at the next directive or rule, so that one run finds them all.</summary>
internal sealed partial class GrammarParser
{
    private readonly GrammarScanner _scanner;
    private readonly DiagnosticBag _diagnostics;
    private readonly CancellationToken _cancel;
    private readonly WrittenGrammar _grammar = new();
    private readonly Suggester _suggester = new();

    // The scanner stands just after this token.
    private Token _token;
    private SourceSpan _previous;

    private GrammarParser(SourceFile file, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        _scanner = new GrammarScanner(file, diagnostics);
        _diagnostics = diagnostics;
        _cancel = cancel;
        _token = _scanner.Next();
    }

    private bool AtSectionEnd => _token.Kind is TokenKind.Separator or TokenKind.End;

    /// <summary>Null, after an error, if too little could be read for further checks to make sense.</summary>
    public static WrittenGrammar? Parse(SourceFile file, DiagnosticBag diagnostics, CancellationToken cancel) =>
        new GrammarParser(file, diagnostics, cancel).ParseFile();

    private WrittenGrammar? ParseFile()
    {
        while (!AtSectionEnd && _token.Kind != TokenKind.RuleName)
        {
            if (TryParseDeclaration()) continue;
            if (_token.Kind == TokenKind.Directive) Recover("a declaration or %%", "This directive cannot stand alone: move it to the rule or the token that it is about.");
            else Recover("a declaration or %%", "Begin a declaration with a directive such as %token, and put code between %{ and %}.");
        }

        if (_token.Kind == TokenKind.RuleName)
        {
            _diagnostics.Report(
                Codes.MissingSeparator, _token.Span, $"The rule for '{_token.Text}' stands among the declarations.", "Put a line with %% before the first rule.");
        }
        else
        {
            _grammar.Separator = Advance().Span;
        }

        while (!AtSectionEnd) ParseRuleOrDeclaration();
        if (_token.Kind == TokenKind.Separator) _grammar.Epilogue = _scanner.ScanEpilogue();
        if (_scanner.IsCutShort) return null;
        if (_grammar.Rules.Count > 0) return _grammar;

        _diagnostics.Report(Codes.NoRules, _token.Span, "The grammar has no rules.", "Write %% and then a rule, such as: start: 'a' ;");
        return null;
    }

    private Token Advance()
    {
        _cancel.ThrowIfCancellationRequested();
        Token token = _token;
        _previous = token.Span;
        _token = _scanner.Next();
        return token;
    }

    private Token? Accept(TokenKind kind) => _token.Kind == kind ? Advance() : null;

    private Token? Accept(char punctuation) => _token.Is(punctuation) ? Advance() : null;

    private void ReportUnexpected(string expected, string remedy) =>
        _diagnostics.Report(Codes.UnexpectedToken, _token.Span, $"Expected {expected}, but found {_token.Describe()}.", remedy);

    private void Recover(string expected, string remedy)
    {
        ReportUnexpected(expected, remedy);
        Skip();
        SkipToNextItem();
    }

    private void Skip()
    {
        Token skipped = Advance();
        if (skipped.Kind == TokenKind.Identifier) _grammar.SkippedNames.Add(skipped.Text);
    }

    private void SkipToNextItem()
    {
        while (!AtSectionEnd && _token.Kind is not (TokenKind.RuleName or TokenKind.Prologue))
        {
            if (_token.Kind == TokenKind.Directive && !Directives.IsOnlyForRules(_token.Value) && !AtModeChange) return;
            if (_mode is not null && _token.Is('}')) return;
            Skip();
        }
    }
}

using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Frontend.Syntax;

/// <summary>
/// Reads a <c>.y</c> file. After an error it goes on at the next directive or rule, so that one run finds them all.
/// </summary>
internal sealed partial class GrammarParser
{
    private readonly GrammarScanner _scanner;
    private readonly DiagnosticBag _diagnostics;
    private readonly CancellationToken _cancel;
    private readonly WrittenGrammar _grammar;
    private readonly Suggester _suggester = new();

    // The scanner stands just after this token.
    private Token _token;
    private SourceSpan _previous;

    private GrammarParser(SourceFile file, bool resumes, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        _scanner = new GrammarScanner(file, resumes, diagnostics);
        _diagnostics = diagnostics;
        _cancel = cancel;
        _grammar = new WrittenGrammar(file);
        _previous = file.Span(0, 0);
        _token = _scanner.Next();
    }

    private bool AtSectionEnd => _token.Kind is TokenKind.Separator or TokenKind.End;

    /// <summary>
    /// Reads a grammar. It returns null, after an error, if too little could be read for further checks.
    /// </summary>
    public static WrittenGrammar? Parse(SourceFile file, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        var parser = new GrammarParser(file, resumes: false, diagnostics, cancel);
        WrittenGrammar grammar = parser.ParseFile();
        if (parser._scanner.IsCutShort) return null;
        if (grammar.Rules.Count > 0) return grammar;

        diagnostics.Report(
            Codes.NoRules,
            parser._token.Span,
            "The grammar has no rules.",
            "Write %% and then a rule, such as: start: 'a' ;");
        return null;
    }

    /// <summary>
    /// Reads as much as it can of any text, and reports nothing. It guesses where unclosed code and comments end.
    /// </summary>
    public static WrittenGrammar ParseLeniently(SourceFile file, CancellationToken cancel) =>
        new GrammarParser(file, resumes: true, new DiagnosticBag(file), cancel).ParseFile();

    private WrittenGrammar ParseFile()
    {
        ParseDeclarations();
        if (_token.Kind == TokenKind.RuleName) ReportMissingSeparator();
        else _grammar.Separator = Advance().Span;

        while (!AtSectionEnd) ParseRuleOrDeclaration();
        if (_token.Kind == TokenKind.Separator) _grammar.Epilogue = _scanner.ScanEpilogue();
        NoteChangeOfMode(_grammar.Epilogue);
        _grammar.HasSyntaxErrors = _diagnostics.HasErrors;
        return _grammar;
    }

    private void ParseDeclarations()
    {
        while (!AtSectionEnd && _token.Kind != TokenKind.RuleName)
        {
            if (TryParseDeclaration()) continue;
            string remedy = _token.Kind == TokenKind.Directive
                ? "This directive cannot stand alone: move it to the rule or the token that it is about."
                : "Begin a declaration with a directive such as %token, and put code between %{ and %}.";
            Recover("a declaration or %%", remedy);
        }
    }

    private void ReportMissingSeparator()
    {
        SourceSpan beforeRule = _token.Span with { End = _token.Span.Start };
        _diagnostics.Report(
            Codes.MissingSeparator,
            _token.Span,
            $"The rule for '{_token.Text}' stands among the declarations.",
            "Put a line with %% before the first rule.",
            fix: new Fix("Insert %%", [new SourceEdit(beforeRule, "%%" + beforeRule.File.NewLine)]));
    }

    private Token Advance()
    {
        _cancel.ThrowIfCancellationRequested();
        Token token = _token;
        _previous = token.Span;
        NoteChangeOfMode(token.Code);
        _token = _scanner.Next();
        return token;
    }

    private Token? Accept(TokenKind kind) => _token.Kind == kind ? Advance() : null;

    private Token? Accept(char punctuation) => _token.Is(punctuation) ? Advance() : null;

    private void ReportUnexpected(string expected, string remedy) =>
        _diagnostics.Report(
            Codes.UnexpectedToken,
            _token.Span,
            $"Expected {expected}, but found {_token.Describe()}.",
            remedy);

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
        if (skipped.IsSymbol) _grammar.SkippedWords.Add(skipped);
    }

    /// <summary>Skips to the next declaration or rule, or to the end of the mode or section.</summary>
    private void SkipToNextItem()
    {
        while (!AtSectionEnd && _token.Kind is not (TokenKind.RuleName or TokenKind.Prologue))
        {
            DirectivePlace? place = Directives.SyntaxOf(_token)?.Place;
            bool belongsToOther = place is DirectivePlace.Alternative or DirectivePlace.Spelling or DirectivePlace.Clause;
            if (_token.Kind == TokenKind.Directive && !belongsToOther) return;
            if (_modes.Count > 0 && _token.Is('}')) return;
            Skip();
        }
    }
}

using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Frontend.Passes;
using ParserBuild.Core.Frontend.Syntax;

namespace ParserBuild.Core.Frontend.Checks;

/// <summary>
/// Keeps a lexer's declarations out of a scannerless grammar, and a scannerless grammar's notation out of the others.
/// </summary>
internal static class ScannerlessCheck
{
    /// <summary>Returns the grammar, or null if its notation is too mixed for the later passes.</summary>
    public static WrittenGrammar? Run(WrittenGrammar written, PassContext context)
    {
        bool canGoOn = written.Scannerless is null
            ? CheckGrammarWithTokens(written, context.Diagnostics)
            : CheckScannerlessGrammar(written, context.Diagnostics);
        return canGoOn ? written : null;
    }

    private static bool CheckGrammarWithTokens(WrittenGrammar written, DiagnosticBag diagnostics)
    {
        IEnumerable<Token> words = written.HasRegexAsSymbol ? written.Words() : [];
        foreach (Token regex in words.Where(word => word.Kind == TokenKind.Regex))
        {
            diagnostics.Report(
                Codes.NeedsScannerless,
                regex.Span,
                "A regex can stand for a symbol only in a scannerless grammar.",
                "Declare a %token with this regex and use its name, or add %scannerless.");
        }

        return !written.HasRegexAsSymbol;
    }

    private static bool CheckScannerlessGrammar(WrittenGrammar written, DiagnosticBag diagnostics)
    {
        const string forTokens =
            "Write a rule for each token, give it its type with %type, and keep keywords apart with %exclude.";
        const string forSkips = "Write a rule for white space, and put it after each token in the rules.";
        bool isClean = true;
        foreach (Token directive in written.Declarations.Select(declaration => declaration.Directive))
        {
            if (directive.Value is "%token" or "%keyword" or "%external") Refuse(directive, directive.Text, forTokens);
        }

        foreach (Skip skip in written.Skips) Refuse(skip.Spelling.Text!, "%skip", forSkips);
        foreach (Token mode in written.Modes) Refuse(mode, "%mode", "Write rules for what it reads.");
        foreach (WrittenIndent indent in written.Indents) Refuse(indent.Directive, "%indent", "Remove it.");
        foreach (WrittenInsert insert in written.Inserts) Refuse(insert.Directive, "%insert", "Remove it.");
        if (written.LexerContext is { } variable) Refuse(variable, "lex.context", "Remove it.");
        return isClean;

        void Refuse(Token place, string directive, string remedy)
        {
            isClean = false;
            string problem = $"{directive} is for a lexer, and a scannerless grammar has none.";
            diagnostics.Report(Codes.LexerInScannerless, place.Span, problem, $"{remedy} Or remove %scannerless.");
        }
    }
}

using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Frontend.Syntax;

namespace ParserBuild.Core.Frontend.Checks;

/// <summary>Keeps a lexer's declarations out of a scannerless grammar, and a scannerless grammar's notation out of the others.</summary>
internal static class ScannerlessCheck
{
    /// <summary>False after an error.</summary>
    public static bool Run(WrittenGrammar written, DiagnosticBag diagnostics)
    {
        if (written.Scannerless is null)
        {
            IEnumerable<Token> regexes = written.HasRegexAsSymbol ? written.Words().Where(word => word.Kind == TokenKind.Regex) : [];
            foreach (Token regex in regexes)
            {
                diagnostics.Report(Codes.NeedsScannerless, regex.Span, "A regex can stand for a symbol only in a scannerless grammar.", "Declare a %token with this regex and use its name, or add %scannerless.");
            }

            foreach ((Token name, _) in written.Descriptions)
            {
                diagnostics.Report(Codes.NeedsScannerless, name.Span, "%describe is for scannerless grammars: with a lexer, syntax errors name tokens.", "Remove it, and give tokens an alias.");
            }

            return !written.HasRegexAsSymbol;
        }

        List<(Token Place, string What, string Remedy)> strays =
        [
            .. written.Declarations.Select(declaration => declaration.Directive).Where(directive => directive.Value is "%token" or "%keyword")
                .Select(directive => (directive, directive.Text, "Write a rule for each token, give it its type with %type, and keep keywords apart with %exclude.")),
            .. written.Skips.Select(skip => (skip.Spelling.Text!, "%skip", "Write a rule for white space, and put it after each token in the rules.")),
            .. written.Modes.Select(mode => (mode, "%mode", "Write rules for what it reads.")),
        ];
        foreach ((Token place, string what, string remedy) in strays)
        {
            diagnostics.Report(Codes.LexerInScannerless, place.Span, $"{what} is for a lexer, and a scannerless grammar has none.", $"{remedy} Or remove %scannerless.");
        }

        return strays.Count == 0;
    }
}

using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.UserCode;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.Checks;

/// <summary>
/// Warns once if the code in a grammar is still C or C++. The C# compiler would give many errors that are less clear.
/// </summary>
internal static class ForeignCodeCheck
{
    public static void Run(Grammar grammar, DiagnosticBag diagnostics)
    {
        IEnumerable<CodeToken> tokens = grammar.CodeSettings.Sections.SelectMany(section => section.Code.Tokens);
        foreach (CodeToken token in tokens.Where(token => token.Kind == CodeTokenKind.Directive))
        {
            string name = CodeReader.NameOfDirective(token.Span.Text);
            if (name is not ("include" or "import" or "ifdef" or "ifndef")) continue;
            diagnostics.Report(
                Codes.ForeignCode,
                token.Span,
                $"This code is C or C++, so the parser will not compile: C# has no #{name}.",
                "Delete the C in %{ %}, in %code and after the second %%, and write the actions in C#.");
            return;
        }
    }
}

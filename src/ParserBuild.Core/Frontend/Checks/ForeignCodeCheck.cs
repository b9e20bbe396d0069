using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.UserCode;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.Checks;

/// <summary>Says once that a grammar still has its C, before the C# compiler says much that is less clear.</summary>
internal static class ForeignCodeCheck
{
    public static void Run(Grammar grammar, DiagnosticBag diagnostics)
    {
        foreach (CodeToken token in grammar.CodeSettings.Sections.SelectMany(section => section.Code.Tokens).Where(token => token.Kind == CodeTokenKind.Directive))
        {
            string name = CodeReader.NameOfDirective(grammar.File.TextOf(token.Span));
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

using ParserBuild.Core.BackEnds;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend;
using ParserBuild.Core.Frontend.Checks;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lexing;
using ParserBuild.Core.Lexing.Context;
using ParserBuild.Core.Lexing.Delimiting;
using ParserBuild.Core.Lexing.Modes;
using ParserBuild.Core.Lexing.Words;
using ParserBuild.Core.Output.CSharp.Checks;

namespace ParserBuild.Core;

/// <summary>
/// The pipeline: it reads a grammar, builds its lexer, and has a back end build its table. The build and the tool both
/// call it, so they cannot disagree.
/// </summary>
internal static class Generator
{
    public static Compilation Run(SourceFile file, GeneratorOptions options, CancellationToken cancel)
    {
        var diagnostics = new DiagnosticBag(file);
        Grammar? grammar = GrammarReader.Read(file, diagnostics, cancel);
        if (grammar is not null) RepeatedEndCheck.Run(grammar, diagnostics, cancel);
        Dfa? lexer = grammar is null ? null : BuildLexer(grammar, options, diagnostics, cancel);
        BackEnd? backEnd = grammar is null || diagnostics.HasErrors ? null : BuildTable(grammar, options, diagnostics, cancel);
        if (lexer is not null && backEnd is LrBackEnd { Construction: var table })
        {
            new RivalCheck(backEnd.Grammar, lexer, diagnostics).Run(terminals => table.FindContexts(terminals, cancel), cancel);
        }

        return new Compilation
        {
            Options = options,
            Diagnostics = diagnostics.ToSortedList(),
            Grammar = grammar,
            Lexer = lexer,
            BackEnd = backEnd,
        };
    }

    private static Dfa? BuildLexer(Grammar grammar, GeneratorOptions options, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        if (grammar.Lexicon is not { } lexicon) return null;
        options.Progress?.Invoke("Building the lexer");
        if (new LexerBuilder(grammar.Fallbacks, diagnostics, cancel).Build(lexicon) is not { } lexer) return null;
        ModeCheck.Run(grammar, lexicon, diagnostics, cancel);
        CutWordCheck.Run(grammar, lexicon, lexer, diagnostics, cancel);
        HiddenOpenerCheck.Run(lexer, diagnostics, cancel);
        LineEndCheck.Run(lexer, diagnostics);
        return lexer;
    }

    private static BackEnd? BuildTable(Grammar grammar, GeneratorOptions options, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        options.Progress?.Invoke("Building the table");
        CheckForCSharp(grammar, options, diagnostics);
        return BackEnd.Build(grammar, options, diagnostics, cancel);
    }

    /// <summary>Reports what would keep the generated class from compiling.</summary>
    private static void CheckForCSharp(Grammar grammar, GeneratorOptions options, DiagnosticBag diagnostics)
    {
        if (options.WantsCode) ForeignCodeCheck.Run(grammar, diagnostics);
        new NameCheck(grammar, options, diagnostics).Run();
        new FieldTypeCheck(grammar, diagnostics).Run();
        ClassSize.Check(grammar, diagnostics);
    }
}

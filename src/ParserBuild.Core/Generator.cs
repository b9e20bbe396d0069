using ParserBuild.Core.Analysis;
using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Conflicts.Approvals;
using ParserBuild.Core.Conflicts.Explanations;
using ParserBuild.Core.Diagnostics;
using ParserBuild.Core.Emit;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lexing;
using ParserBuild.Core.Lr;
using ParserBuild.Core.Reports;
using ParserBuild.Core.Text;

namespace ParserBuild.Core;

/// <summary>The pipeline. The build and the tool both call it, so they cannot disagree.</summary>
internal static class Generator
{
    public static Compilation Run(SourceFile file, GeneratorOptions options, CancellationToken cancel)
    {
        var diagnostics = new DiagnosticBag(file);
        Grammar? grammar = GrammarReader.Read(file, diagnostics, cancel);
        Dfa? lexer = grammar?.Lexicon is { } lexicon ? LexerBuilder.Build(lexicon, diagnostics, cancel) : null;
        Listing? listing = grammar is null || diagnostics.HasErrors ? null : BuildTable(grammar, options, diagnostics, cancel);
        return new Compilation { Options = options, Diagnostics = diagnostics.ToSortedList(), Grammar = grammar, Lexer = lexer, Listing = listing };
    }

    private static Listing? BuildTable(Grammar grammar, GeneratorOptions options, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        ClassNames.Check(grammar, options, diagnostics);
        if (Lr0Builder.Build(grammar, diagnostics, cancel) is not { } automaton) return null;
        var sets = new GrammarSets(grammar, cancel);
        Algorithm algorithm = options.Algorithm ?? grammar.TableSettings.Algorithm ?? Algorithm.Auto;
        if (Construction.Build(automaton, sets, algorithm, diagnostics, cancel) is not { } construction) return null;
        ApprovalCheck? approvals = ApprovalCheck.Run(construction.Table, options, diagnostics, cancel);
        Verdict[] verdicts = ConflictGate.Check(construction, approvals, options, diagnostics);
        List<Explanation> explanations = ConflictReport.Run(construction, sets, verdicts, options, diagnostics, cancel);
        TableWarnings.Report(construction, diagnostics);
        return new Listing(sets, sets.CountLlConflicts(cancel), construction, verdicts, explanations);
    }
}

using ParserBuild.Core;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Conflicts.Explanations;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.Reports;
using ParserBuild.Runtime;
using static ParserBuild.Fuzz.Targets.FuzzTarget;

namespace ParserBuild.Fuzz.Targets;

/// <summary>Takes a grammar through every stage and every output, and parses with its table file.</summary>
internal static class WholePipeline
{
    /// <summary>A grammar whose first line begins so is given the rest of that line to parse.</summary>
    public const string SampleMark = "try ";

    private const int SearchSteps = 200;
    private const int MaxDepth = 500;

    public static SourceFile Decode(string path, byte[] bytes)
    {
        SourceFile file = SourceDecoder.Decode(path, bytes, out Diagnostic? warning);
        if (warning is not null) CheckPlaces([warning]);
        return file;
    }

    public static Compilation Compile(SourceFile file, GeneratorOptions options, CancellationToken cancel)
    {
        Compilation compilation = Generator.Run(file, options with { SearchSteps = SearchSteps }, cancel);
        CheckPlaces(compilation.Diagnostics);
        Require(compilation.HasTable || compilation.Diagnostics.Any(found => found.Severity == Severity.Error), "There is no table, and no error says why.");
        return compilation;
    }

    /// <returns>Whether the grammar got a table.</returns>
    public static bool Run(SourceFile file, Algorithm? algorithm, bool approve, CancellationToken cancel)
    {
        Compilation compilation = Compile(file, new GeneratorOptions { Algorithm = algorithm, Approve = approve, Explain = ExplanationScope.Everything }, cancel);
        if (!compilation.HasTable) return false;
        foreach (ReportFormat format in Enum.GetValues<ReportFormat>()) compilation.WriteReport(format, TextWriter.Null, cancel);
        compilation.WriteCode(TextWriter.Null, cancel);
        if (compilation.NewApprovals is { } approvals)
        {
            ApprovalTarget.CheckStable(approvals, cancel);
            Compilation again = Compile(file, new GeneratorOptions { Algorithm = algorithm, Approvals = new SourceFile("Fuzz.conflicts", approvals), Approve = true }, cancel);
            Require(again.NewApprovals is null && again.Succeeded == compilation.Succeeded, $"A written approval file does not approve its grammar:\n{approvals}");
        }

        if (compilation.Succeeded) Parse(TableParser.Load(compilation.ToTableFile(cancel)), SampleIn(file.Text));
        return true;
    }

    public static string SampleIn(string grammar) => grammar.Split('\n', 2)[0].Split(SampleMark, 2) is [_, string sample] ? sample : "";

    /// <summary>Parses a text, and texts near it that are likely to be wrong.</summary>
    public static void Parse(TableParser parser, string sample)
    {
        parser.MaxDepth = MaxDepth;
        foreach (string text in (string[])[sample, "", sample[..(sample.Length / 2)], sample[(sample.Length / 3)..] + " \uD800" + sample])
        {
            bool isValid = parser.HasLexer
                ? parser.TryParseTree(text, out SyntaxNode? tree, out IReadOnlyList<SyntaxError> errors)
                : parser.TryParseTree(WordsOf(text), out tree, out errors, text);
            Require(isValid ? tree is not null && errors.Count == 0 : errors.Count > 0, "The verdict, the tree and the errors disagree.");
            foreach (Location span in errors.Select(error => error.Span).Concat(tree?.DescendantsAndSelf().Select(node => node.Span) ?? []))
            {
                Require(0 <= span.Start && span.Start <= span.End && span.End <= text.Length, "A span lies outside the input.");
            }

            foreach (SyntaxError error in errors) TextWriter.Null.Write(error.Format(text));
            tree?.ToReduced().WriteTo(TextWriter.Null);
        }
    }

    private static IEnumerable<(string, Location)> WordsOf(string text)
    {
        int start = 0;
        foreach (string word in text.Split(' '))
        {
            if (word.Length > 0) yield return (word, new Location(start, start + word.Length, 1, start + 1));
            start += word.Length + 1;
        }
    }
}

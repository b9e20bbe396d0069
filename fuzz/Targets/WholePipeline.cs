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
    /// <summary>If a grammar's first line has this mark, the rest of that line is a text for its parser.</summary>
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
        bool hasError = compilation.Diagnostics.Any(found => found.Severity == Severity.Error);
        Require(compilation.HasTable || hasError, "There is no table, and no error says why.");
        return compilation;
    }

    /// <returns>Whether the grammar got a table.</returns>
    public static bool Run(SourceFile file, Algorithm? algorithm, bool approve, CancellationToken cancel)
    {
        var options = new GeneratorOptions { Algorithm = algorithm, Approve = approve };
        Compilation compilation = Compile(file, options with { Explain = ExplanationScope.Everything }, cancel);
        if (!compilation.HasTable) return false;
        foreach (ReportFormat format in Enum.GetValues<ReportFormat>()) compilation.WriteReport(format, TextWriter.Null, cancel);
        compilation.WriteCode(TextWriter.Null, cancel);
        if (compilation.NewApprovals is { } approvals)
        {
            ApprovalTarget.CheckStable(approvals, cancel);
            var written = new SourceFile("Fuzz.conflicts", approvals);
            Compilation again = Compile(file, options with { Approvals = written, Approve = true }, cancel);
            bool isUnchanged = again.NewApprovals is null && again.Succeeded == compilation.Succeeded;
            Require(isUnchanged, $"A written approval file does not approve its grammar:\n{approvals}");
        }

        if (compilation.Succeeded) Parse(TableParser.Load(compilation.ToTableFile(cancel)), SampleIn(file.Text));
        return true;
    }

    public static string SampleIn(string grammar) =>
        grammar.Split('\n', 2)[0].Split(SampleMark, 2) is [_, string sample] ? sample : "";

    /// <summary>Parses a text, and texts near it that are likely to be wrong.</summary>
    public static void Parse(TableParser parser, string sample)
    {
        parser.MaxDepth = MaxDepth;
        string firstHalf = sample[..(sample.Length / 2)];
        string withLoneSurrogate = sample[(sample.Length / 3)..] + " \uD800" + sample;
        string[] texts = [sample, "", firstHalf, withLoneSurrogate];
        foreach (string text in texts) ParseAndCheck(parser, text);
        try
        {
            foreach (string text in texts) ParseAndCheck(parser.UseRepair(), text);
            Require(parser.Complete(sample, firstHalf.Length).Span.End <= sample.Length, "A completion lies outside the input.");
        }
        catch (NotSupportedException)
        {
            // Only an LR parser repairs, and only one with a lexer completes.
        }
    }

    private static void ParseAndCheck(TableParser parser, string text)
    {
        bool isValid = parser.HasLexer
            ? parser.TryParseTree(text, out SyntaxNode? tree, out IReadOnlyList<SyntaxError> errors)
            : parser.TryParseTree(WordsOf(text), out tree, out errors, text);
        bool isConsistent = isValid ? tree is not null && errors.Count == 0 : errors.Count > 0;
        Require(isConsistent, "The verdict, the tree and the errors disagree.");

        IEnumerable<Location> editSpans = errors.SelectMany(error => error.Edits).Select(edit => edit.Span);
        IEnumerable<Location> nodeSpans = tree?.DescendantsAndSelf().Select(node => node.Span) ?? [];
        foreach (Location span in errors.Select(error => error.Span).Concat(editSpans).Concat(nodeSpans))
        {
            Require(0 <= span.Start && span.Start <= span.End && span.End <= text.Length, "A span lies outside the input.");
        }

        foreach (SyntaxError error in errors) TextWriter.Null.Write(error.Format(text));
        tree?.ToReduced().WriteTo(TextWriter.Null);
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

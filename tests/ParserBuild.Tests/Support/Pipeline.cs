using ParserBuild.Core;
using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.BackEnds;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Conflicts.Explanations;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.Reports;

namespace ParserBuild.Tests.Support;

/// <summary>Runs the generator on a grammar that is good enough to get a table.</summary>
internal static class Pipeline
{
    public static Compilation Run(string grammar, Algorithm algorithm) => Run(grammar, new GeneratorOptions { Algorithm = algorithm });

    public static Compilation Run(string grammar, GeneratorOptions options = null)
    {
        Compilation compilation = Generator.Run(new SourceFile("Test.y", grammar), WithoutExamples(options), CancellationToken.None);
        IEnumerable<string> messages = compilation.Diagnostics.Select(diagnostic => diagnostic.Message);
        if (!compilation.HasTable) Assert.Fail($"{string.Join('\n', messages)}\n{grammar}");
        return compilation;
    }

    /// <summary>Turns off the search for examples, unless the options give it steps: most random grammars have conflicts.</summary>
    public static GeneratorOptions WithoutExamples(GeneratorOptions options) =>
        (options ?? new()) with { SearchSteps = options?.SearchSteps ?? 0 };

    public static string ListingText(this Compilation compilation) => compilation.ReportText(ReportFormat.Text);

    public static string ReportText(this Compilation compilation, ReportFormat format)
    {
        using var writer = new StringWriter();
        compilation.WriteReport(format, writer, CancellationToken.None);
        return writer.ToString();
    }

    public static ConflictCounts Conflicts(this Compilation compilation) => new(compilation.ShiftReduce, compilation.ReduceReduce);

    extension(Compilation compilation)
    {
        public Construction Construction => ((LrBackEnd)compilation.BackEnd).Construction;

        public ParseTable Table => compilation.Construction.Table;

        public IReadOnlyList<Explanation> Explanations => compilation.BackEnd.Judgement.Explanations;
    }
}

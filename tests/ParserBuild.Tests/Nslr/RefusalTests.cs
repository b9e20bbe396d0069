using ParserBuild.Core;
using ParserBuild.Core.Algorithms.Nslr;
using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Tests.Nslr;

public class RefusalTests
{
    private const string HiddenKeyword = "%exclude e : f %% s: e; e: l l; l: 'a'; f: x 'a'; x: 'a';";

    [Fact]
    public void A_conflict_that_defeats_an_exclusion_is_never_written_as_approved()
    {
        Compilation compilation = Run(HiddenKeyword, new GeneratorOptions { Approve = true });
        Assert.Null(compilation.NewApprovals);
        Diagnostic error = Assert.Single(compilation.Diagnostics);
        Assert.Contains("It cannot be approved", error.Message);
        Assert.DoesNotContain("To let it stand", error.Message);
    }

    [Fact]
    public void The_construction_can_be_cancelled()
    {
        var canceled = new StepBudget(1000, new CancellationToken(canceled: true));
        Assert.Throws<OperationCanceledException>(() => Construct("%% s: 'a';", canceled));
    }

    private static NslrConstruction Construct(string text, StepBudget budget)
    {
        var file = new SourceFile("Test.y", text);
        Grammar grammar = GrammarReader.Read(file, new DiagnosticBag(file), CancellationToken.None);
        return NslrConstruction.Build(new GrammarSets(grammar, CancellationToken.None), Algorithm.Nslr, budget);
    }

    private static Compilation Run(string grammar, GeneratorOptions options = null) =>
        Generator.Run(new SourceFile("Test.y", grammar), options ?? new(), CancellationToken.None);
}

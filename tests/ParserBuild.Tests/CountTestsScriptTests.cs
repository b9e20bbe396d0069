namespace ParserBuild.Tests;

/// <summary><c>.ci/count-tests</c>, which decides whether the tests of a run of <c>.ci/run</c> were good.</summary>
public class CountTestsScriptTests
{
    private const string NoGrammars = "The outside grammars are not in ../shared, beside the checkout.";

    [TheoryWith(Needs.Linux)]
    [InlineData(false, NoGrammars, 0, true)]
    [InlineData(false, NoGrammars, 1, false)]
    [InlineData(false, "gcc is not on PATH.", 0, false)]
    [InlineData(true, NoGrammars, 0, false)]
    public void A_test_may_skip_only_for_want_of_the_outside_grammars(bool hasGrammars, string reason, int failed, bool isGood)
    {
        using var folder = new TempFolder();
        string script = folder.Write("clone/.ci/count-tests", File.ReadAllText(Path.Combine(Repository.Root, ".ci", "count-tests")));
        if (hasGrammars) Directory.CreateDirectory(folder.PathOf("shared"));
        folder.Write("results/run.trx", $"""
            <UnitTestResult testId="1" testName="Some.Test" outcome="NotExecuted">
              <Output>
                <ErrorInfo>
                  <Message>{reason}</Message>
                </ErrorInfo>
              </Output>
            </UnitTestResult>
            <Counters total="{3 + failed}" executed="{2 + failed}" passed="2" failed="{failed}" />
            """);

        CommandResult result = Command.Run("bash", [script, folder.PathOf("results")]);

        Assert.Equal(isGood, result.ExitCode == 0);
        Assert.StartsWith($"skipped Some.Test: {reason}\n", result.Output);
        Assert.EndsWith($"2 passed, {failed} failed, 1 skipped\n", result.Output);
    }
}

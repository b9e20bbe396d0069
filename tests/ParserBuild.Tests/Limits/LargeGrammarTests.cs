using System.Runtime.ExceptionServices;
using ParserBuild.Core;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.Reports;
using ParserBuild.Hosting;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Limits;

/// <summary>
/// Grammars that are deep, long or wide either work or are refused, on a quarter of the stack that MSBuild may give a
/// task.
/// </summary>
public class LargeGrammarTests
{
    private const int StackSize = 256 * 1024;

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("chain", "lalr", "")]
    [InlineData("chain", "ll1", "")]
    [InlineData("chain", "nslr", "PB3103")]
    [InlineData("chain", "ll1descent", "PB4002")]
    [InlineData("long rule", "ll1descent", "PB4002")]
    [InlineData("deep regex", "lalr", "PB2109")]
    [InlineData("chain of patterns", "lalr", "PB2109")]
    [InlineData("deep action", "lalr", "")]
    [InlineData("many words", "lalr", "PB1011")]
    [InlineData("many token values", "lalr", "PB4002")]
    public void A_large_grammar_works_or_is_refused(string shape, string algorithm, string error) => OnSmallStack(() =>
    {
        string text = shape switch
        {
            "chain" => $"%%\n{Repeat(20_000, i => $"n{i}: n{i + 1};\n")}n20000: 'a';",
            "long rule" => $"%%\ns: {Repeat(5_000, _ => "'a' ")};",
            "deep regex" => $"%token A /{new string('(', 200_000)}a{new string(')', 200_000)}/\n%%\ns: A;",
            "chain of patterns" =>
                $"{Repeat(10_000, i => $"%pattern p{i} /{{p{i + 1}}}/\n")}%pattern p10000 /a/\n%token A /{{p0}}/\n%%\ns: A;",
            "deep action" => $"%%\ns: 'a' {new string('{', 200_000)}{new string('}', 200_000)};",
            "many words" => $"%%\ns: 'a' {new string(';', 1_000_000)}",
            _ => $"%token <int> {Repeat(30_001, i => $"T{i} ")}\n%%\ns: T0;",
        };
        var options = new GeneratorOptions { Algorithm = Enum.Parse<Algorithm>(algorithm, ignoreCase: true) };
        Compilation result = Generator.Run(new SourceFile("Test.y", text), options, CancellationToken.None);
        IEnumerable<Diagnostic> errors = result.Diagnostics.Where(found => found.Severity == Severity.Error);
        Assert.Equal(error, string.Join(' ', errors.Select(found => found.Code.Id).Distinct()));
        if (!result.Succeeded) return;

        result.WriteReport(ReportFormat.Text, TextWriter.Null, CancellationToken.None);
        result.WriteCode(TextWriter.Null, CancellationToken.None);
        Assert.Equal(shape == "chain" ? 20_002 : 2, result.Load().ParseTree(Loaded.Tokens(["a"])).DescendantsAndSelf().Count());
    });

    [Fact]
    public void The_listing_of_a_long_rule_is_linear()
    {
        string listing = Pipeline.Run($"%%\ns: {Repeat(2_000, _ => "'a' ")};").ListingText();
        string ten = Repeat(10, _ => " 'a'");
        Assert.Contains($"1 s:{Repeat(2_000, _ => " 'a'")}\n", listing, StringComparison.Ordinal);
        Assert.Contains($"1 s: ...{ten} .{ten} ...\n", listing, StringComparison.Ordinal);
        Assert.InRange(listing.Length, 0, 2_000 * 200);
    }

    [Fact]
    public void Running_out_of_memory_is_a_diagnostic()
    {
        var grammar = new InputFile("Test.y", "%% s: 'a';"u8.ToArray());
        var run = GrammarRun.Execute(grammar, null, new(), _ => GC.KeepAlive(new byte[int.MaxValue]), CancellationToken.None);
        Assert.Equal("PB5020", Assert.Single(run.Diagnostics).Code.Id);
    }

    internal static string Repeat(int count, Func<int, string> piece) => string.Concat(Enumerable.Range(0, count).Select(piece));

    private static void OnSmallStack(Action test)
    {
        ExceptionDispatchInfo failure = null;
        var thread = new Thread(
            () => failure = Record.Exception(test) is { } fault ? ExceptionDispatchInfo.Capture(fault) : null,
            StackSize);
        thread.Start();
        thread.Join();
        failure?.Throw();
    }
}

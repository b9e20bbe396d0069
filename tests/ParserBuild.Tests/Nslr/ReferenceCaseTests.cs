using System.Text.RegularExpressions;
using ParserBuild.Core;
using ParserBuild.Core.Common.Text;
using ParserBuild.Runtime;
using ParserBuild.Tests.Cli;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Nslr;

/// <summary>The inputs that Salomon's grammars are known to accept and to reject.</summary>
public sealed class ReferenceCaseTests : ToolTest
{
    [TheoryWith(Needs.ReferenceData)]
    [Trait("Speed", "Slow")]
    [InlineData("sample")]
    [InlineData("g4_1")]
    [InlineData("g_err")]
    [InlineData("g_epsilon")]
    [InlineData("g_inv")]
    [InlineData("g4_10")]
    [InlineData("g5_1")]
    [InlineData("pascal")]
    [InlineData("pascal_iso")]
    public void Generated_code_and_the_tool_hold_every_case_and_agree_on_the_errors(string name)
    {
        string path = Repository.ReferenceData("scannerless", $"{name}.soap");
        var file = new SourceFile("Test.soap", File.ReadAllText(path));
        Compilation compilation = Generator.Run(file, new GeneratorOptions(), CancellationToken.None);
        var code = new StringWriter();
        compilation.WriteCode(code, CancellationToken.None);
        var generated = new TextParser(new GeneratedProgram().AddSource(code.ToString(), "Test.g.cs").Load());
        File.WriteAllBytes(Folder.PathOf("Test.pbt"), compilation.ToTableFile(CancellationToken.None));

        IEnumerable<string> lines = File.ReadLines(Repository.ReferenceData("scannerless", "cases.tsv"));
        string[][] cases = [.. lines.Select(line => line.Split('\t')).Where(row => row[0] == $"{name}.soap")];
        Assert.NotEmpty(cases);
        foreach (string[] row in cases)
        {
            string input = Regex.Replace(row[1], @"\\[ntr\\]", escape => Regex.Unescape(escape.Value));
            ParseOutcome outcome = generated.TryParse(input);
            CommandResult tool = Run(["parse", row == cases[0] ? path : Folder.PathOf("Test.pbt")], CancellationToken.None, input);

            Assert.True(outcome.Succeeded == (row[2] == "accept"), $"{row[1]}: {string.Join(", ", outcome.Errors)}");
            Assert.Equal(row[2] == "accept" ? 0 : 1, tool.ExitCode);
            foreach (SyntaxError error in outcome.Errors) Assert.Contains(error.ToString(), tool.Error);
        }
    }
}

using ParserBuild.Core.Output.CSharp;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Cases;

/// <summary>generated/ has a grammar and the C# that is written for it, so that a change to the writers shows in review.</summary>
public class GeneratedCaseTests
{
    private static readonly string Code = GeneratedProgram.Generate(File.ReadAllText(CaseFiles.PathOf("generated", "Calc.y")), "Calc");

    [Fact]
    public void The_writers_give_the_parser_that_is_checked_in()
    {
        string code = Code.Replace($"// ParserBuild {GeneratorVersion.Text} ", "// ParserBuild VERSION ", StringComparison.Ordinal);

        Assert.Equal(CaseFiles.Expected(CaseFiles.PathOf("generated", "Calc.g.cs"), code), code);
    }

    [Fact]
    public void That_parser_has_no_line_over_140_columns() => Assert.DoesNotContain(Code.Split('\n'), line => line.Length > 140);

    [Fact]
    public void That_parser_compiles_and_calculates()
    {
        GeneratedProgram program = new GeneratedProgram().AddSource(Code, "Calc.g.cs");

        Assert.Equal(8, program.Run("""return new Example.CalcParser().Parse("let a = 1 + 2; a + (a + 2)");"""));
    }
}

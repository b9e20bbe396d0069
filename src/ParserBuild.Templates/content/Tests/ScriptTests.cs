using ParserBuild.Runtime;
using Xunit;

namespace Language._1.Tests;

public class ScriptTests
{
    [Theory]
    [InlineData("1 + 2 * 3", 7)]
    [InlineData("8 - 2 - 1", 5)]
    [InlineData("let x = 3 + 4; 2 * -x", -14)]
    public void AScriptHasTheValueOfItsLastExpression(string script, double expected) =>
        Assert.Equal(expected, new ScriptParser().Parse(script));

    [Fact]
    public void OneRunReportsEveryMistake()
    {
        var failure = Assert.Throws<ParseException>(() => new ScriptParser().Parse("let = 1;\n2 * (3 + y)"));

        Assert.Equal(["1:5: unexpected '=', expected name", "2:10: 'y' is not defined"], failure.Errors.Select(error => error.ToString()));
    }
}

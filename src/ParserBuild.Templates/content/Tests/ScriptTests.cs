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

    [Theory]
    [InlineData("let x 1;\n2 * (3 + x", "1:7: '=' is missing before '1'", "2:11: ')' is missing, to close '(' at 2:5")]
    [InlineData("a + b", "1:1: 'a' is not defined", "1:5: 'b' is not defined")]
    public void OneRunReportsEveryMistake(string script, string first, string second)
    {
        var failure = Assert.Throws<ParseException>(() => new ScriptParser().Parse(script));

        Assert.Equal([first, second], failure.Errors.Select(error => error.ToString()));
    }
}

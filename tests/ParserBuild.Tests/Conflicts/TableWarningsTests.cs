using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Conflicts;

public class TableWarningsTests
{
    [Theory]
    [InlineData("%left '+' '-' %right NEG %% e: e '+' e | '-' e %prec NEG | 'n';")]
    [InlineData("%token IF %nonassoc THEN %nonassoc ELSE %% s: 'x' | IF s %prec THEN | IF s ELSE s;")]
    public void Usual_precedence_draws_no_warning(string grammar) => Assert.Empty(Pipeline.Run(grammar).Diagnostics);

    [Fact]
    public void Strict_slr_warns_where_precedence_decides_what_lalr_need_not()
    {
        string text = Textbook.All["slr_precedence_trap"].Text;

        var warning = Assert.Single(Pipeline.Run(text, Algorithm.Slr).Diagnostics, found => found.Code.Id == "PB3013");
        Assert.Contains("may reject valid input", warning.Message);
        Assert.DoesNotContain(Pipeline.Run(text).Diagnostics, found => found.Code.Id == "PB3013");
    }
}

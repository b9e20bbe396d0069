using System.Reflection;
using ParserBuild.Runtime;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Generated;

public class RecoveryTests
{
    private const string Statements = """
        %type <int> list
        %%
        list: { $$ = 0; } | list statement { $$ = $1 + 1; } ;
        statement
          : 'x' ';' { Log("x"); }
          | error ';' { Log(YYRECOVERING() ? "recovering" : "recovered"); }
          | error '.' { yyerrok; Log(yynerrs); }
          | 'a' { YYACCEPT; }
          | 'b' { if (yynerrs == 0) YYABORT; else Log("spared"); }
          | 'e' { YYERROR; }
          | 'm' 'm' { yyerror("two of them"); }
          | '[' error { yyerrok; } ']'
          | '(' error { YYERROR; }
          | '<' error { Log(yychar); yyclearin; } '>'
          ;
        """;

    private static readonly Lazy<Assembly> Compiled = new(() => TestParser.AddTo(new GeneratedProgram(), Statements, "Test").Load());

    private readonly TestParser _parser = new(Compiled.Value, "Test");

    [Theory]
    [InlineData("x x ; x ;", "!2 recovering x", false)]
    [InlineData("? ; ? ; x ; ? ;", "!0 recovering recovering x !12 recovering", false)]
    [InlineData("? . ? .", "!0 1 !4 2", false)]
    [InlineData("x ; a ? ? ?", "x", true)]
    [InlineData("b x ;", "", false)]
    [InlineData("? ; b", "!0 recovering spared", false)]
    [InlineData("e x x ; x ;", "recovering x", false)]
    [InlineData("x ; error ; x ;", "x recovering x", false)]
    [InlineData("x x x", "!2", false)]
    public void Recovery_follows_yacc(string input, string log, bool succeeds)
    {
        ParseOutcome outcome = _parser.TryParse(input);

        Assert.Equal((log, succeeds, succeeds), (_parser.Log, outcome.Succeeded, outcome.Errors.Count == 0));
    }

    [Theory]
    [InlineData("[ x x ] x ;")]
    [InlineData("( x x")]
    [InlineData("[")]
    [InlineData("(")]
    [InlineData("<")]
    public void Recovery_that_would_go_in_circles_ends(string input) => Assert.InRange(_parser.TryParse(input).Errors.Count, 1, 3);

    [Fact]
    public void TryParse_gives_the_recovered_value_and_Parse_throws_every_error()
    {
        ParseOutcome outcome = _parser.TryParse("? . x ; ? .");
        var exception = Assert.Throws<ParseException>(() => _parser.Parse("? . x ; ? ."));

        Assert.Equal((false, 3), (outcome.Succeeded, outcome.Value));
        Assert.Equal([1, 9], exception.Errors.Select(error => error.Column));
    }

    [Fact]
    public void An_action_reports_an_error_and_the_parse_goes_on()
    {
        ParseOutcome outcome = _parser.TryParse("m m x ;");

        Assert.Equal((false, 2, "1:3: two of them"), (outcome.Succeeded, outcome.Value, Assert.Single(outcome.Errors).ToString()));
    }

    [Fact]
    public void MaxErrors_bounds_the_list_but_not_the_event()
    {
        ParseOutcome outcome = _parser.Set("MaxErrors", 2).TryParse("? . ? . ? .");

        Assert.Equal((2, "!0 1 !4 2 !8 3"), (outcome.Errors.Count, _parser.Log));
    }
}

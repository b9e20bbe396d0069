using ParserBuild.Runtime;
using ParserBuild.Runtime.Version_0_2_0_OrLater;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Repair;

/// <summary>Repair in generated parsers, which have actions and may have a lexer of the user's.</summary>
[Trait("Speed", "Slow")]
public class GeneratedRepairTests
{
    private const string Statements = """
        %token <int> NUM "number" /[0-9]+/ { int.Parse($text) }
        %skip " "
        %type <int> file exp
        %code { public List<int> Printed = new(); }
        %left '+'
        %%
        file : stat*                { $$ = 1; } ;
        stat : "print" exp ';'      { Printed.Add($exp); if ($exp == 13) yyerror("unlucky"); if ($exp == 0) YYERROR; }
             | error ';'            { Printed.Add(-1); } ;
        exp  : NUM | exp '+' exp    { $$ = $1 + $3; } | '(' exp ')' { $$ = $2; } ;
        """;

    private static readonly System.Reflection.Assembly WithText = new GeneratedProgram().AddGrammar(Statements).Load();

    [Theory]
    [InlineData("print 1; print 2 + ; print 3; print (4;", "1", "1:20: number is missing before ';'|1:39: ')' is missing, to close '(' at 1:37")]
    [InlineData("print 13; print 2; print 3", "13 2", "1:9: unlucky|1:27: ';' is missing at the end of input")]
    [InlineData("print 0; print 2; print 3", "0", "1:26: ';' is missing at the end of input")]
    [InlineData("print 0; print 2;", "0", "1:8: syntax error")]
    [InlineData(
        "print 99999999999; print 2",
        "",
        "1:7: invalid token '99999999999': Value was either too large or too small for an Int32.|1:27: ';' is missing at the end of input")]
    public void Actions_stop_at_the_first_error_and_no_error_rule_is_used(string text, string printed, string errors)
    {
        var parser = new TextParser(WithText);
        ((IGeneratedParser)parser.Instance).UseRepair();
        List<SyntaxError> raised = [];
        parser.Instance.GetType().GetEvent("ErrorFound").AddEventHandler(parser.Instance, (Action<SyntaxError>)raised.Add);

        ParseOutcome outcome = parser.TryParse(text);

        Assert.Equal((false, 0, errors), (outcome.Succeeded, outcome.Value, string.Join('|', outcome.Errors)));
        Assert.Equal(printed, string.Join(' ', parser.Field<List<int>>("Printed")));
        Assert.Equal(outcome.Errors.Where(error => error.Message != "syntax error"), raised);
        Assert.Equal(1, parser.Parse("print 1;"));
    }

    [Fact]
    public void The_switch_and_completion_need_no_directive_and_collide_with_no_member() => Assert.Equal(
        "False,-1|True,|number '('|own",
        new GeneratedProgram().AddGrammar(Statements).Run(
            """
            var parser = new TestParser();
            parser.TryParseTree("print", out var usual, out _);
            parser.TryParse("print ;", out _, out _);
            string before = $"{usual is not null},{string.Join(' ', parser.Printed)}";

            parser = new TestParser().UseRepair(true);
            parser.TryParseTree("print", out var repaired, out _);
            parser.TryParse("print ;", out _, out _);
            string tokens = string.Join(' ', parser.Complete("print 1 + ", 10).Tokens);
            return $"{before}|{repaired is not null},{string.Join(' ', parser.Printed)}|{tokens}|{parser.UseRepair}";
            """,
            "partial class TestParser { public string UseRepair => \"own\"; }"));

    [Fact]
    public void Another_algorithm_refuses_the_switch_by_name()
    {
        var parser = (IGeneratedParser)TextParser.From("%algorithm nslr\n%skip ' '\n%%\ns: 'a' ;").Instance;

        Assert.Contains("nslr", Assert.Throws<NotSupportedException>(() => parser.UseRepair()).Message);
    }

    [Fact]
    public void Every_way_to_parse_lua_gives_the_same_repairs()
    {
        var generated = TextParser.From(Repaired.LuaGrammar, new() { Approve = true });
        string[] words = "if then end ( ) { } x y 1 's' , = + function local return do while . \n".Split(' ');
        var random = new Random(1);
        for (int i = 0; i < 150; i++)
        {
            string text = string.Join(' ', random.GetItems(words, random.Next(20)));
            Repaired loaded = Repaired.By(Repaired.Lua, text);
            generated.Call("TryParseTree", text, out object[] arguments);

            Assert.Equal(
                Loaded.Describe(loaded.Tree, loaded.Errors), Loaded.Describe((SyntaxNode)arguments[1], (IEnumerable<SyntaxError>)arguments[2]));
            Assert.Equal(loaded.Messages, generated.Errors(text));
        }
    }

    [Theory]
    [InlineData("IF ( NUM ) NIL ; IF ( NUM NIL ; NIL ;", "1:27: ')' is missing, to close '(' at 1:21")]
    [InlineData("NIL ; IF ( NIL ) ) NIL ;", "1:18: ')' is extra")]
    [InlineData("NIL ; error NIL ; NIL", "1:22: ';' is missing at the end of input")]
    [InlineData("NIL ; error NIL ;", "1:7: syntax error")]
    public void A_lexer_of_the_users_is_read_once_and_repaired_from_its_first_token(string words, string errors)
    {
        var parser = TestParser.From("""
            %define parse.recovery repair
            %token <int> NUM
            %token IF NIL
            %%
            file : stat* ;
            stat : IF '(' exp ')' stat | exp ';' ;
            exp  : NUM | NIL | '(' exp ')' ;
            """);
        parser.LogsReads = true;

        Assert.Equal(errors, string.Join('|', parser.TryParse(words).Errors));
        Assert.Equal(words, string.Join(' ', parser.Log.Split(' ').Where(entry => entry[0] == '<').Select(entry => entry[1..]).Take(words.Split(' ').Length)));
        ParseOutcome tree = parser.TryParseTree(words);
        Assert.Equal(errors, string.Join('|', tree.Errors));
        Assert.NotNull(tree.Value);
        Assert.Contains("NIL <missing>", parser.TryParseTree("IF ( ) NUM ;").Value.ToString());
    }

    [Fact]
    public void A_switch_in_the_middle_of_a_parse_holds_from_the_next_one()
    {
        var parser = TestParser.From("%%\ns : 'a' { ParserBuild.Runtime.ParserExtensions.UseRepair(this); } 'b' 'c' ;");

        Assert.Equal("1:3: unexpected 'c', expected 'b'", Assert.Single(parser.TryParse("a c").Errors).ToString());
        Assert.Equal("1:3: 'b' is missing, to go with 'a' at 1:1", Assert.Single(parser.TryParse("a c").Errors).ToString());
    }

    [Fact]
    public void A_repair_can_be_cancelled()
    {
        using var source = new CancellationTokenSource();
        source.Cancel();

        Assert.ThrowsAny<OperationCanceledException>(() => Repaired.Lua.Complete(") x", 3, source.Token));
    }
}

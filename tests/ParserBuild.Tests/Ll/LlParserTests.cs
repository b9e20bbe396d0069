using System.Collections.Concurrent;
using ParserBuild.Core;
using ParserBuild.Core.Grammars;
using ParserBuild.Runtime;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Ll;

public sealed class TableDrivenTests() : LlParserTests("ll1");

public sealed class RecursiveDescentTests() : LlParserTests("ll1-descent");

/// <summary>What both LL back ends must do alike.</summary>
public abstract class LlParserTests(string algorithm)
{
    private const string Statements = """
        %token <int> NUM "number" /[0-9]+/ { int.Parse($text, CultureInfo.InvariantCulture) }
        %token <string> ID "name" /[a-z]+/
        %keyword ID "say"
        %skip /\s+/
        %type <string> program
        %type <int> expr
        %nonassoc '<'
        %left '+'
        %code { public List<string> Said = new(); }
        %initial-action { Said.Clear(); }
        %%
        program : statement* { $$ = string.Join(" ", Said); } | '!' { $$ = "early"; YYACCEPT; } ;
        statement
            : "say" expr[value] ';'  { Said.Add($"{$value}@{@value}"); }
            | '{' { Said.Add("open"); } statement* '}'
            | '?' ';'                { yyerror("doubt", @1); }
            | '#' ';'                { YYERROR; }
            | '.' ';'                { YYABORT; }
            ;
        expr : NUM | ID { $$ = $1.Length; } | expr '+' expr { $$ = $1 + $3; }
            | expr '<' expr { $$ = $1 < $3 ? 1 : 0; } | '(' expr ')' { $$ = $2; } ;
        """;

    private static readonly string Calculator = File.ReadAllText(Path.Combine(Repository.Root, "samples", "Calculator", "Calc.y"));
    private static readonly ConcurrentDictionary<string, System.Reflection.Assembly> Compiled = [];

    private GeneratorOptions Options => new() { Algorithm = AlgorithmNames.Parse(algorithm) };

    private System.Reflection.Assembly Assembly => Compiled.GetOrAdd(algorithm, _ => new GeneratedProgram()
        .AddGrammar(Statements, options: Options).AddGrammar(Calculator, "Calc", Options).Load());

    private TextParser Parser => new(Assembly);

    [Fact]
    public void The_calculator_needs_no_edit()
    {
        var calculator = new TextParser(Assembly, "Calc");
        string[] inputs = ["2-3-4", "2^3^2", "-2^2", "2^-1*4", "1+2*3", "(1+2)*-3", "8/4/2"];
        Assert.Equal([-5.0, 512.0, -4.0, 2.0, 7.0, -9.0, 1.0], inputs.Select(calculator.Parse));
        object tree = calculator.Call("ParseTree", "2-3-4", out _);
        Assert.Equal("""(expr (expr (expr NUM "2") '-' (expr NUM "3")) '-' (expr NUM "4"))""", tree.ToString());
    }

    [Fact]
    public void Locations_mid_rule_actions_and_soft_keywords_work() =>
        Assert.Equal("3@1:5 open 4@2:7", Parser.Parse("say 1+2;\n{ say say + 1; }"));

    [Theory]
    [InlineData(
        "say 1 2; say (3; say (+;",
        "1:7: unexpected number, expected ';', '<' or '+'|1:16: unexpected ';', expected ')', '<' or '+'|"
            + "1:23: unexpected '+', expected number, name or '('")]
    [InlineData(
        "say 1; ) say 2; say ;",
        "1:8: unexpected ')', expected 'say', '{', '?', '#', '.' or end of input|"
            + "1:21: unexpected ';', expected number, name or '('")]
    [InlineData("say 1<2<3;", "1:8: unexpected '<', expected ';' or '+'")]
    [InlineData("{ { say 1", "1:10: unexpected end of input, expected ';', '<' or '+'")]
    [InlineData("?; say 1; ?;", "1:1: doubt|1:11: doubt")]
    [InlineData("#; ?; say 1;", "1:2: syntax error")]
    [InlineData("#; say 1; say;", "1:14: unexpected ';', expected number, name or '('")]
    [InlineData(".; say;", "1:2: syntax error")]
    public void Errors_are_reported_in_one_run(string input, string errors) =>
        Assert.Equal(errors, Parser.Errors(input).Replace('\n', '|'));

    [Fact]
    public void No_action_runs_after_a_syntax_error()
    {
        object parser = Activator.CreateInstance(Assembly.GetType("TestParser"));
        object[] arguments = ["say 1; say +; { say 2; }", "", null];
        var overloads = parser.GetType().GetMethods().Where(method => method.Name == "TryParse");
        var tryParse = overloads.Single(method => method.GetParameters() is [var text, _, _] && text.ParameterType == typeof(string));
        tryParse.Invoke(parser, arguments);

        Assert.Null(arguments[1]);
        Assert.Equal(["1@1:5"], (List<string>)parser.GetType().GetField("Said").GetValue(parser));
    }

    [Fact]
    public void An_action_can_accept() => Assert.Equal("early", Parser.Parse("! ) )"));

    [Fact]
    public void A_failed_conversion_is_an_error_and_leaves_the_parser_usable()
    {
        TextParser parser = Parser;
        ParseException failure = Assert.Throws<ParseException>(() => parser.Parse("say ((99999999999));"));
        Assert.IsType<OverflowException>(failure.InnerException);
        Assert.Equal(7, failure.Errors.Single().Column);
        Assert.Equal("1@1:5", parser.Parse("say 1;"));
    }

    [Theory]
    [InlineData("say 1 + ;", "(program (statement \"say\" (expr (expr NUM \"1\") '+' (error)) ';'))")]
    [InlineData("say 1 2 3;", "(program (statement \"say\" (expr NUM \"1\") (error NUM \"2\" NUM \"3\") ';'))")]
    [InlineData("say (1;", "(program (statement \"say\" (expr '(' (expr NUM \"1\") (error)) ';'))")]
    [InlineData("?; )", "(program (statement '?' ';') (error ')'))")]
    public void A_tree_has_an_error_node_for_what_is_missing_or_skipped(string input, string tree)
    {
        Parser.Call("TryParseTree", input, out object[] arguments);
        Assert.Equal(tree, arguments[1].ToString());
    }

    [Theory]
    [InlineData(100 * 1024)]
    [InlineData(256 * 1024)]
    public void Deep_input_does_not_overflow_a_small_stack(int stackSize)
    {
        TextParser parser = Parser;
        string deep = $"say {new string('(', 200_000)}7{new string(')', 200_000)};";
        object value = null;
        var thread = new Thread(() => value = parser.TryParse(deep).Value, stackSize);
        thread.Start();
        thread.Join();
        Assert.Equal("7@1:5", value);
    }

    [Fact]
    public void MaxDepth_limits_nesting_and_not_repetition()
    {
        const string Text = "%%\nlist : %empty | list item ; item : 'x' | 'x' '!' | '(' list ')' ;";
        TestParser parser = TestParser.From(Text, Options).Set("MaxDepth", 8);

        Assert.True(parser.TryParse(string.Concat(Enumerable.Repeat("x x ! ( x ) ", 500))).Succeeded);
        SyntaxError error = parser.TryParse("((((((((x))))))))").Errors.Single();
        Assert.Equal("1:4: the input is nested too deeply: the parser's MaxDepth is 8", error.ToString());
    }

    [Fact]
    public void A_token_is_read_only_when_it_decides_and_actions_may_drop_it()
    {
        TestParser parser = TestParser.From("""
            %%
            lines : %empty | lines line ;
            line : 'a' ';' { Log("a"); } | 'b' { Log("b"); yyclearin; } | 'b' 'c' ;
            """, Options);
        parser.LogsReads = true;

        Assert.Equal("<a <; a <b <; b <EOF", parser.Trace("a ; b ;"));
        Assert.Equal("1:3: syntax error", parser.TryParse("a error ; a ;").Errors.Single().ToString());
    }

    [Fact]
    public void A_rule_that_takes_the_end_of_input_for_ever_is_stopped()
    {
        TestParser parser = TestParser.From("%token END 0\n%%\ns : ends 'x' ; ends : %empty | ends END ;", Options);
        Assert.Equal("unexpected end of input, expected 'x'", parser.TryParse("").Errors.Single().Message);
    }

    [Fact]
    public void An_error_from_a_conversion_is_kept_though_no_action_follows() => Assert.Equal("1:1: odd", TextParser.From("""
        %code { int Odd() { yyerror("odd", new(0, 1, 1, 1)); return 1; } }
        %token <int> N /[0-9]/ { Odd() }
        %%
        s : N ;
        """, Options).Errors("7"));

    [Fact]
    public void A_warm_parse_allocates_nothing() => Assert.Equal("0", new GeneratedProgram()
        .AddGrammar(Calculator, "Calc", Options).Run("""
            var parser = new CalcParser();
            string text = new string('(', 300) + "1 + 2 * -3" + new string(')', 300);
            parser.Parse(text);
            long before = GC.GetAllocatedBytesForCurrentThread();
            parser.Parse(text);
            long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            return allocated.ToString();
            """));

    [Fact]
    public void Hostile_names_compile_without_a_warning() => Assert.Empty(new GeneratedProgram(oldFramework: true).AddGrammar("""
        %token class value__ YYToken Peek Equals at parse a.b a_b "*/\n<" default
        %%
        Parse : Match return a.c a_c A_C { } _ Shift ;
        Match : class | value__ Match | %empty ;
        return : YYToken | return Peek { _ = @1; _ = yychar; } ;
        a.c : Equals at? ; a_c : parse+ ; A_C : (a.b | a_b)* ';' ; _ : "*/\n<" ; Shift : default '\n' '\\' ;
        """, options: Options).Complaints());

    [Fact]
    public void Loops_within_loops_and_shared_tails_parse()
    {
        TestParser parser = TestParser.From("""
            %%
            a : b 'x' { Log(1); } | 'p' { Log(2); } | a 'u' { Log(3); } ;
            b : a 'y' { Log(4); } | b 'z' { Log(5); } | 'q' { Log(6); } ;
            """, Options);

        Assert.Equal("6 5 1 3 4 5 5 1 4 1", parser.Trace("q z x u y z z x y x"));
        Assert.True(parser.Set("MaxDepth", 4).TryParse("p" + string.Concat(Enumerable.Repeat(" y z x u", 5000))).Succeeded);
    }
}

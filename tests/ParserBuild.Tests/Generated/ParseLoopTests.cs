using ParserBuild.Core;
using ParserBuild.Runtime;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Generated;

public class ParseLoopTests
{
    private const string Calculator = """
        %token <int> NUM "number"
        %type <int> e
        %nonassoc '='
        %left '+' '-'
        %left '/'
        %right '^'
        %%
        e: NUM
         | e '=' e { $$ = $1 == $3 ? 1 : 0; }
         | e '+' e { $$ = $1 + $3; }
         | e '-' e { $$ = $1 - $3; }
         | e '/' e { $$ = $1 / $3; }
         | e '^' e { $$ = (int)System.Math.Pow($1, $3); }
         | '(' e ')' { $$ = $2; }
         ;
        """;

    // Gives "((( 1 + 1 )))", to any depth, and allocates nothing.
    private const string NestedLexer = """
        sealed class Nested : TestParser.ILexer
        {
            public int Depth, Read;

            public TestParser.TokenKind Next(ref TestParser.TokenValue value, out Location location)
            {
                int i = Read++ - Depth;
                location = new Location(Read - 1, Read, 1, Read);
                value.NUM = 1;
                if (i is 0 or 2) return TestParser.TokenKind.NUM;
                return (TestParser.TokenKind)(i < 0 ? '(' : i == 1 ? '+' : i < Depth + 3 ? ')' : 0);
            }
        }
        """;

    private static readonly Lazy<System.Reflection.Assembly> Compiled =
        new(() => TestParser.AddTo(new GeneratedProgram(), Calculator, "Test").Load());

    private static TestParser NewCalculator() => new(Compiled.Value, "Test");

    [Theory]
    [InlineData("NUM=9 - NUM=3 - NUM=2", 4)]
    [InlineData("NUM=2 ^ NUM=3 ^ NUM=2", 512)]
    [InlineData("NUM=1 + NUM=8 / ( NUM=1 + NUM=1 ) = NUM=5", 1)]
    public void Precedence_and_associativity_shape_the_value(string input, int value) => Assert.Equal(value, NewCalculator().Parse(input));

    [Theory]
    [InlineData("NUM = NUM = NUM", "1:11: unexpected '=', expected '+', '-', '/', '^' or end of input", "'+' '-' '/' '^' end of input")]
    [InlineData("( NUM\n + )", "2:4: unexpected ')', expected number or '('", "number '('")]
    [InlineData("( NUM", "1:6: unexpected end of input, expected ')' or an operator", "'=' '+' '-' '/' '^' ')'")]
    public void An_error_has_its_place_and_exactly_the_tokens_that_could_follow(string input, string message, string expected)
    {
        var exception = Assert.Throws<ParseException>(() => NewCalculator().Parse(input));

        Assert.Equal(expected, string.Join(' ', exception.Errors[0].Expected));
        Assert.Equal(message, Assert.Single(exception.Errors).ToString());
    }

    [Theory]
    [InlineData("#1")]
    [InlineData("#257")]
    [InlineData("#259")]
    [InlineData("#2147483647")]
    public void A_code_that_the_grammar_lacks_is_a_syntax_error(string word) => Assert.Equal("!4", NewCalculator().Trace($"NUM {word}"));

    [Fact]
    public void A_negative_code_ends_the_input_as_in_yacc() => Assert.Equal(3, NewCalculator().Parse("NUM=3 #-1 )"));

    [Fact]
    public void A_state_with_only_a_default_reduction_reads_no_token()
    {
        var parser = TestParser.From("""
            %%
            lines: { Log("prompt"); } | lines 'x' { Log("mode"); } 'y' ';' { Log("line"); } ;
            """);
        parser.LogsReads = true;

        Assert.Equal("prompt <x mode <y <; line <EOF", parser.Trace("x y ;"));
    }

    [Fact]
    public void The_depth_limit_is_an_error_and_can_be_changed_between_parses()
    {
        TestParser parser = NewCalculator();
        string input = $"{new string('(', 500)} NUM=7 {new string(')', 500)}";

        Assert.Equal(7, parser.Parse(input));
        Assert.Contains("MaxDepth", Assert.Single(parser.Set("MaxDepth", 100).TryParse(input).Errors).Message);
        Assert.Equal(7, parser.Set("MaxDepth", 510).Parse(input));
        Assert.Equal(7, parser.Set("MaxDepth", int.MaxValue).Parse($"{new string('(', 5000)} NUM=7 {new string(')', 5000)}"));
        Assert.Throws<ArgumentOutOfRangeException>(() => parser.Set("MaxDepth", 0));
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData(false)]
    [InlineData(true)]
    public void Input_may_nest_a_million_deep_and_a_warm_parse_allocates_nothing(bool oldFramework)
    {
        object result = new GeneratedProgram(oldFramework: oldFramework).AddGrammar(Calculator).Run(
            """
            var parser = new TestParser();
            var lexer = new Nested { Depth = 1_000_000 };
            int first = parser.Parse(lexer);
            (lexer.Depth, lexer.Read) = (100, 0);
            long before = GC.GetAllocatedBytesForCurrentThread();
            int second = parser.Parse(lexer);
            long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            return (first, second, allocated);
            """,
            NestedLexer);

        Assert.Equal((2, 2, 0L), result);
    }

    [Fact]
    public void A_parser_keeps_no_value_alive_after_a_parse()
    {
        var parser = TestParser.From("""
            %code { public System.Collections.Generic.List<System.WeakReference> Made = new(); }
            %type <object> item items
            %%
            s: items | '?' { System.GC.Collect(); Log(Made.FindAll(made => made.IsAlive).Count + "/" + Made.Count); } ;
            items: item | item items ;
            item: 'x' { $$ = new object(); Made.Add(new System.WeakReference($$)); } ;
            """);

        parser.Parse("x x x x");
        parser.TryParse("x x x x x x ?");

        Assert.Equal("0/10", parser.Trace("?"));
    }

    [Theory]
    [InlineData("%%\ns: a s 'x' | b 'y'; a: ; b: ;", "y")]
    [InlineData("%start s\n%%\nb: a; s: a; a: b | 'x';", "x")]
    public void Approved_conflicts_that_reduce_for_ever_end_in_an_error(string grammar, string input)
    {
        var parser = TestParser.From(grammar, new GeneratorOptions { ShiftReduceBudget = 9, ReduceReduceBudget = 9 });

        Assert.Single(parser.Set("MaxDepth", 1000).TryParse(input).Errors);
    }
}

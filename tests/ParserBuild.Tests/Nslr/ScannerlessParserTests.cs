using ParserBuild.Runtime;
using ParserBuild.Tests.Cli;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Nslr;

public sealed class ScannerlessParserTests : ToolTest
{
    private const string Statements = """
        %scannerless
        %exclude identifier : "let" "in" "print"
        %restrict identifier "let" "in" "print" number -/- identifier "let" "in" "print" number
        %type <int> program statement sum term number
        %type <string> identifier
        %code { private readonly Dictionary<string, int> names = new(); }
        %%
        program : _ statement { $$ = $2; } | program ';' _ statement { $$ = $4; } ;
        statement
            : "let" _ identifier _ ":=" _ sum { $$ = names[$identifier] = $sum; }
            | "print" _ sum { $$ = $sum; }
            | "print" _ sum "in" _ identifier _ { $$ = @identifier.Line * 1000 + @identifier.Column * 10 + @identifier.Length; }
            ;
        sum : term | sum '+' _ term { $$ = $1 + $4; } ;
        term
            : number _
            | identifier _ { if (!names.TryGetValue($1, out $$)) { yyerror("unknown name", @1); YYERROR; } }
            | '(' _ sum ')' _ { $$ = $sum; }
            ;
        number : /[0-9]+/ { $$ = int.Parse($text, provider: CultureInfo.InvariantCulture); } ;
        identifier : /\p{L}+/ { $$ = $text.ToString(); } ;
        _ : %empty | _ /[ \n]/ | _ comment ;
        comment : /\{[^}]*\}/ ;
        """;

    private static readonly Lazy<System.Reflection.Assembly> Compiled = new(() => new GeneratedProgram().AddGrammar(Statements).Load());

    private readonly TextParser _parser = new(Compiled.Value);

    [Theory]
    [InlineData("print 1 + (20 + 300)", 321)]
    [InlineData("let le := 4; let lets := le + 1; print lets + le {done}", 9)]
    [InlineData("let \U0001D4B3é := 7; print \U0001D4B3é", 7)]
    [InlineData("print 1\n  in abc ", 2063)]
    public void Actions_get_values_texts_and_locations(string input, int value) => Assert.Equal(value, _parser.Parse(input));

    [Theory]
    [InlineData("", "1:1: unexpected end of input, expected 'let' or 'print'")]
    [InlineData("print 1 + ?", "1:11: unexpected '?', expected number, identifier or '('")]
    [InlineData("print (1 {x} ;", "1:14: unexpected ';', expected ')' or '+'")]
    [InlineData("let x :- 1", "1:8: unexpected '-', expected ':='")]
    [InlineData("prinx 1", "1:5: unexpected 'x' in 'prinx', expected 'print'")]
    [InlineData("print (1 in x", "1:10: unexpected 'in', expected ')' or '+'")]
    [InlineData("let in := 1", "1:5: unexpected 'in', expected identifier")]
    [InlineData("let print:= 1", "1:5: unexpected 'print', expected identifier")]
    [InlineData("print 1 + let", "1:11: unexpected 'let', expected number, identifier or '('")]
    [InlineData("print 1 + Let?", "1:14: unexpected '?', expected 'in', '+', ';' or end of input")]
    [InlineData("print { let", "1:12: unexpected end of input, expected the rest of the comment")]
    [InlineData("print 1in x", "1:8: unexpected 'i' in '1in', expected 'in', '+', ';' or end of input")]
    [InlineData("print 1 foo", "1:9: unexpected 'foo', expected 'in', '+', ';' or end of input")]
    [InlineData("print 1 {", "1:10: unexpected end of input, expected the rest of the comment")]
    [InlineData("print 1 + x", "1:11: unknown name")]
    public void An_error_is_worded_in_tokens(string input, string error) => Assert.Equal(error, _parser.Errors(input));

    [Theory]
    [InlineData("[ # note\n ?", "2:2: unexpected '?', expected quoted text, real number, 'nil' or '['")]
    [InlineData("[nil ; ", "1:6: unexpected ';', expected ',' or ']'")]
    [InlineData("[1.x", "1:4: unexpected 'x', expected the rest of the real number")]
    [InlineData("\"a\\\"", "1:5: unexpected end of input, expected the rest of the quoted text")]
    public void Tokens_and_layout_are_found_among_regexes_and_parameterised_rules(string input, string error)
    {
        TableParser parser = Loaded.From("""
            %scannerless
            %rule token(X) : X _ ;
            %%
            input : _ value ;
            value : token(QuotedText) | token(real_number) | token(/(?i)nil/)
                  | token('[') separated_nonempty_list(token(','), value) token(']') ;
            QuotedText : /"([^"\\]|\\.)*"/ ;
            real_number : /[0-9]+(\.[0-9]+)?/ ;
            _ : /(\s|#.*\n)*/ ;
            """);

        Assert.Equal(error, Assert.Throws<ParseException>(() => parser.ParseTree(input)).Errors.Single().ToString());
    }

    [Fact]
    public void A_lone_surrogate_is_an_error_even_in_a_comment()
    {
        Assert.StartsWith("1:10: unexpected character U+D835", _parser.Errors("print 1 {\uD835}"));
        Assert.StartsWith("1:10: unexpected character U+DCB3", _parser.Errors("print 1 {\uDCB3\uD835"));
        Assert.StartsWith("1:10: unexpected character U+D835", _parser.Errors("print 1 {\uD835"));
    }

    [Fact]
    public void Characters_that_stand_together_are_one_leaf() => Assert.Equal(
        """(program (_) (statement $text "print" (_ (_) $text " ") (sum (term (number $text "120") (_)))))""",
        _parser.Call("ParseTree", "print 120", out _).ToString());

    [Fact]
    public void There_are_no_tokens_in_the_class() =>
        Assert.Empty(Compiled.Value.GetType("TestParser").GetNestedTypes());

    [Fact]
    [Trait("Speed", "Slow")]
    public void Depth_is_limited_and_a_warm_parse_allocates_nothing() => Assert.Equal(
        "1:56: the input is nested too deeply: the parser's MaxDepth is 100|1:100008: unexpected '?', expected ')' or '+'|5|0",
        new GeneratedProgram(oldFramework: true).AddGrammar(Statements).Run("""
            string deep = $"print {new string('(', 100_000)}5", whole = deep + new string(')', 100_000);
            var parser = new TestParser { MaxDepth = 100 };
            parser.TryParse(whole, out _, out var tooDeep);
            parser.MaxDepth = int.MaxValue;
            parser.TryParse(deep + "?", out _, out var unclosed);
            parser.Parse(whole);
            long before = GC.GetAllocatedBytesForCurrentThread();
            int value = parser.Parse(whole);
            long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            return $"{tooDeep.Single()}|{unclosed.Single()}|{value}|{allocated}";
            """));

    [Fact]
    public void An_action_can_end_the_parse_and_a_character_has_the_value_0()
    {
        var parser = TextParser.From("""
            %scannerless
            %%
            s : n ',' c { $$ = $1 + $3; } | n ',' n ',' | 'y' { $$ = 9; YYACCEPT; } | 'n' { YYABORT; } | 'w' { yyerror("warning"); } ;
            n : '1' { $$ = 1; } | '(' n n ')' { $$ = $2 + $3; } ;
            c : 'c' ;
            """);

        Assert.Equal(2, parser.Parse("(11),c"));
        Assert.Equal(9, parser.Parse("y"));
        Assert.Equal("1:2: syntax error", parser.Errors("n"));
        Assert.Equal("1:2: warning", parser.Errors("w"));
    }

    [Fact]
    public void The_trace_shows_the_lookahead_stack()
    {
        File.WriteAllText(Folder.PathOf("G.y"), "%scannerless\n%%\ns : a c 'a' | b d 'b' ;\na : 'x' ;\nb : 'x' ;\nc : 'y' ;\nd : 'y' ;");

        CommandResult result = Run(["parse", Folder.PathOf("G.y"), "--trace"], CancellationToken.None, "xyb");

        Assert.Equal(
            [
                "stack | input | action",
                "| xyb | shift 'x'",
                "'x' | yb | shift 'y'",
                "'x' 'y' | b | reduce 6 (d: 'y')",
                "'x' | [d] b | reduce 4 (b: 'x')",
                "b | [d] b | shift d",
            ],
            result.Output.Split('\n').Take(6).Select(line => string.Join(' ', line.Split(' ', StringSplitOptions.RemoveEmptyEntries))));
        Assert.Equal(2, Run(["parse", Folder.PathOf("G.y"), "--tokens"], CancellationToken.None, "x").ExitCode);
    }
}

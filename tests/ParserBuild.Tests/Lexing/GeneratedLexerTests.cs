using ParserBuild.Runtime;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Lexing;

public class GeneratedLexerTests
{
    private const string Language = """"
        %pattern digit /[0-9]/
        %token <int> NUM "number" /{digit}+/ { int.Parse($text, CultureInfo.InvariantCulture) }
                                  /0x[0-9a-f]+/ { $$ = int.Parse($text.Slice(2), NumberStyles.HexNumber); }
        %token <string> ID "name" /[\p{L}_]\w*/
        %token <bool> YES "yes" { return true; }
        %token IF "if"
        %keyword ID "get"
        %skip /\s+/ /\/\/.*/ /\/\*(?s:.*?)\*\// "(*" %push Comment
        %token OPEN "\"" %push Str
        %token '{' %push INITIAL
        %token '}' %pop
        %mode Str {
          %token <string> TEXT /[^"{]+/
          %token '{' %push INITIAL
          %token CLOSE /"/ %pop
        }
        %mode Comment { %skip "(*" %push Comment "*)" %pop /(?s)./ }
        %type <string> list item parts
        %%
        list: { $$ = ""; } | list item { $$ = $1 + $2 + ";"; } | list error ';' { $$ = $1 + "!;"; } ;
        item: NUM { $$ = $"{$1}"; } | YES { $$ = $"{$1}"; } | IF ID { $$ = "if " + $2; } | "get" ID { $$ = "get " + $2; }
            | '/' { $$ = "/"; } | '*' { $$ = "*"; } | "<" { $$ = "<"; } | "<<=" { $$ = "<<="; }
            | OPEN parts CLOSE { $$ = $2; }
            | '@' nothing ID nothing { $$ = $"{@$}-{@$.EndLine}:{@$.EndColumn} {@2.Start}+{@2.Length}"; } ;
        parts: { $$ = ""; } | parts TEXT { $$ = $1 + $2; } | parts '{' item '}' { $$ = $"{$1}[{$3}]"; } ;
        nothing: ;
        """";

    private static readonly Lazy<System.Reflection.Assembly> Compiled = new(() => new GeneratedProgram().AddGrammar(Language).Load());

    private readonly TextParser _parser = new(Compiled.Value);

    [Theory]
    [InlineData("12 0x1f yes", "12;31;True;")]
    [InlineData("if iffy if 𝒳é", "if iffy;if 𝒳é;")]
    [InlineData("get get if get", "get get;if get;")]
    [InlineData("1 /* a */ 2 /* b\n*/ // 3", "1;2;")]
    [InlineData("1 (* a (* b *) c *) 2", "1;2;")]
    [InlineData("<<<<=<", "<;<;<<=;<;")]
    [InlineData("\" a {\"b{ 1 }\"} if\" 2", " a [b[1]] if;2;")]
    [InlineData("\n @  x  \n", "2:2-2:6 3+0;")]
    [InlineData("1\r\n2\r@\nx", "1;2;3:1-4:2 6+0;")]
    public void Tokens_reach_the_actions_with_their_values(string text, string expected) => Assert.Equal(expected, _parser.Parse(text));

    [Theory]
    [InlineData("if\r\n\r  12", "3:3: unexpected number, expected name")]
    [InlineData("if if", "1:4: unexpected 'if', expected name")]
    [InlineData("if", "1:3: unexpected end of input, expected name")]
    [InlineData("if €", "1:4: unexpected character '€', expected name")]
    [InlineData("if 😀", "1:4: unexpected character '😀', expected name")]
    [InlineData("if \0", "1:4: unexpected character U+0000, expected name")]
    [InlineData("if (* a (* b *)\n", "1:4: unfinished token '(* a (* b *)...': the input ends")]
    public void An_error_has_its_place_and_says_what_was_found(string text, string expected) =>
        Assert.Equal(expected, _parser.Errors(text));

    [Fact]
    public void A_token_that_goes_wrong_inside_says_what_stopped_it()
    {
        var parser = TextParser.From("%token STRING /'([a-z]|\\\\n)*'/\n%%\ns: STRING ;");
        Assert.Equal(@"1:1: unfinished token ''ab\': character 'q' cannot come next", parser.Errors(@"'ab\q'"));
        Assert.Equal("1:1: unfinished token ''ab': the line ends", parser.Errors("'ab\r\n'"));
    }

    [Fact]
    public void A_lone_surrogate_is_a_lexical_error_even_in_a_negated_class()
    {
        Assert.StartsWith("1:3: unexpected character U+D835, ", _parser.Errors("\"a\uD835b\""), StringComparison.Ordinal);
        Assert.StartsWith("1:3: unexpected character U+DCB3, ", _parser.Errors("\"a\uDCB3"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_lexical_error_is_recovered_from_like_any_other()
    {
        ParseOutcome outcome = _parser.TryParse("1 # ## ; 2 3 $ ; 4");

        Assert.Equal("1;!;2;3;!;4;", outcome.Value);
        Assert.Equal([3, 14], outcome.Errors.Select(error => error.Column));
    }

    [Fact]
    public void An_exception_from_a_conversion_has_its_place_and_leaves_the_parser_usable()
    {
        string text = $"\"{{ \n {new string('9', 40)}";
        ParseException failure = Assert.Throws<ParseException>(() => _parser.Parse(text));

        Assert.IsType<OverflowException>(failure.InnerException);
        Assert.Equal((2, 2, 40), (failure.Errors[0].Line, failure.Errors[0].Column, failure.Errors[0].Span.Length));
        Assert.False(_parser.TryParse(text).Succeeded);
        Assert.Equal("1;", _parser.Parse("1"));
        Assert.Null(Assert.Throws<ParseException>(() => _parser.Parse("if")).InnerException);
    }

    [Fact]
    public void The_lexer_alone_covers_the_whole_text() =>
        Assert.Equal(
            ["IF 0..2", "skipped 2..3", "OPEN 3..4", "TEXT 4..6", "CLOSE 6..7", "YYUNDEF 7..8", "skipped 8..11"],
            _parser.Tokenize("if \"if\"#//x"));

    [Fact]
    public void Case_is_ignored_except_where_a_regex_says_otherwise()
    {
        var parser = TextParser.From("""
            %define lex.case insensitive
            %token BEGIN "begin" CONSTANT /(?-i)[A-Z]+/ NAME /[a-z]+/
            %skip ' '
            %%
            s: BEGIN CONSTANT NAME "σοφός" ;
            """);
        Assert.True(parser.TryParse("bEGIN AB Ab ΣΟΦΌΣ").Succeeded);
        Assert.Equal("1:7: unexpected NAME, expected CONSTANT", parser.Errors("BEGIN aB"));
    }

    [Fact]
    public void A_union_takes_text_and_conversions() => Assert.Equal("ab3", TextParser.From("""
        %union { string name; int number; }
        %token <name> ID /[a-z]+/ <number> NUM /\d+/ { int.Parse($text); }
        %type <name> s
        %%
        s: ID NUM { $$ = $1 + ($2 + 1); } ;
        """).Parse("ab2"));

    [Fact]
    public void A_warm_parse_allocates_nothing() => Assert.Equal((0L, 6), new GeneratedProgram().AddGrammar("""
        %token <int> NUM /\d+/ { int.Parse($text) }
        %token '(' %push INITIAL ')' %pop
        %skip /\s+/
        %type <int> sum
        %%
        sum: NUM | sum '+' '(' sum ')' { $$ = $1 + $4 + @4.Line - 2; } ;
        """).Run("""
        var parser = new TestParser();
        int tokens = 0;
        foreach (var token in TestParser.Tokenize("1+(2)".AsSpan())) tokens += token.Length;
        parser.Parse("1 +\n (2 + (3))");
        long before = GC.GetAllocatedBytesForCurrentThread();
        int sum = parser.Parse("1 +\n (2 + (3))".AsSpan());
        return (GC.GetAllocatedBytesForCurrentThread() - before, sum + tokens - 5);
        """));
}

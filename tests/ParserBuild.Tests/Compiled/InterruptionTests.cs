using ParserBuild.Runtime;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Compiled;

/// <summary>Cancellation, and what a conversion may ask or throw, under each engine.</summary>
public class InterruptionTests
{
    public static TheoryData<string> Algorithms => ["lalr", "ll1", "ll1-descent", "nslr"];

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Cancelling_stops_every_kind_of_parse_and_leaves_the_parser_usable(string algorithm)
    {
        object log = new GeneratedProgram().AddGrammar($$"""
            %algorithm {{algorithm}}
            %token N /[0-9]/
            %code { public readonly System.Threading.CancellationTokenSource Source = new(); public int Seen; }
            %%
            s : %empty | s N { if (++Seen == 3) Source.Cancel(); } ;
            """).Run("""
            var parser = new TestParser();
            var token = parser.Source.Token;
            string text = new('1', 1000);
            Action[] parses =
            {
                () => parser.Parse(text, token),
                () => parser.TryParse(text.AsSpan(), out _, token),
                () => parser.ParseTree(text, token),
                () => parser.TryParseTree(text, out _, out _, token),
                () => parser.ParseTree(text),
            };
            string Outcome(Action parse) { try { parse(); return "done"; } catch (OperationCanceledException) { return "cancelled"; } }
            return $"{string.Join(" ", parses.Select(Outcome))} {parser.Seen}";
            """);
        Assert.Equal("cancelled cancelled cancelled cancelled done 3", log);
    }

    [Theory]
    [InlineData("%algorithm lalr\n%token N /[0-9]/\n%%\ns : N* ;")]
    [InlineData("%algorithm ll1\n%token N /[0-9]/\n%%\ns : N* ;")]
    [InlineData("%algorithm nslr\n%token N /[0-9]/\n%%\ns : N* ;")]
    [InlineData("%scannerless\n%%\ns : '1'* ;")]
    public void A_loaded_parser_can_be_cancelled(string grammar)
    {
        TableParser parser = Loaded.From(grammar);
        Assert.Throws<OperationCanceledException>(() => parser.ParseTree("111", new CancellationToken(canceled: true)));
        Assert.Equal("111", parser.ParseTree("111").Text);
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void An_exception_that_is_not_about_the_input_reaches_the_caller(string algorithm)
    {
        var parser = TextParser.From($$"""
            %algorithm {{algorithm}}
            %token <int> N /[a-z]/ {
                throw $text[0] switch
                {
                    'c' => new OperationCanceledException(),
                    'm' => new OutOfMemoryException(),
                    _ => new FormatException("no"),
                };
            }
            %%
            s : N ;
            """);
        Assert.Throws<OperationCanceledException>(() => parser.TryParse("c"));
        Assert.Throws<OutOfMemoryException>(() => parser.TryParse("m"));
        Assert.Equal("1:1: invalid token 'f': no", parser.Errors("f"));
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(Algorithms))]
    public void A_conversion_reports_at_its_own_token_and_knows_its_place(string algorithm)
    {
        var parser = TextParser.From($$"""
            %algorithm {{algorithm}}
            %token <string> N /[0-9]+/ { if ($text.Length > 2) yyerror("too large"); $$ = $"{@$.Start}={@$.Line}:{@$.Column} "; }
            %skip /\s+/
            %type <string> s
            %%
            s : %empty { $$ = ""; } | s N ';' { $$ = $1 + $2; } ;
            """);
        const string Text = "999\n\n  ; 1;\n 888 ;";
        Assert.Equal("1:1: too large\n4:2: too large", parser.Errors(Text));
        Assert.Equal("0=1:1 9=3:5 13=4:2 ", parser.TryParse(Text).Value);
    }

    [Theory]
    [InlineData("lalr")]
    [InlineData("nslr")]
    public void A_conversion_can_start_recovery_or_end_the_parse(string algorithm)
    {
        var parser = TextParser.From($$"""
            %algorithm {{algorithm}}
            %token <string> N /[0-9]/ {
                if ($text[0] == '9') { yyerror("nine"); YYERROR; }
                if ($text[0] == '0') YYABORT;
                $$ = $text.ToString();
            }
            %code { public string Seen = ""; }
            %%
            s : %empty | s N ';' { Seen += $2; } | s error ';' { Seen += "?"; } ;
            """);
        Assert.Equal("1:3: nine", parser.Errors("1;9;2;"));
        Assert.False(parser.TryParse("3;0;4;").Succeeded);
        Assert.Equal("1?23", parser.Field<string>("Seen"));
    }
}

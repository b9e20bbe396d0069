using ParserBuild.Core;
using ParserBuild.Core.Common.Text;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Scannerless;

public class TypedActionTests
{
    private const string Calculator = """
        %scannerless
        %nonassoc '<' "<="
        %left '+' '-'
        %left '*' /(?i)mod/
        %precedence NEGATE
        %right "**"
        %restrict number -/- /[0-9]/
        %type <string> line expr number
        %%
        line : _ expr              { $$ = $expr; } ;
        expr : number _
             | '(' _ expr ')' _    { $$ = $3; }
             | '-' _ expr %prec NEGATE { $$ = $"(-{$3})"; }
             | expr '<' _ expr     { $$ = $"({$1}<{$4})"; }
             | expr "<=" _ expr    { $$ = $"({$1}<={$4})"; }
             | expr ('+' | '-') _ expr { $$ = $"({$1}@{@2.Start}:{$4})"; }
             | expr '*' _ expr     { $$ = $"({$1}*{$4})"; }
             | expr /(?i)mod/ _ expr { $$ = $"({$1}%{$4})"; }
             | expr "**" _ expr    { $$ = $"({$1}^{@2.Start}..{@2.End}:{$4})"; }
             ;
        number : /[0-9]+/          { $$ = $text.ToString(); } ;
        _ : /\s*/ ;
        """;

    [Fact]
    public void Literals_have_precedence_and_take_one_position()
    {
        var parser = TextParser.From(Calculator);
        Assert.Equal("((1@2:(22*3))@9:4)", parser.Parse(" 1+22 * 3- 4"));
        Assert.Equal("(-(2^2..4:(3^5..7:4)))", parser.Parse("-2**3**4"));
        Assert.Equal("((7%(1@8:2))<=((-1)*2))", parser.Parse("7 MoD (1+2) <= -1*2"));
        Assert.False(parser.TryParse("1 < 2 <= 3").Succeeded);
        Assert.False(parser.TryParse("1 * * 2").Succeeded);
    }

    [Fact]
    public void Ebnf_over_literals_has_values_and_text()
    {
        var parser = TextParser.From("""
            %scannerless
            %type <string> s word
            %%
            s    : "<<" separated_list(", ", word)[words] /[!?]/*[marks] ">>"?[closed]
                   { $$ = $"{string.Join("|", $words)} {$marks} {$closed} {$text.Length}"; } ;
            word : /\p{L}/+ { $$ = $text.ToString(); } | "42" { $$ = $"{@1.Line}:{@1.Column}"; } ;
            """);
        Assert.Equal("𐐀é|1:8|b 2 True 16", parser.Parse("<<𐐀é, 42, b!?>>"));
        Assert.Equal(" 0 False 2", parser.Parse("<<"));
    }

    [Fact]
    public void The_actions_of_a_soap_file_are_partial_methods()
    {
        const string grammar = """
            SOAP 1
            S' = <BOF> S ";" <EOF>   @ done
            S = word | S " " word    @ unwritten
            word = "a" @ class @ | "bc" | "d" @ Default
            """;
        var code = new StringWriter();
        var file = new SourceFile("Test.soap", grammar);
        Generator.Run(file, new GeneratorOptions(), CancellationToken.None).WriteCode(code, CancellationToken.None);
        object log = new GeneratedProgram().AddSource(code.ToString(), "Test.g.cs").Run(
            """var parser = new TestParser(); parser.Parse("bc d a;"); return parser.Log;""",
            """
            partial class TestParser
            {
                public string Log = "";
                partial void @class(ReadOnlySpan<char> text) => Log += $"[{text.ToString()}]";
                partial void done(ReadOnlySpan<char> text) => Log += $"<{text.ToString()}>";
            }
            """);
        Assert.Equal("[bc][a]<bc d a;>", log);
    }

    [Fact]
    public void The_manuals_grammar_works()
    {
        string manual = File.ReadAllText(Path.Combine(Repository.Root, "docs", "scannerless.md"));
        var parser = TextParser.From(manual.Split("```yacc")[1].Split("```")[0]);
        Assert.Equal(512, parser.Parse("let letter = 2 in letter ** 3 ** letter # a comment\n"));
        Assert.Equal(4, parser.Parse("let x = 10 # ten\rin (x + 2) / 3 # + 1"));
        Assert.False(parser.TryParse("let in = 1 in 2").Succeeded);
        Assert.False(parser.TryParse("let x = 1 inx").Succeeded);
    }
}

using Microsoft.CodeAnalysis.CSharp;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Common.UserCode;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Syntax;

/// <summary>In these texts, <c>~</c> stands for a backslash and a line end.</summary>
public class SplicedCommentTests
{
    private static readonly string[] Splices = ["\\\n", "\\\r\n", "\\ \t\n", "\\\n\\\n"];

    public static TheoryData<string> Comments =>
    [
        "/~* } ' */",
        "/* } \" *~/",
        "/~* } *~/",
        "/~*/ } */",
        "/**~/",
        "/* * *~ } **~/",
        "/~/ }\n",
        "/~/ } ~ }\n",
    ];

    [TheoryWith(Needs.Bison)]
    [MemberData(nameof(Comments))]
    public void An_action_ends_where_Bison_ends_it(string comment)
    {
        foreach (string splice in Splices)
        {
            string grammar = $$"""
                %{ {{comment}} %}
                %%
                s : 'a' { {{comment}} } 'b' { f("*/"); } t { {{comment}} } ;
                t : 'c' { /* plain */ } | 'd' { {{comment}} } ;

                """;
            BisonListing.AssertSame(grammar.Replace("~", splice), comment);
        }
    }

    [Theory]
    [MemberData(nameof(Comments))]
    public void The_compiler_finds_the_same_tokens_in_the_same_places(string comment)
    {
        foreach (string splice in Splices.Append("\\\r"))
        {
            string code = $"{{ a(); {comment} b(); /* plain */ c(\"/*\"); }}".Replace("~", splice);
            string forCompiler = CodeScanner.WithoutSplicedComments(code);
            var statement = SyntaxFactory.ParseStatement(forCompiler);

            Assert.Empty(statement.GetDiagnostics());
            Assert.Equal("a ( ) ; b ( ) ; c ( \"/*\" ) ;", TokensOf(code));
            Assert.Equal(
                Scan(code, out _).Tokens.Select(token => new SourceFile("", code).PositionOf(token.Span.Start)),
                statement.DescendantTokens().ToArray()[1..^1].Select(token => new SourceFile("", forCompiler).PositionOf(token.SpanStart)));
        }
    }

    [Fact]
    public void A_parser_with_them_compiles_and_runs()
    {
        const string grammar = """
            %{ /~* } */ const int One = 1; %}
            %token <int> NUM /[0-9]+/ { int.Parse($text) /* } *~/ }
            %type <int> s
            %%
            s : NUM { /~* $2 } *~/ $$ = Twice($1) + One; /~/ }
                    } ;
            %%
            static int Twice(int n) => /* *~/ 2 * n;
            """;

        Assert.Equal(41, TextParser.From(grammar.Replace("~", "\\\n")).Parse("20"));
    }

    [Theory]
    [InlineData("{ a(); // C:~ b(); }")]
    [InlineData("{ a(); /* *~/ still } a comment */ b(); }")]
    [InlineData("{ a(); /* *~/ it's 2\" wide, *~/ \"quoted\" */ b(); }")]
    [InlineData("{ a(); /* *~* b */ b(); }")]
    [InlineData("{ a(@\"/~* *~/\"); }")]
    public void Valid_CSharp_means_what_it_means_in_CSharp(string text)
    {
        string code = text.Replace("~", "\\\n");
        var statement = SyntaxFactory.ParseStatement(code);

        Assert.Empty(statement.GetDiagnostics());
        Assert.Equal(string.Join(' ', statement.DescendantTokens().ToArray()[1..^1]), TokensOf(code));
        Assert.Equal(code, CodeScanner.WithoutSplicedComments(code));
    }

    [Fact]
    public void One_that_is_never_closed_is_reported_at_its_mark()
    {
        Assert.Null(Scan("{ /\\\n* }", out IReadOnlyList<Diagnostic> diagnostics));

        Assert.Equal([("PB1102", 2, 6)], diagnostics.Select(each => (each.Code.Id, each.Span.Start, each.Span.End)));
    }

    private static string TokensOf(string code) =>
        string.Join(' ', Scan(code, out _).Tokens.Select(token => code[token.Span.Start..token.Span.End]));

    private static CodeBlock Scan(string code, out IReadOnlyList<Diagnostic> diagnostics)
    {
        var file = new SourceFile("a.y", code);
        var bag = new DiagnosticBag(file);
        CodeBlock block = CodeScanner.ScanBraced(file, 0, bag);
        diagnostics = bag.ToSortedList();
        return block;
    }
}

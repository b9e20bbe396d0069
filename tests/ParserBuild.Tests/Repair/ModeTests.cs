using ParserBuild.Runtime;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Repair;

/// <summary>Strings and comments that are read in modes of their own.</summary>
public class ModeTests
{
    private const string Rest = "\nb = 2; # note\nc = \"d\";\ne = 1;";

    private static readonly TableParser ManyLines = Parser(textOfString: "[^\"$]");
    private static readonly TableParser OneLine = Parser(textOfString: "[^\"$\\n]");

    [Theory]
    [InlineData("a = \"abc;", Rest, "1:9: '\"' is missing, to close '\"' at 1:5", "a = \"abc\";")]
    [InlineData("a = \"abc;", "\nb = 2;\n", "1:9: '\"' is missing, to close '\"' at 1:5", "a = \"abc\";")]
    [InlineData("a = \"x ${y} z", Rest, "1:14: '\"' is missing, to close '\"' at 1:5; ';' is missing", "a = \"x ${y} z\";")]
    [InlineData("a = b\";", Rest, "1:6: '\"' is extra", "a = b;")]
    [InlineData("a = 1; /* x /* y", "\nb = 2;", "1:8: '*/*/' is missing, to close '/* x /* y'", "a = 1; /* x /* y*/*/")]
    [InlineData("a = 1; /* some\nwords", "", "1:8: '*/' is missing, to close '/* some...'", "a = 1; /* some\nwords*/")]
    public void One_that_is_not_closed_does_not_spoil_the_rest(string start, string rest, string message, string mended) =>
        Assert.All([ManyLines, OneLine], parser =>
        {
            Repaired repaired = Repaired.By(parser, start + rest).Check(parser);
            Assert.Equal((message, mended + rest), (repaired.Messages, repaired.Fixed));
        });

    [Fact]
    public void The_comments_after_it_are_still_comments() =>
        Assert.Equal("# note", Assert.Single(Repaired.By(ManyLines, $"a = \"abc;{Rest}").Tree.Comments()).Text);

    [Fact]
    public void An_error_in_what_an_unclosed_comment_had_swallowed_is_reported() => Assert.Equal(
        [1, 7],
        Repaired.By(OneLine, "/* note\na = 1;\na = 2;\na = 3;\na = 4;\na = 5;\nb = ;").Check(OneLine).Errors.Select(error => error.Line));

    [Fact]
    public void A_string_of_several_lines_is_left_alone() =>
        Assert.Equal("3:5: name or number is missing before ';'", Repaired.By(ManyLines, "a = \"x\ny\";\nb = ;").Messages);

    [Fact]
    [Trait("Speed", "Slow")]
    public void Any_mixture_gives_a_lossless_tree_and_edits_that_mend_it()
    {
        var random = new Random(1);
        string[] pieces = ["a", " = ", "\"", "${", "}", ";", "\n", "/*", "*/", "1", "+", "$", " ", "a = 1;"];
        foreach (int _ in Seeds.Take(1500))
        {
            string text = string.Concat(random.GetItems(pieces, random.Next(16)));
            foreach (TableParser parser in (TableParser[])[ManyLines, OneLine])
            {
                // The mended text may have fewer tokens than the tree: two pieces of a string join once what parted them is gone.
                Repaired repaired = Repaired.By(parser, text);
                TreeLaws.Check(repaired.Tree, text, text);
                Assert.True(Repaired.By(parser, repaired.Fixed).Errors.Count == 0, $"[{text}] became [{repaired.Fixed}]");
                Assert.NotEmpty(parser.Complete(text, random.Next(text.Length + 1)).OpenRules);
            }
        }
    }

    private static TableParser Parser(string textOfString) => Loaded.From($$"""
        %define parse.recovery repair
        %token NAME "name" /[a-z]+/
        %token NUM "number" /[0-9]+/
        %token QUOTE "\"" %push String
        %token CLOSE "}" %pop
        %skip /\s+/ /#[^\n]*/
        %skip "/*" %push Comment
        %mode Comment { %skip "/*" %push Comment
                        %skip "*/" %pop
                        %skip /(?s:.)/ }
        %mode String { %token TEXT "text" /{{textOfString}}+/
                       %token OPEN "${" %push INITIAL
                       %token QUOTE %pop }
        %left '+'
        %%
        file : (NAME '=' exp ';')* ;
        exp  : NUM | NAME | exp '+' exp | QUOTE (TEXT | OPEN exp CLOSE)* QUOTE ;
        """);
}

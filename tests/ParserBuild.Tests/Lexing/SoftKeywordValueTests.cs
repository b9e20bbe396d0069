using ParserBuild.Core;
using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Lexing;

public class SoftKeywordValueTests
{
    private const string Grammar = """
        %define lex.case insensitive
        %token <string> ID /"[^"]*"/ { $text.Slice(1, $text.Length - 2).ToString() }
            /(?-i)[a-z]+/ { $text.ToString() }
            /(?-i)[A-Z]+/ { "upper " + $text.ToString() }
        %keyword ID "limit"
        %skip / /
        %type <string> s
        %%
        s : ID | s ID { $$ = $1 + "," + $2; } | '!' "limit" { $$ = "keyword"; } ;
        """;

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("lalr")]
    [InlineData("nslr")]
    [InlineData("ll1")]
    [InlineData("ll1-descent")]
    public void As_a_name_it_has_the_value_that_the_names_own_regex_gives(string algorithm)
    {
        var parser = TextParser.From(Grammar, new GeneratorOptions { Algorithm = AlgorithmNames.Parse(algorithm) });

        Assert.Equal("limit,a b,limit,upper X,limit,upper LIMIT,other", parser.Parse("limit \"a b\" limit X limit LIMIT other"));
        Assert.Equal("keyword,limit", parser.Parse("! limit limit"));
    }
}

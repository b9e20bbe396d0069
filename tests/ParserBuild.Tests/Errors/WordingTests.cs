using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Errors;

public class WordingTests
{
    private static readonly TextParser Parser = TextParser.From("""
        %token <byte> NUM /[0-9]+/ { byte.Parse($text) }
        %token QUOTE "\"" %push Text
        %mode Text {
          %token WORD /[a-z]+/
          %token QUOTE %pop
        }
        %%
        s : NUM | QUOTE (WORD | '$')* QUOTE ;
        """);

    [Theory]
    [InlineData(" ", "1:1: unexpected space, expected NUM or '\"'")]
    [InlineData("1\t", "1:2: unexpected tab, expected end of input")]
    [InlineData("1\n", "1:2: unexpected end of line, expected end of input")]
    [InlineData("\"a$\"", "1:3: the grammar allows '$' here, but the lexer is in a mode that does not read it")]
    [InlineData("256", "1:1: invalid token '256': Value was either too large or too small for an unsigned byte.")]
    public void An_error_says_what_was_found(string input, string error) => Assert.Equal(error, Parser.Errors(input));
}

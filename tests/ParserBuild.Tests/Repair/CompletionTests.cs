using ParserBuild.Runtime;

namespace ParserBuild.Tests.Repair;

/// <summary>In each text, '¦' is the caret.</summary>
public class CompletionTests
{
    [Theory]
    [InlineData("for i ¦", "',' '=' 'in'", "")]
    [InlineData("for i i¦n x do end", "',' '=' 'in'", "in")]
    [InlineData("for i ¦in x do end", "',' '=' 'in'", "in")]
    [InlineData("for i i¦", "',' '=' 'in'", "i")]
    [InlineData("local ¦", "name 'function'", "")]
    [InlineData("a.¦(1)", "name", "")]
    [InlineData("x = = 1 f(a b) if y z() end a:¦ ) )", "name", "")]
    [InlineData("a. -- no¦te", "", "")]
    [InlineData("a. -- note¦\nb", "", "")]
    [InlineData("a. --[[ note ]]¦", "name", "")]
    public void It_lists_the_tokens_that_can_stand_at_the_caret(string text, string tokens, string typed)
    {
        Completion completion = Complete(text);

        Assert.Equal(tokens, string.Join(' ', completion.Tokens));
        Assert.Equal(typed, text.Replace("¦", "")[completion.Span.Start..completion.Span.End]);
    }

    [Theory]
    [InlineData("¦", "statement", "chunk at 1:1")]
    [InlineData("x = 1 + ¦", "expression", "exp at 1:5, stat at 1:1, block at 1:1, chunk at 1:1")]
    [InlineData("do f(1); ¦", "statement", "block at 1:4, stat at 1:1, block at 1:1, chunk at 1:1")]
    [InlineData("x y = 1\nwhile {¦", "expression", "table at 2:7, exp at 2:7, stat at 2:1, block at 1:1, chunk at 1:1")]
    public void It_names_the_phrases_and_the_open_rules(string text, string phrases, string rules)
    {
        Completion completion = Complete(text);

        Assert.Equal((phrases, rules), (string.Join(' ', completion.Phrases), string.Join(", ", completion.OpenRules)));
    }

    [Fact]
    public void A_token_has_a_text_only_if_it_has_just_one() => Assert.Equal(
        [("NAME", "name", null), ("\"function\"", "'function'", "function")],
        Complete("local ¦").Tokens.Select(token => (token.Kind, token.Name, token.Text)));

    [Fact]
    public void An_offset_outside_the_text_is_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => Repaired.Lua.Complete("x", 2));
        Assert.Throws<ArgumentOutOfRangeException>(() => Repaired.Lua.Complete("x", -1));
    }

    private static Completion Complete(string text) => Repaired.Lua.Complete(text.Replace("¦", ""), text.IndexOf('¦'));
}

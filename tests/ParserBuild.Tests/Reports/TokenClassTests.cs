using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.Reports.Html;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Reports;

public class TokenClassTests
{
    [Theory]
    [InlineData("%token T \"name\" /[a-z]+/", true)]
    [InlineData("%token T /[a-z]+/", true)]
    [InlineData("%token T \"d\" /[a-z]/", true)]
    [InlineData("%token T \"newline\" /\\n/", true)]
    [InlineData("%token T \"if\" /if+/", true)]
    [InlineData("%token T \"goto\"\n%skip / /", false)]
    [InlineData("%token <string> T \"goto\"\n%skip / /", false)]
    [InlineData("%token T \"goto\" /(?i)goto/", false)]
    [InlineData("%token T \"<=\" /<=/ /≤/", false)]
    [InlineData("%token T", true)]
    [InlineData("%token <int> T \"number\"", true)]
    [InlineData("%token <int> T \"+=\"", false)]
    [InlineData("%token T \"goto\"", false)]
    public void A_token_is_a_class_unless_it_is_the_text_that_it_shows(string declaration, bool isClass)
    {
        Grammar grammar = Pipeline.Run($"{declaration}\n%%\ns : T ';' {{ }} ;\n").Table.Grammar;

        Assert.Equal([isClass, false], grammar.Rules[1].Right.Select(new TokenClasses(grammar).Contains));
    }

    [Fact]
    public void A_set_of_characters_is_a_class_and_one_character_is_not()
    {
        Grammar grammar = Pipeline.Run("%scannerless\n%%\ns : '#' /[0-9]/ ;\n").BackEnd.Grammar;
        var classes = new TokenClasses(grammar);

        Assert.Equal([false, true], new[] { '#', '7' }.Select(c => classes.Contains(grammar.Characters.TerminalOf(c))));
    }
}

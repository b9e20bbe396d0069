using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.Rewriting;

namespace ParserBuild.Tests.Grammars;

/// <summary>What a grammar tells the later stages about its notation.</summary>
public class NotationAnswerTests
{
    [Theory]
    [InlineData("Test.y", "%% s: a b ; a: 'a' ; b: 'b' ;\n")]
    [InlineData("Test.soap", "SOAP 1\nG = <BOF> s <EOF>\ns = a b\na = \"a\"\nb = \"b\"\n")]
    public void A_notation_writes_declarations_that_its_front_end_reads(string path, string text)
    {
        Grammar grammar = Reading.Of(text, path).Grammar;
        Symbol Named(string name) => grammar.Symbols.Single(symbol => symbol.Name == name);
        string exclusion = grammar.Notation.Write(Named("s"), [Named("a"), Named("b")]);
        string restriction = grammar.Notation.Write(new Restriction([Named("a")], [Named("a"), Named("b")], grammar.File.Span(0, 0)));

        Grammar amended = Reading.Of($"{text}{exclusion}\n{restriction}\n", path).Grammar;
        Assert.Equal(["s: a", "s: b"], amended.Exclusions.Select(each => each.Rule.ToString()));
        Assert.Equal("a -/- a b", Assert.Single(amended.Restrictions).Sides);
    }

    [Theory]
    [InlineData("Test.y", "%% s: 'a' ;", "$end error $undefined 'a' $accept s", 6, false)]
    [InlineData("Test.soap", "SOAP 1\nG = <BOF> s <EOF>\ns = \"a\"", "G s <EOF> \"a\"", 5, true)]
    public void A_notation_numbers_the_symbols_in_its_own_way(string path, string text, string order, int count, bool needsThesisTables)
    {
        Grammar grammar = Reading.Of(text, path).Grammar;
        Assert.Equal((order, count), (string.Join(' ', grammar.Numbering.Order), grammar.Numbering.SymbolCount));
        Assert.Equal(needsThesisTables, grammar.Notation.NeedsThesisTables);
    }

    [Fact]
    public void A_soap_grammar_with_tokens_is_not_rewritten()
    {
        var file = new SourceFile("Test.soap", "SOAP 1\nG = <BOF> s <EOF>\ns = s a | b\n");
        var diagnostics = new DiagnosticBag(file);

        Assert.Null(GrammarRewriter.Run(file, Rewrites.All, diagnostics, default));
        Assert.StartsWith("A grammar in Salomon's notation cannot be rewritten.", Assert.Single(diagnostics.ToSortedList()).Message);
    }
}

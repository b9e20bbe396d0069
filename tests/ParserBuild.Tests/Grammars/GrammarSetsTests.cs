using ParserBuild.Core;
using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Grammars;

public class GrammarSetsTests
{
    [Theory]
    [MemberData(nameof(Textbook.Names), MemberType = typeof(Textbook))]
    public void Textbook_sets_hold(string name)
    {
        Compilation compilation = Pipeline.Run(Textbook.All[name].Text);
        var sets = new GrammarSets(compilation.Grammar, CancellationToken.None);

        Assert.Equal(Textbook.All[name].Sets, compilation.Grammar.Nonterminals.Skip(1).Select(Describe));
        Assert.Equal(Textbook.All[name].LlConflictCells, compilation.LlConflictCells);

        string Describe(Symbol symbol) =>
            $"{symbol}{(sets.IsNullable(symbol) ? "?" : "")} / {Names(sets.First(symbol))} / {Names(sets.Follow(symbol))}";

        string Names(BitSet set) =>
            string.Join(' ', set.Members().Select(i => compilation.Grammar.Symbols[i].Name).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void Sets_of_random_grammars_follow_the_definitions()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            Compilation compilation = Pipeline.Run(RandomGrammar.Create(seed).ToText());
            Grammar grammar = compilation.Grammar;
            var sets = new GrammarSets(grammar, CancellationToken.None);
            var expected = new Definitions(grammar);
            foreach (Symbol symbol in grammar.Nonterminals)
            {
                Assert.Equal(expected.Nullable.Contains(symbol), sets.IsNullable(symbol));
                Assert.Equal([.. expected.First[symbol]], sets.First(symbol).Members());
                Assert.Equal([.. expected.Follow[symbol]], sets.Follow(symbol).Members());
            }

            var cells =
                from rule in grammar.Rules
                from terminal in expected.FirstOf(rule.Right, expected.Follow[rule.Left])
                select (rule.Left, terminal);
            Assert.Equal(cells.CountBy(cell => cell).Count(cell => cell.Value > 1), compilation.LlConflictCells);
        }
    }
}

using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Patterns;
using ParserBuild.Core.Patterns.Automata;

namespace ParserBuild.Tests.Grammars;

/// <summary>The examples in the comments of the front end, of the patterns and of the collections.</summary>
public class WorkedExampleTests
{
    private static CancellationToken None => CancellationToken.None;

    [Fact]
    public void Deduction_proves_premises_before_conclusions()
    {
        var deduction = new Deduction(4);
        deduction.Add(0, [1, 2]);
        deduction.Add(1, []);
        deduction.Add(2, [1]);
        deduction.Add(3, [3]);
        Assert.Equal([true, true, true, false], deduction.Solve(out List<int> proofs));
        Assert.Equal([1, 2, 0], proofs);
    }

    [Fact]
    public void The_nodes_of_a_cycle_share_one_set()
    {
        var graph = new Digraph(3);
        graph.Add(0, 1);
        graph.Add(1, 0);
        graph.Add(1, 2);
        BitSet[] sets = [['a'], ['b'], ['c']];
        graph.Close(sets, None);
        Assert.Equal(["abc", "abc", "c"], sets.Select(set => string.Concat(set.Select(member => (char)member))));
        Assert.Same(sets[0], sets[1]);
    }

    [Fact]
    public void Two_sets_that_overlap_give_four_classes()
    {
        var alphabet = Alphabet.Of([CodePointSet.Range('a', 'z'), CodePointSet.Range('0', '9').Union(CodePointSet.Of('e'))], None);
        Assert.Equal([0, 1, 2, 3, 2], "!7aez".Select(c => alphabet.ClassOf(c)));
    }

    [Fact]
    public void Minimising_joins_states_and_then_classes()
    {
        PatternDfa subsets = DfaOf("ab|cb");
        PatternDfa minimal = Minimizer.Minimize(subsets, winner => winner, None);
        Assert.Equal((5, 4), (subsets.StateCount, minimal.StateCount));
        Assert.Equal(minimal.Alphabet.ClassOf('a'), minimal.Alphabet.ClassOf('c'));
    }

    [Fact]
    public void A_lazy_repetition_ends_at_the_first_match()
    {
        PatternDfa dfa = DfaOf("a.*?b");
        int StateAfter(string text) => text.Aggregate(dfa.Starts[0], (state, c) => dfa.Next[state][dfa.Alphabet.ClassOf(c)]);
        Assert.Equal(0, dfa.Winners[StateAfter("ab")]);
        Assert.Equal(0, StateAfter("abb"));
    }

    [Theory]
    [InlineData("%inline op: '+' | '-' ; %% s: op 'x' op ;", "s: '+' 'x' '+'; s: '+' 'x' '-'; s: '-' 'x' '+'; s: '-' 'x' '-'")]
    [InlineData("%% s: ('x' ',')* 'x' ;", "s: 'x'; s: ('x' ',')+ 'x'")]
    [InlineData("%scannerless %% s: \"if\" x \"if\" /[0-9]/ ; x: /[0-9]/ ;", "s: \"if\" x \"if\" /[0-9]/; x: /[0-9]/@2")]
    public void The_written_rules_are_lowered_as_described(string text, string rules) =>
        Assert.Equal(rules, string.Join("; ", Reading.Clean(text).Rules.Where(rule => rule.Left.Identifier is not null)));

    [Fact]
    public void Types_follow_from_members()
    {
        Grammar grammar = Reading.Clean("%token <int> N %% s: (N ',' N)+ '!' N? ','? ';'* { F($1, $3, $4, $5); } ;");
        Assert.Equal(["List<(int, int)>", null, "int?", "bool", "int"], grammar.Rules[1].Right.Select(symbol => symbol.Tag?.Text));
    }

    [Fact]
    public void A_cycle_may_pass_over_what_can_be_empty()
    {
        Diagnostic cycle = Assert.Single(Reading.Of("%% a: b | 'x' ; b: c a ; c: %empty ;").Diagnostics);
        Assert.Contains("(a -> b -> a)", cycle.Problem, StringComparison.Ordinal);
    }

    private static PatternDfa DfaOf(string regex)
    {
        Pattern pattern = Reading.Clean($"%token T /{regex}/ %% s: T ;").Lexicon.Rules[0].Pattern;
        return new SubsetBuilder([pattern], None).Build([([0], default)], None);
    }
}

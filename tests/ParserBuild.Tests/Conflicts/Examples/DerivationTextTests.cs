using ParserBuild.Core.Conflicts.Examples;

namespace ParserBuild.Tests.Conflicts.Examples;

public class DerivationTextTests
{
    [Fact]
    public void A_tree_has_a_rule_to_a_line()
    {
        ConflictExample example = ExampleFinderTests.FirstExample("%% s: 'p' e ';'; e: e '+' e | 'n';");

        Assert.Equal(["s: 'p' [e] ';'", "  e: e '+' [e]", "    e: e . '+' e"], DerivationText.Tree(example.First));
        Assert.Equal(["e: [e] '+' e", "  e: e '+' e ."], DerivationText.Tree(example.Focus().Second));
        Assert.Equal("e '+' e . '+' e", DerivationText.Sentence(example.Focus().First));
    }

    [Fact]
    public void Unit_rules_share_a_line_and_empty_symbols_are_marked()
    {
        ConflictExample example = ExampleFinderTests.FirstExample("%% s: a | z; a: b; b: c; c: 'x' o; z: 'x'; o: %empty;");

        Assert.Equal(["$accept: [s] $end", "  s -> z: 'x' ."], DerivationText.Tree(example.First));
        Assert.Equal(["$accept: [s] $end", "  s -> ... -> c: 'x' [o]", "    o: %empty ."], DerivationText.Tree(example.Second));
    }

    [Fact]
    public void An_ambiguous_phrase_may_end_at_the_dot()
    {
        ConflictExample focus = ExampleFinderTests.FirstExample("%% s: 'p' t ';'; t: a | b; a: 'x'; b: 'x';").Focus();

        Assert.Equal(["t -> a: 'x' .", "t -> b: 'x' ."], [.. DerivationText.Tree(focus.First), .. DerivationText.Tree(focus.Second)]);
    }

    [Fact]
    public void A_wide_rule_keeps_what_is_near_the_dot()
    {
        string padding = string.Join(' ', Enumerable.Repeat("PADDING", 40));
        ConflictExample example = ExampleFinderTests.FirstExample($"%token PADDING %% s: {padding} e {padding}; e: e '+' e | 'n';");

        Assert.Matches(@"^\.\.\. (PADDING )+e '\+' e \. '\+' e (PADDING )+\.\.\.$", DerivationText.Sentence(example.First));
        Assert.Matches(@"^s: \.\.\. (PADDING )+\[e\] (PADDING )+\.\.\.$", DerivationText.Tree(example.First)[0]);
        Assert.All(
            [DerivationText.Sentence(example.First), .. DerivationText.Tree(example.First)],
            line => Assert.InRange(line.Length, 1, 88));
    }

    [Fact]
    public void A_deep_tree_keeps_its_top_and_its_dot()
    {
        string chain = string.Concat(Enumerable.Range(0, 30).Select(i => $"n{i}: '(' n{i + 1};"));
        List<string> lines = DerivationText.Tree(ExampleFinderTests.FirstExample($"%% {chain} n30: n30 '+' n30 | 'n';").First);

        Assert.Equal(
            ["n0: '(' [n1]", "n1: '(' [n2]", "n2: '(' [n3]", "... 18 more rules", "n21: '(' [n22]"],
            lines.Take(5).Select(line => line.Trim()));
        Assert.Equal("n30: n30 . '+' n30", lines[^1].Trim());
    }
}

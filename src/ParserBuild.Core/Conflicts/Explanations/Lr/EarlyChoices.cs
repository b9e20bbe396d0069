using ParserBuild.Core.Conflicts.Examples;
using ParserBuild.Core.Conflicts.Explanations.Losses;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Conflicts.Explanations.Lr;

/// <summary>Words the causes in which no ambiguity was found, so that the parser must choose too early.</summary>
internal static class EarlyChoices
{
    /// <param name="tokens">What <see cref="LookaheadProbe"/> proved.</param>
    /// <param name="first">The first rule to reduce, or null for the shift.</param>
    public static Diagnosis Diagnose(Grammar grammar, ConflictExample? example, int? tokens, Rule? first, Rule second)
    {
        bool isProven = tokens is not null || example is { IsExhaustive: true };
        Rule[] actions = [.. new[] { first, second }.OfType<Rule>().Where(rule => rule.Left.IsMidRule)];
        if (actions.Length > 0) return MidRuleActions(grammar, actions, isProven);

        string how = HowToPutOff(grammar, ReducingTrees(example, first)) + LossWording.AfterRewrite(grammar);
        if (!isProven)
        {
            const string Summary = "an ambiguity or a need for more lookahead; the search ran out before it showed which";
            return new(CauseKind.Undecided, Summary, $"If a later token decides, put off the choice: {how}");
        }

        bool isBounded = tokens is > 1 and < LookaheadProbe.Unbounded;
        string enough = isBounded ? Invariant($"{tokens} tokens would decide") : "a later token decides";
        string summary = $"not an ambiguity but a need for more lookahead, as {enough}";
        return new(CauseKind.Lookahead, summary, $"Put off the choice: {how}");
    }

    private static Diagnosis MidRuleActions(Grammar grammar, Rule[] actions, bool isProven)
    {
        const string TooEarly = "must run before the parser knows which rule it is in";
        const string MoveOne = "Move it past the symbol where the rules part, or to the end of its rule.";
        const string MoveBoth =
            "Move them past the symbol where the rules part, or, if they do the same, into one empty rule that both use.";

        string names = Wording.List([.. actions.Select(rule => $"{rule.Left} ({Wording.Line(rule.Span, grammar)})")]);
        string doubt = isProven ? "" : " The search for an ambiguity ran out, so a conflict may remain.";
        string caveats = doubt + LossWording.AfterRewrite(grammar);
        return actions.Length == 1
            ? new(CauseKind.MidRuleAction, $"the mid-rule action {names} {TooEarly}", MoveOne + caveats)
            : new(CauseKind.MidRuleAction, $"one of the mid-rule actions {names} {TooEarly}", MoveBoth + caveats);
    }

    /// <summary>The derivations of the example that reduce at the conflict.</summary>
    private static Derivation[] ReducingTrees(ConflictExample? example, Rule? first)
    {
        if (example is null) return [];
        return first is null ? [example.Second] : [example.First, example.Second];
    }

    private static string HowToPutOff(Grammar grammar, Derivation[] reducing)
    {
        string?[] places = Array.ConvertAll(reducing, tree => PlaceToInline(grammar, tree));
        if (places.Length == 0 || places.Contains(null))
        {
            return "let both readings share their rules until they differ, or have the lexer look ahead.";
        }

        string hints = string.Concat(reducing.Select(InlineOptionHint).Distinct());
        return $"write out the alternatives of {string.Join(", and of ", places)}.{hints}";
    }

    private static string InlineOptionHint(Derivation tree) =>
        tree.NodeWithDot().Symbol is { IsGenerated: true, Name: [.., '?'] name }
            ? $" {Wording.AsInlineOption(name)} in place of {name} does that."
            : "";

    /// <summary>
    /// Names the reduced nonterminal and the rule above it, if writing it out there removes the reduction.
    /// For that, the rule must go on past the dot, and the nonterminal must not be recursive.
    /// </summary>
    private static string? PlaceToInline(Grammar grammar, Derivation tree)
    {
        Derivation reduced = tree.NodeWithDot();
        Derivation? parent = tree.Nodes().FirstOrDefault(node => node.Children.Contains(reduced));
        if (parent is not { Rule.Index: > 0 } || parent.DotOffset == parent.Length) return null;
        bool isRecursive = Array.Exists(grammar.RulesOf(reduced.Symbol), rule => rule.Right.Contains(reduced.Symbol));
        return isRecursive ? null : $"{reduced.Symbol} in {Wording.Cite(parent.Rule, grammar)}";
    }
}

using ParserBuild.Core.Conflicts.Examples;
using ParserBuild.Core.Conflicts.Explanations.Losses;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Conflicts.Explanations;

/// <summary>Words the causes in which no ambiguity was found: the parser must choose before it has read what would decide.</summary>
internal static class EarlyChoices
{
    /// <param name="tokens">What <see cref="LookaheadProbe"/> proved.</param>
    /// <param name="first">The first rule to reduce, or null for the shift.</param>
    public static Diagnosis Diagnose(Grammar grammar, ConflictExample? example, int? tokens, Rule? first, Rule second)
    {
        bool isProven = tokens is not null || example is { IsExhaustive: true };
        Rule[] actions = [.. new[] { first, second }.OfType<Rule>().Where(rule => rule.Left.IsMidRule)];
        if (actions.Length > 0)
        {
            string lines = Wording.List([.. actions.Select(rule => $"{rule.Left.Name} ({Wording.Line(rule.Span, grammar)})")]);
            string caveats = isProven ? "" : " The search for an ambiguity ran out, so a conflict may remain.";
            caveats += LossWording.AfterRewrite(grammar);
            return actions.Length == 1
                ? new(CauseKind.MidRuleAction, $"the mid-rule action {lines} must run before the parser knows which rule it is in",
                    $"Move it past the symbol where the rules part, or to the end of its rule.{caveats}")
                : new(CauseKind.MidRuleAction, $"one of the mid-rule actions {lines} must run before the parser knows which rule it is in",
                    "Move them past the symbol where the rules part, or, if they do the same, into one empty rule that both use."
                    + caveats);
        }

        string cure = PutOff(grammar, example, first is null) + LossWording.AfterRewrite(grammar);
        if (!isProven)
        {
            return new(CauseKind.Undecided, "an ambiguity or a need for more lookahead; the search ran out before it showed which", $"If a later token decides, {cure}");
        }

        string enough = tokens is > 1 and < LookaheadProbe.Unbounded ? Invariant($"{tokens} tokens would decide") : "a later token decides";
        return new(CauseKind.Lookahead, $"not an ambiguity but a need for more lookahead, as {enough}", char.ToUpperInvariant(cure[0]) + cure.Substring(1));
    }

    private static string PutOff(Grammar grammar, ConflictExample? example, bool firstShifts)
    {
        Derivation[] reducing = example is null ? [] : firstShifts ? [example.Second] : [example.First, example.Second];
        string?[] steps = Array.ConvertAll(reducing, tree => Inlining(grammar, tree));
        return steps.Length > 0 && Array.TrueForAll(steps, step => step is not null)
            ? $"put off the choice: write out the alternatives of {string.Join(", and of ", steps)}.{string.Concat(reducing.Select(AsInlineOption).Distinct())}"
            : "put off the choice: let both readings share their rules until they differ, or have the lexer look ahead.";
    }

    private static string AsInlineOption(Derivation tree) =>
        tree.Nodes().First(node => node.Dot is not null).Symbol is { IsGenerated: true, Name: [.., '?'] name } ? $" {Wording.AsInlineOption(name)} in place of {name} does that." : "";

    /// <summary>Where writing a nonterminal out removes the reduction: right under the rule that goes on past the dot, and not recursive.</summary>
    private static string? Inlining(Grammar grammar, Derivation tree)
    {
        Derivation reduced = tree.Nodes().First(node => node.Dot is not null);
        Derivation? parent = tree.Nodes().FirstOrDefault(node => Array.IndexOf(node.Children, reduced) >= 0);
        if (parent is not { Rule.Index: > 0 } || parent.DotOffset == parent.Length) return null;
        bool isRecursive = Array.Exists(grammar.RulesOf(reduced.Symbol), rule => Array.IndexOf(rule.Right, reduced.Symbol) >= 0);
        return isRecursive ? null : $"{reduced.Symbol.Name} in {Wording.Cite(parent.Rule, grammar)}";
    }
}

using ParserBuild.Core.Conflicts.Examples;
using ParserBuild.Core.Conflicts.Explanations.Losses;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Explanations;

/// <summary>Looks in the two parses of an ambiguous phrase for the usual mistakes.</summary>
internal sealed class Ambiguities(GrammarSets sets, NestingFinder shapes)
{
    private string AfterRewrite => LossWording.AfterRewrite(sets.Grammar);

    /// <param name="first">The first rule to reduce, or null for the shift.</param>
    public Diagnosis Diagnose(ConflictExample example, Rule? first, Rule second)
    {
        Rule[] used = [.. example.First.Nodes().Concat(example.Second.Nodes()).Select(node => node.Rule).OfType<Rule>().Distinct()];
        (string why, string cure) = Twins(first, second) ?? Lists(used) ?? Empties(example, first, second) ?? Overlap(example, first, second);
        return new Diagnosis(CauseKind.Ambiguity, $"the grammar is ambiguous, as {why}", cure);
    }

    private static (string, string) Overlap(ConflictExample example, Rule? first, Rule second)
    {
        const string Rewrite = "If the winner is not what you mean, rewrite the rules.";
        if (first is null)
        {
            // Nodes come outermost first, so the last that has begun is the innermost phrase that the shift goes on with.
            Derivation? begun = example.First.Nodes().LastOrDefault(node => node.DotOffset > 0);
            string shift = begun is null ? $"begin {example.First.Nodes().First(node => node.Dot is not null).Symbol.Name}" : $"continue {begun.Symbol.Name}";
            string ended = second.Right.Length == 0 ? $"an empty {second.Left.Name}" : begun?.Symbol == second.Left ? "it" : $"a complete {second.Left.Name}";
            return ($"the token can {shift} or follow {ended}", Rewrite);
        }

        if (first.Right.Length == 0 || !first.Right.SequenceEqual(second.Right)) return ("either of two rules can end here", Rewrite);
        return (
            $"both {first.Left.Name} and {second.Left.Name} match {string.Join(" ", first.Right.Select(symbol => symbol.Name))} here",
            "Let only one of them match it, and tell the two meanings apart in an action or in the lexer." + LossWording.MayReject);
    }

    /// <summary>X in <c>L: L X</c> or <c>L: X L</c>.</summary>
    private static Symbol? ItemOf(Rule rule) =>
        rule.Right.Length != 2 ? null : rule.Right[0] == rule.Left ? rule.Right[1] : rule.Right[1] == rule.Left ? rule.Right[0] : null;

    private (string, string)? Twins(Rule? first, Rule second)
    {
        if (first?.Left != second.Left || !first.Right.SequenceEqual(second.Right)) return null;
        return ("one rule is written twice", $"Remove {Cite(second)}.{(first.Precedence == second.Precedence ? "" : AfterRewrite)}");
    }

    private (string, string)? Lists(Rule[] used)
    {
        foreach (Rule rule in used)
        {
            if (ItemOf(rule) is not { } item) continue;
            string list = rule.Left.Name;
            if (item == rule.Left)
            {
                string cure = $"In {Cite(rule)}, make the second {list} a single item.{AfterRewrite}";
                return ($"two {list} in a row make one {list}", cure);
            }

            if (sets.IsNullable(item))
            {
                string cure = $"Do not let {item.Name} be empty; let {list} be empty instead.{LossWording.MayReject}";
                return ($"{list} is a list of {item.Name}, which can be empty", cure);
            }

            if (!IsPlainList(rule)) continue;

            Rule[] starts = Array.FindAll(used, other => other.Left == rule.Left && other.Right.Length < 2);
            if (Array.Exists(starts, start => start.Right.Length == 0) && Array.Find(starts, start => start.Right.Length == 1) is { } single)
            {
                return ($"the list {list} can start from nothing or from one item", $"Remove {Cite(single)}.{AfterRewrite}");
            }

            if (Array.Find(used, inner => inner.Left != rule.Left && IsPlainList(inner) && shapes.CanBe(item, inner.Left)) is { } repeats)
            {
                string cure = $"Put a separator between the lists, or remove {Cite(repeats)}.{LossWording.MayReject}";
                return ($"{list} is a list of lists, with nothing to end each {repeats.Left.Name}", cure);
            }
        }

        return null;
    }

    /// <summary>Whether the rule repeats an item, and its nonterminal is nothing but a list of those.</summary>
    private bool IsPlainList(Rule rule) =>
        ItemOf(rule) is { } item && Array.TrueForAll(sets.Grammar.RulesOf(rule.Left), other => other == rule || other.Right.Length == 0 || other.Right.SequenceEqual([item]));

    private static (string, string)? Empties(ConflictExample example, Rule? first, Rule second)
    {
        if (!ReducesNothing(example.Second) || second.Left.IsMidRule) return null;
        string name = second.Left.Name;
        if (first is null)
        {
            bool couldHoldIt = example.First.Nodes().Any(node => node.Symbol == second.Left && node.DotOffset == 0);
            if (!couldHoldIt) return null;
            string cure = $"If the winner is not what you mean, put a token after {name}, or require it here.{LossWording.MayReject}";
            return ($"the token can begin {name} or follow an empty one", cure);
        }

        if (!ReducesNothing(example.First) || first.Left.IsMidRule) return null;
        return first.Left == second.Left
            ? ($"{name} can be empty in two ways", "Let only one of the two rules match nothing." + LossWording.MayReject)
            : ($"both {first.Left.Name} and {name} can be empty here", "Let only one of them be empty." + LossWording.MayReject);

        static bool ReducesNothing(Derivation tree) => tree.Nodes().Any(node => node is { Dot: not null, Length: 0 });
    }

    private string Cite(Rule rule) => Wording.Cite(rule, sets.Grammar);
}

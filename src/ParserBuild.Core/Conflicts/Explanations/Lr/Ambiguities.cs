using ParserBuild.Core.Conflicts.Examples;
using ParserBuild.Core.Conflicts.Explanations.Losses;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Explanations.Lr;

/// <summary>Looks in the two parses of an ambiguous phrase for the usual mistakes.</summary>
internal sealed class Ambiguities(GrammarSets sets, NestingFinder nestings, CureEditor editor)
{
    private const string Rewrite = "If the winner is not what you mean, rewrite the rules.";

    private string AfterRewrite => LossWording.AfterRewrite(sets.Grammar);

    /// <param name="first">The first rule to reduce, or null for the shift.</param>
    public Diagnosis Diagnose(ConflictExample example, Rule? first, Rule second) =>
        DuplicateRule(first, second)
        ?? FaultyList(example)
        ?? EmptyPhrase(example, first, second)
        ?? (first is null ? ShiftOrEnd(example.First, second) : TwoEndings(first, second));

    private static Diagnosis Ambiguous(string why, string cure) =>
        new(CauseKind.Ambiguity, $"the grammar is ambiguous, as {why}", cure);

    private Diagnosis? DuplicateRule(Rule? first, Rule second)
    {
        if (first?.Left != second.Left || !first.Right.SequenceEqual(second.Right)) return null;
        string loss = first.Precedence == second.Precedence ? "" : AfterRewrite;
        return CuredByRemoving(second, "one rule is written twice", loss);
    }

    private Diagnosis CuredByRemoving(Rule rule, string why, string loss)
    {
        GrammarEdit removal = editor.RemoveRule(rule);
        string title = $"Remove {removal.Text}";
        return Ambiguous(why, $"{title}.{loss}") with { Fix = CureFix.From(title, [removal], loss) };
    }

    private Diagnosis? FaultyList(ConflictExample example)
    {
        IEnumerable<Derivation> nodes = example.First.Nodes().Concat(example.Second.Nodes());
        Rule[] used = [.. nodes.Select(node => node.Rule).OfType<Rule>().Distinct()];
        return used.Select(rule => FaultyList(rule, used)).FirstOrDefault(found => found is not null);
    }

    /// <summary>
    /// Finds what is wrong with the list that a rule extends. Null if it extends none, or nothing is.
    /// </summary>
    /// <param name="used">The rules of both parses.</param>
    private Diagnosis? FaultyList(Rule rule, Rule[] used)
    {
        if (ItemOf(rule) is not { } item) return null;
        Symbol list = rule.Left;
        if (item == list)
        {
            return Ambiguous(
                $"two {list} in a row make one {list}",
                $"In {Cite(rule)}, make the second {list} a single item.{AfterRewrite}");
        }

        if (sets.IsNullable(item))
        {
            return Ambiguous(
                $"{list} is a list of {item}, which can be empty",
                $"Do not let {item} be empty; let {list} be empty instead.{LossWording.MayReject}");
        }

        if (!IsPlainList(rule)) return null;
        bool startsEmpty = Array.Exists(used, start => start.Left == list && start.Right.Length == 0);
        Rule? single = Array.Find(used, start => start.Left == list && start.Right.Length == 1);
        if (startsEmpty && single is not null)
        {
            return CuredByRemoving(single, $"the list {list} can start from nothing or from one item", AfterRewrite);
        }

        IEnumerable<Rule> otherLists = used.Where(other => other.Left != list && IsPlainList(other));
        Rule? inner = otherLists.FirstOrDefault(other => nestings.CanBe(item, other.Left));
        if (inner is null) return null;
        return Ambiguous(
            $"{list} is a list of lists, with nothing to end each {inner.Left}",
            $"Put a separator between the lists, or remove {Cite(inner)}.{LossWording.MayReject}");
    }

    /// <summary>X in <c>L: L X</c> or <c>L: X L</c>; null for a rule of any other shape.</summary>
    private static Symbol? ItemOf(Rule rule) => rule.Right switch
    {
        [var list, var item] when list == rule.Left => item,
        [var item, var list] when list == rule.Left => item,
        _ => null,
    };

    /// <summary>Whether the rule repeats an item, and its nonterminal is nothing but a list of those.</summary>
    private bool IsPlainList(Rule rule)
    {
        if (ItemOf(rule) is not { } item) return false;
        return Array.TrueForAll(sets.Grammar.RulesOf(rule.Left), other => other == rule || StartsList(other));

        bool StartsList(Rule other) => other.Right.Length == 0 || other.Right.SequenceEqual([item]);
    }

    private static Diagnosis? EmptyPhrase(ConflictExample example, Rule? first, Rule second)
    {
        if (!ReducesEmptyPhrase(example.Second) || second.Left.IsMidRule) return null;
        Symbol empty = second.Left;
        if (first is null)
        {
            bool tokenBeginsIt = example.First.Nodes().Any(node => node.Symbol == empty && node.DotOffset == 0);
            if (!tokenBeginsIt) return null;
            string cure = $"If the winner is not what you mean, put a token after {empty}, or require it here.";
            return Ambiguous($"the token can begin {empty} or follow an empty one", cure + LossWording.MayReject);
        }

        if (!ReducesEmptyPhrase(example.First) || first.Left.IsMidRule) return null;
        if (first.Left == empty)
        {
            return Ambiguous(
                $"{empty} can be empty in two ways",
                $"Let only one of the two rules match nothing.{LossWording.MayReject}");
        }

        return Ambiguous(
            $"both {first.Left} and {empty} can be empty here",
            $"Let only one of them be empty.{LossWording.MayReject}");
    }

    private static bool ReducesEmptyPhrase(Derivation tree) =>
        tree.Nodes().Any(node => node is { Dot: not null, Length: 0 });

    private static Diagnosis ShiftOrEnd(Derivation shifting, Rule reduced)
    {
        // Nodes come outermost first, so the last that has begun is the innermost phrase that the shift continues.
        Symbol? begun = shifting.Nodes().LastOrDefault(node => node.DotOffset > 0)?.Symbol;
        string shift = begun is null ? $"begin {shifting.NodeWithDot().Symbol}" : $"continue {begun}";
        string ended = reduced switch
        {
            { Right: [] } => $"an empty {reduced.Left}",
            _ when reduced.Left == begun => "it",
            _ => $"a complete {reduced.Left}",
        };
        return Ambiguous($"the token can {shift} or follow {ended}", Rewrite);
    }

    private static Diagnosis TwoEndings(Rule first, Rule second)
    {
        bool matchAlike = first.Right.Length > 0 && first.Right.SequenceEqual(second.Right);
        if (!matchAlike) return Ambiguous("either of two rules can end here", Rewrite);

        const string Cure = "Let only one of them match it, and tell the two meanings apart in an action or in the lexer.";
        string phrase = string.Join(" ", first.Right.Select(symbol => symbol.Name));
        return Ambiguous($"both {first.Left} and {second.Left} match {phrase} here", Cure + LossWording.MayReject);
    }

    private string Cite(Rule rule) => Wording.Cite(rule, sets.Grammar);
}

using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Nslr.Soundness;

/// <summary>
/// Checks that settling a conflict does not defeat an exclusion. The thesis allows no conflict, but here precedence
/// or an approval may settle one by dropping an action. As in yacc, the parser may then reject more than the grammar
/// does. It must never accept more.
/// </summary>
/// <remarks>
/// An exclusion works only if the parser recognises the excluded text. Take
/// <code>
/// s: e;   e: l l;   l: 'a';   f: 'a' 'a';   with %left 'a', and f excluded from e
/// </code>
/// After the first <c>'a'</c>, precedence reduces l and drops the shift that f needs. The parser would accept "aa"
/// as an e, so the grammar is refused.
/// </remarks>
internal sealed class SettlementChecks(NslrTable table, Descendants descendants, Refusals refusals)
{
    private readonly Grammar _grammar = table.Grammar;

    /// <summary>The exclusion that fails if the conflict is left to its default winner, or null if none does.</summary>
    public static Exclusion? Endangered(Grammar grammar, Descendants descendants, NslrState state, Conflict conflict)
    {
        bool firstWins = !conflict.HasShift && !state.Actions.Errors.Contains(conflict.Terminal.Index);
        foreach (Rule loser in conflict.Rules.Skip(firstWins ? 1 : 0))
        {
            if (ExclusionThatNeeds(loser, grammar, descendants) is { } exclusion) return exclusion;
        }

        return null;
    }

    public void Run(CancellationToken cancel)
    {
        if (_grammar.Exclusions.Count == 0) return;
        foreach (NslrState state in table.States)
        {
            cancel.ThrowIfCancellationRequested();
            foreach (Resolution resolution in state.Actions.Resolutions) CheckPrecedence(state, resolution);
            foreach (Conflict conflict in state.Actions.Conflicts) CheckNotCrossed(state, conflict);
        }
    }

    /// <summary>The first exclusion whose excluded symbol is built with the rule, or null.</summary>
    private static Exclusion? ExclusionThatNeeds(Rule rule, Grammar grammar, Descendants descendants)
    {
        if (!descendants.OfExcluded.Contains(rule.Left.Index)) return null;
        return grammar.Exclusions.First(exclusion => descendants.Of(exclusion.Excluded).Contains(rule.Left.Index));
    }

    /// <summary>The items that lose to precedence. Under <c>%nonassoc</c> both sides lose.</summary>
    private static List<Item> DroppedItems(NslrState state, Resolution resolution)
    {
        (Rule rule, Symbol symbol, ActionKind outcome) = resolution;
        List<Item> dropped = [];
        if (outcome != ActionKind.Shift) dropped.AddRange(state.Items.Where(item => item.Next == symbol));
        if (outcome != ActionKind.Reduce) dropped.Add(Item.Complete(rule));
        return dropped;
    }

    private void CheckPrecedence(NslrState state, Resolution resolution)
    {
        (Rule rule, Symbol symbol, _) = resolution;
        foreach (Item item in DroppedItems(state, resolution))
        {
            if (ExclusionThatNeeds(item.Rule, _grammar, descendants) is not { } exclusion) continue;
            if (!refusals.IsNew(Codes.SettlementDefeatsExclusion, exclusion.Left)) continue;
            refusals.Add(
                Codes.SettlementDefeatsExclusion,
                exclusion.Span,
                $"{Refusals.Cannot(exclusion)}: precedence between \"{rule}\" and {symbol} stops the parser from "
                    + $"recognising {exclusion.Excluded}, whose text could then pass as {exclusion.Left}.",
                "Settle that choice in the rules or with a restriction, "
                    + $"or give {exclusion.Excluded} rules that it shares with nothing else.",
                refusals.InState(state.Index, item));
        }
    }

    // One exclusion would hold back a reduction that another exclusion needs. The thesis holds it back and gets a
    // wrong parser (see Descendants). Here it is not held back, so it shows as a conflict with the excluded word.
    private void CheckNotCrossed(NslrState state, Conflict conflict)
    {
        foreach (Rule word in conflict.Rules)
        {
            foreach (Exclusion exclusion in _grammar.Exclusions.Where(exclusion => exclusion.Excluded == word.Left))
            {
                Rule? shared = Array.Find(conflict.Rules, rule => IsShared(rule.Left, exclusion));
                if (shared is null || !refusals.IsNew(Codes.CrossedExclusions, exclusion.Left)) continue;
                Exclusion other = ExclusionThatNeeds(shared, _grammar, descendants)!;
                refusals.Add(
                    Codes.CrossedExclusions,
                    exclusion.Span,
                    $"{Refusals.Cannot(exclusion)}: that would hold back {shared.Left}, "
                        + $"which the parser needs in order to exclude {other.Excluded} from {other.Left}.",
                    $"Give {exclusion.Left} its own copy of {shared.Left}, under another name.",
                    refusals.InState(state.Index, Item.Complete(word), Item.Complete(shared)));
            }
        }
    }

    /// <summary>Whether the symbol is part of the exclusion's left side and also of some excluded symbol.</summary>
    private bool IsShared(Symbol symbol, Exclusion exclusion) =>
        descendants.OnlyOf(exclusion.Left).Contains(symbol.Index) && descendants.OfExcluded.Contains(symbol.Index);
}

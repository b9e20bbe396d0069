using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Frontend.Binding;

namespace ParserBuild.Core.Frontend.Expansion;

/// <summary>
/// Marks for inlining each use of a possibly empty list after which the next token could also continue it.
/// </summary>
/// <remarks>
/// In <c>s: ('x' ',')* 'x'</c>, a parser that sees <c>'x'</c> would have to decide whether the list is over before it
/// can see whether a comma follows. Inlining the list gives <c>s: 'x' | ('x' ',')+ 'x'</c>, which needs no such
/// decision.
/// </remarks>
internal sealed class OpenLists(bool[] nullable)
{
    public void Mark(List<SymbolDraft> instances, CancellationToken cancel)
    {
        // The first argument is what continues a list: its separator, or else its item.
        var listsByContinuation = instances
            .Where(symbol => symbol.Instance!.Template is LibraryRule { NonemptyForm: not null })
            .GroupBy(list => list.Instance!.Arguments[0].Symbol!);
        foreach (IGrouping<SymbolDraft, SymbolDraft> lists in listsByContinuation)
        {
            cancel.ThrowIfCancellationRequested();
            HashSet<SymbolDraft> rivals = SymbolsThatBeginLike(lists.Key);
            foreach (Place use in lists.SelectMany(UsesOf))
            {
                if (!SymbolsAfter(use).Any(rivals.Contains)) continue;
                use.Rule.OpenLists ??= [];
                use.Rule.OpenLists.Add(use.Position);
            }
        }
    }

    private static IEnumerable<Place> UsesOf(SymbolDraft symbol) =>
        from rule in symbol.Uses.Distinct()
        from position in Enumerable.Range(0, rule.Right.Length)
        where rule.Right[position] == symbol
        select new Place(rule, position);

    /// <summary>The symbols that can begin with a terminal that <paramref name="symbol"/> can begin with.</summary>
    private HashSet<SymbolDraft> SymbolsThatBeginLike(SymbolDraft symbol)
    {
        List<SymbolDraft> firsts = Reachable.From([symbol], left => left.Rules.SelectMany(rule => Leading(rule, 0)));
        return [.. Reachable.From(firsts.Where(first => first.Kind == SymbolKind.Terminal), BegunBy)];

        IEnumerable<SymbolDraft> BegunBy(SymbolDraft first) =>
            first.Uses.Where(rule => Leading(rule, 0).Contains(first)).Select(rule => rule.Left);
    }

    /// <summary>
    /// The symbols that can come next in the rule. At the end of an inlined rule, so can those after its uses.
    /// </summary>
    private IEnumerable<SymbolDraft> SymbolsAfter(Place use)
    {
        List<Place> places = Reachable.From([use], place => EndsInlinedRule(place) ? UsesOf(place.Rule.Left) : []);
        return places.SelectMany(place => Leading(place.Rule, place.Position + 1));
    }

    private bool EndsInlinedRule(Place place) =>
        place.Rule.Left.IsInline && place.Rule.Right.Skip(place.Position + 1).All(symbol => nullable[symbol.Id]);

    /// <summary>The symbols from a position on, up to the first that cannot be empty.</summary>
    private IEnumerable<SymbolDraft> Leading(RuleDraft rule, int from)
    {
        for (int i = from; i < rule.Right.Length; i++)
        {
            yield return rule.Right[i];
            if (!nullable[rule.Right[i].Id]) break;
        }
    }

    private readonly record struct Place(RuleDraft Rule, int Position);
}

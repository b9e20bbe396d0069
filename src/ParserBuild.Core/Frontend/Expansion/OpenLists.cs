using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Frontend.Binding;

namespace ParserBuild.Core.Frontend.Expansion;

/// <summary>
/// Marks for inlining each use of a list that may be empty, if what follows it could also continue it. In <c>(x ',')* x</c> and
/// <c>separated_list(',', x) ','?</c> the parser would else have to end the list before it has seen enough.
/// </summary>
internal sealed class OpenLists(bool[] nullable)
{
    public void Mark(List<SymbolDraft> instances, CancellationToken cancel)
    {
        // The first argument is what continues a list: its separator, or else its item.
        IEnumerable<SymbolDraft> lists = instances.Where(symbol => symbol.Instance!.Template is LibraryRule { NonemptyForm: not null });
        foreach (IGrouping<SymbolDraft, SymbolDraft> group in lists.GroupBy(list => list.Instance!.Arguments[0].Symbol!))
        {
            cancel.ThrowIfCancellationRequested();
            List<SymbolDraft> firsts = Reachable.From([group.Key], symbol => symbol.Rules.SelectMany(rule => Leading(rule, 0)));
            HashSet<SymbolDraft> rivals = [.. Reachable.From(
                firsts.Where(symbol => symbol.Kind == SymbolKind.Terminal),
                symbol => symbol.Uses.Where(rule => Leading(rule, 0).Contains(symbol)).Select(rule => rule.Left))];
            foreach ((RuleDraft rule, int position) in group.SelectMany(UsesOf))
            {
                // What follows an inlined rule that ends in the list comes to follow the list.
                List<(RuleDraft Rule, int Position)> places = Reachable.From<(RuleDraft Rule, int Position)>(
                    [(rule, position)], place => place.Rule.Left.IsInline && IsAtEnd(place.Rule, place.Position) ? UsesOf(place.Rule.Left) : []);
                if (places.Any(place => Leading(place.Rule, place.Position + 1).Any(rivals.Contains))) (rule.OpenLists ??= []).Add(position);
            }
        }
    }

    private static IEnumerable<(RuleDraft, int)> UsesOf(SymbolDraft symbol) =>
        symbol.Uses.Distinct().SelectMany(rule => Enumerable.Range(0, rule.Right.Length).Where(i => rule.Right[i] == symbol), (rule, i) => (rule, i));

    private bool IsAtEnd(RuleDraft rule, int position) => rule.Right.Skip(position + 1).All(symbol => nullable[symbol.Id]);

    /// <summary>The symbols from a position on, up to the first that cannot be empty.</summary>
    private IEnumerable<SymbolDraft> Leading(RuleDraft rule, int from)
    {
        for (int i = from; i < rule.Right.Length && (i == from || nullable[rule.Right[i - 1].Id]); i++) yield return rule.Right[i];
    }
}

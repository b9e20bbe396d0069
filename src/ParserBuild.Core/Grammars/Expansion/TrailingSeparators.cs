namespace ParserBuild.Core.Grammars.Expansion;

/// <summary>
/// Marks for inlining each <c>separated_list</c> that its own separator can follow. In <c>separated_list(',', x) ','?</c> the parser
/// would else have to end the list on seeing a comma, before it knows whether an item comes next.
/// </summary>
internal static class TrailingSeparators
{
    public static void Mark(List<SymbolDraft> instances, bool[] nullable)
    {
        IEnumerable<SymbolDraft> lists = instances.Where(symbol => symbol.Instance!.Template == LibraryRule.SeparatedList);
        foreach (IGrouping<SymbolDraft, SymbolDraft> group in lists.GroupBy(list => list.Instance!.Arguments[0].Symbol!))
        {
            HashSet<SymbolDraft> firsts = Closure([group.Key], symbol => symbol.Rules.SelectMany(rule => Leading(rule.Right)));
            HashSet<SymbolDraft> beginners = Closure(
                firsts.Where(symbol => symbol.Kind == SymbolKind.Terminal),
                symbol => symbol.Uses.Where(rule => Leading(rule.Right).Contains(symbol)).Select(rule => rule.Left));
            foreach (SymbolDraft list in group)
            {
                // What follows an inlined rule may come to follow the list.
                HashSet<SymbolDraft> holders = Closure([list], symbol => symbol.Uses.Select(rule => rule.Left).Where(left => left.IsInline));
                list.IsInline = holders.Any(holder => holder.Uses.Distinct().Any(rule => Followers(rule, holder).Any(beginners.Contains)));
            }
        }

        IEnumerable<SymbolDraft> Followers(RuleDraft rule, SymbolDraft symbol) =>
            Enumerable.Range(0, rule.Right.Length).Where(i => rule.Right[i] == symbol).SelectMany(i => Leading(rule.Right, i + 1));

        IEnumerable<SymbolDraft> Leading(SymbolDraft[] right, int from = 0)
        {
            for (int i = from; i < right.Length && (i == from || nullable[right[i - 1].Id]); i++) yield return right[i];
        }
    }

    private static HashSet<SymbolDraft> Closure(IEnumerable<SymbolDraft> seeds, Func<SymbolDraft, IEnumerable<SymbolDraft>> next)
    {
        HashSet<SymbolDraft> found = [.. seeds];
        for (Stack<SymbolDraft> pending = new(found); pending.Count > 0;)
        {
            foreach (SymbolDraft symbol in next(pending.Pop()).Where(found.Add)) pending.Push(symbol);
        }

        return found;
    }
}

using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.Expansion;

/// <summary>
/// Makes copies of mid-rule actions for the inliner. Inlining moves the symbols that such an action refers to, so it
/// needs a copy for each set of distances to them. Variants with equal distances share a copy, because two copies after
/// the same symbols would be a reduce/reduce conflict.
/// </summary>
internal sealed class MidRuleCopies(SymbolTable symbols)
{
    private readonly Dictionary<SymbolDraft, List<RuleDraft>> _copies = [];

    /// <summary>The positions of a rule to which its mid-rule actions refer.</summary>
    public static IEnumerable<int> PositionsSeenIn(RuleDraft rule) =>
        from position in Enumerable.Range(0, rule.Right.Length)
        where rule.Right[position].IsMidRule
        from reference in rule.Right[position].Rules[0].Action?.References ?? []
        where position + reference.Offset >= 0
        select position + reference.Offset!.Value;

    /// <summary>The symbol for the action at a position of a rule.</summary>
    /// <param name="starts">Where each position up to that one lies after inlining.</param>
    public SymbolDraft At(SymbolDraft symbol, int position, int[] starts)
    {
        RuleDraft original = symbol.Rules[0];
        if (original.Action is not { } action) return symbol;

        List<ActionReference> moved = [.. action.References.Select(each => each with { Offset = Move(each.Offset) })];
        RuleDraft? same = WithCopies(original).FirstOrDefault(rule => rule.Action!.References.SequenceEqual(moved));
        return same?.Left ?? AddCopy(original, action with { References = moved });

        int? Move(int? offset)
        {
            if (offset is null) return null;
            int target = position + offset.Value;

            // What lies below the rule does not move.
            int movedTarget = target < 0 ? target : starts[target];
            return movedTarget - starts[position];
        }
    }

    /// <summary>A rule and, if it is that of a mid-rule action, the rules of the action's copies.</summary>
    public IEnumerable<RuleDraft> WithCopies(RuleDraft rule) =>
        _copies.TryGetValue(rule.Left, out List<RuleDraft>? copies) ? copies.Prepend(rule) : [rule];

    private SymbolDraft AddCopy(RuleDraft original, SemanticAction action)
    {
        SymbolDraft symbol = original.Left;
        if (!_copies.ContainsKey(symbol)) _copies.Add(symbol, []);

        string name = FormattableString.Invariant($"{symbol.Name}.{_copies[symbol].Count + 1}");
        var copy = new SymbolDraft(name, SymbolKind.Nonterminal, symbol.Span)
        {
            IsMidRule = true,
            IsUseful = true,
            Tag = symbol.Tag,
        };
        var rule = new RuleDraft(original.Id, copy, [], original.Span) { Action = action, IsUseful = true };
        _copies[symbol].Add(rule.Linked());
        symbols.AddUnnamed(copy);
        return copy;
    }
}

using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.Expansion;

/// <summary>
/// Inlining moves the symbols that a mid-rule action refers to, so the action needs a copy for each way they lie.
/// Rules in which they lie alike share one: two copies after the same symbols would be a reduce/reduce conflict.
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

        List<ActionReference> moved = [.. action.References.Select(reference => reference with { Offset = Move(reference.Offset) })];
        if (WithCopies(original).FirstOrDefault(rule => rule.Action!.References.SequenceEqual(moved)) is { } same) return same.Left;

        if (!_copies.TryGetValue(symbol, out List<RuleDraft>? copies)) _copies[symbol] = copies = [];
        var copy = new SymbolDraft(FormattableString.Invariant($"{symbol.Name}.{copies.Count + 1}"), SymbolKind.Nonterminal, symbol.Span)
        {
            IsMidRule = true,
            IsUseful = true,
            Tag = symbol.Tag,
        };
        copy.Rules.Add(new RuleDraft(original.Id, copy, [], original.Span) { Action = action with { References = moved }, IsUseful = true });
        copies.Add(copy.Rules[0]);
        symbols.AddUnnamed(copy);
        return copy;

        int? Move(int? offset) => position + offset is int target ? (target < 0 ? target : starts[target]) - starts[position] : null;
    }

    public IEnumerable<RuleDraft> WithCopies(RuleDraft rule) => _copies.TryGetValue(rule.Left, out List<RuleDraft>? copies) ? copies.Prepend(rule) : [rule];
}

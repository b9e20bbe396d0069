using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Explanations.Lr;

/// <summary>
/// Proves that precedence costs an LR table no sentence. A resolution is safe if the winning action can go on to accept
/// any input that the losing one could. If all are safe, no move ever leaves the parser without a way to accept.
/// </summary>
/// <remarks>
/// The proofs are about tails. A tail is a part of a rule that a phrase can do without, as <c>'+' e</c> or
/// <c>ELSE s</c>. A shift gives the tail to the inner phrase, and is safe if the token begins nothing but tails.
/// A reduction gives it to the outer phrase, and is safe if the state has nothing but tails to go on with.
/// With <c>s: e '+' 'x'</c> beside <c>e: e '+' e</c>, the '+' begins something else too, so the proof fails.
/// Indeed <c>%right '+'</c> loses <c>n + n + x</c>.
/// </remarks>
internal sealed class SafeResolutions(GrammarSets sets, StepBudget budget)
{
    private readonly Grammar _grammar = sets.Grammar;
    private readonly Dictionary<Symbol, Item[]> _itemsAfter = [];
    private readonly Dictionary<Symbol, List<Symbol>> _roles = [];

    /// <param name="mayGoEitherWay">Whether the table shows only one of several levels that a rule will have.</param>
    public bool AreAllSafe(ParseTable table, Func<Rule, bool> mayGoEitherWay) =>
        table.States.All(state => state.Resolutions.All(resolution => IsSafe(state, resolution, mayGoEitherWay)));

    private bool IsSafe(ParseState state, Resolution resolution, Func<Rule, bool> mayGoEitherWay)
    {
        (Rule rule, Symbol token, ActionKind outcome) = resolution;
        if (outcome == ActionKind.Error || budget.IsSpent) return false;
        if (mayGoEitherWay(rule)) return MayShift(state, rule, token) && MayReduce(state, rule);
        return outcome == ActionKind.Shift ? MayShift(state, rule, token) : MayReduce(state, rule);
    }

    private bool MayReduce(ParseState state, Rule rule) =>
        rule.Right is [_, .., var operand]
        && RolesOf(rule.Left).Contains(operand)
        && state.Kernel.All(item => item == Item.Complete(rule) || IsOperatorTail(item));

    /// <summary>
    /// Whether each item that could take the token after the reduction is a tail that can be shifted now.
    /// </summary>
    private bool MayShift(ParseState state, Rule rule, Symbol token)
    {
        Item[] items = ItemsAfter(rule.Left);
        budget.Spend(items.Length);
        return items.Where(item => sets.First(item.Next!).Contains(token.Index)).All(IsTail);

        bool IsTail(Item outer) => rule.Right.Length == 0
            ? IsOptionalTail(outer, rule)
            : state.Kernel.Contains(outer) && (IsOperatorTail(outer) || IsTailOfLongForm(outer, rule));
    }

    // e: e . '+' e
    private bool IsOperatorTail(Item item) =>
        item is { Dot: 1, Next: not null } && RolesOf(item.Rule.Left).Contains(item.Rule.Right[0]);

    // s: IF s . ELSE s, where the short form is s: IF s
    private bool IsTailOfLongForm(Item item, Rule shortForm) =>
        item.Rule.Right.Take(item.Dot).SequenceEqual(shortForm.Right)
        && RolesOf(item.Rule.Left).Intersect(RolesOf(shortForm.Left)).Any();

    // s: IF s . tail, with tail: %empty | ELSE s
    private bool IsOptionalTail(Item item, Rule empty) =>
        item.Next == empty.Left && _grammar.RulesOf(empty.Left).All(rule => rule.Right is [] || BeginsWithShift(rule));

    // It looks one rule deep, because the rule of (ELSE s)? has only the group on its right side.
    private bool BeginsWithShift(Rule rule) =>
        rule.Right[0].IsTerminal || _grammar.RulesOf(rule.Right[0]).All(inner => inner.Right is [{ IsTerminal: true }, ..]);

    /// <summary>
    /// The symbol, and those that it always becomes by unit rules. If only <c>e: sum</c> uses <c>sum</c>, its roles
    /// are <c>sum</c> and <c>e</c>.
    /// </summary>
    private List<Symbol> RolesOf(Symbol symbol)
    {
        if (_roles.TryGetValue(symbol, out List<Symbol>? known)) return known;
        return _roles[symbol] = Reachable.From([symbol], NextRole);

        IEnumerable<Symbol> NextRole(Symbol role) => _grammar.UsesOf(role) is [{ Right.Length: 1 } only] ? [only.Left] : [];
    }

    /// <summary>The items whose next symbol can come right after the nonterminal.</summary>
    private Item[] ItemsAfter(Symbol nonterminal)
    {
        if (_itemsAfter.TryGetValue(nonterminal, out Item[]? known)) return known;
        HashSet<Symbol> endedByIt = [.. Reachable.From([nonterminal], SymbolsEndingIn)];
        List<Item> items = [];
        foreach (Rule rule in _grammar.Rules)
        {
            budget.Spend(rule.Right.Length);
            bool mayHaveEnded = false;
            for (int dot = 0; dot < rule.Right.Length; dot++)
            {
                if (mayHaveEnded) items.Add(new Item(rule, dot));
                mayHaveEnded = endedByIt.Contains(rule.Right[dot]) || (mayHaveEnded && sets.IsNullable(rule.Right[dot]));
            }
        }

        return _itemsAfter[nonterminal] = [.. items];
    }

    private IEnumerable<Symbol> SymbolsEndingIn(Symbol last) =>
        _grammar.UsesOf(last).Where(rule => sets.Back(rule).Contains(last)).Select(rule => rule.Left);
}

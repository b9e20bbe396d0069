using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.CSharp.Planning;

namespace ParserBuild.Core.Output.CSharp.Actions;

/// <summary>
/// To be fast, a scannerless parser writes nothing into the slot of a character as it reads it, so that slot holds what
/// an earlier symbol left there. This class gives the statements that fill in, just before a reduction, the values and
/// locations that the reduction reads. It also finds the reductions that can do without, since nothing reads their
/// result.
/// </summary>
/// <example>
/// Take <c>tag: '#' letter digit { Use(@2, $3); };  letter: 'a';  digit: '0';</c>. The action reads the value of
/// <c>digit</c>, so <c>digit: '0'</c> clears its slot. Nothing reads that of <c>letter</c>, so <c>letter: 'a'</c> runs
/// no code. Before the action, the slot of '#' is cleared, and the slot of <c>letter</c> gets its location.
/// </example>
internal sealed class TextSlots(Grammar grammar, ValueLayout values)
{
    /// <summary>By rule, whether its reduction must run any code.</summary>
    /// <param name="hasMethod">By rule, the result of <see cref="RuleWork.HasMethod"/>.</param>
    public bool[] FindWork(bool[] hasMethod)
    {
        bool[] isRead = FindReadValues();
        return Array.ConvertAll(grammar.Rules, HasWork);

        bool HasWork(Rule rule)
        {
            if (rule.Action is not null && hasMethod[rule.Index]) return true;

            // Any other rule only makes a value, which matters if something reads it.
            return isRead[rule.Left.Index] && (hasMethod[rule.Index] || SlotsToClear(rule).Any());
        }
    }

    /// <summary>The statements that fill in the slots of a rule before it is reduced.</summary>
    public IEnumerable<string> Prepare(Rule rule)
    {
        foreach (int offset in SlotsToClear(rule)) yield return $"stack[{Index(offset)}].{values.Common!.Name} = default!;";

        List<int> located = SlotsToLocate(rule);
        if (located.Count > 0) yield return $"Place(stack, {Index(located.Min())}, {Index(located.Max())});";
    }

    private static string Index(int offset) => ExpandedActions.Index("first", offset);

    /// <summary>Offsets whose slots need a location. Those between the least and the greatest get one too.</summary>
    private static List<int> SlotsToLocate(Rule rule)
    {
        List<ActionReference> references = [.. ReferencesOf(rule.Action)];
        List<int> named = [.. references.Where(use => use.IsLocation).Select(use => use.Offset).OfType<int>()];
        if (rule.Action is not ExpandedAction { UsesLocations: true } action) return named;
        if (named.Count == 0 && action.Operands.All(operand => operand.Inlined is null)) return [];

        // An inlined rule makes its location from those of its symbols, and an empty one from that of the symbol before.
        // So every slot of the rule needs one, as does the slot before it, and any earlier one that the code names.
        IEnumerable<int> before = references.Select(use => use.Offset ?? 0).Where(offset => offset < 0);
        return [-1, rule.Right.Length - 1, .. before];
    }

    /// <summary>The references in an action's code, and in that of the rules that were inlined into it.</summary>
    private static IEnumerable<ActionReference> ReferencesOf(RuleAction? action) => action switch
    {
        SemanticAction code => code.References,
        ExpandedAction expanded => PartsOf(expanded).SelectMany(ReferencesOf),
        _ => [],
    };

    private static bool UsesValues(RuleAction? action) => action switch
    {
        SemanticAction code => code.References.Any(reference => !reference.IsLocation),
        ExpandedAction expanded => expanded.Recipe is not null || PartsOf(expanded).Any(UsesValues),
        _ => false,
    };

    private static IEnumerable<RuleAction?> PartsOf(ExpandedAction action) =>
        [action.Code, .. action.Operands.Select(operand => operand.Inlined)];

    private static bool ReadsBeforeRule(Rule rule) =>
        ReferencesOf(rule.Action).Any(reference => reference is { IsLocation: false, Offset: < 0 });

    /// <summary>
    /// The symbols whose values a rule's action may read. <c>$$</c> starts as <c>$1</c>, and so reads the first.
    /// </summary>
    private static IEnumerable<Symbol> SymbolsReadBy(Rule rule)
    {
        if (rule.Action is not SemanticAction action) return rule.Right;
        IEnumerable<int> offsets = action.References.Where(use => !use.IsLocation).Select(use => use.Offset ?? 0);
        return offsets.Where(offset => offset < rule.Right.Length).Select(offset => rule.Right[offset]);
    }

    /// <summary>
    /// The offsets of the characters whose value a rule may read. Where all values share one field, a character has a
    /// value too, which must be the default and not what its slot held before.
    /// </summary>
    private IEnumerable<int> SlotsToClear(Rule rule)
    {
        if (values.Common is null || rule.Index == 0) return [];

        // Even a rule that names no value passes on that of its first symbol.
        int count = UsesValues(rule.Action) ? rule.Right.Length : Math.Min(rule.Right.Length, 1);
        return Enumerable.Range(0, count).Where(offset => rule.Right[offset].IsTerminal);
    }

    /// <summary>By symbol, whether anything may read its value. In doubt, the answer is true.</summary>
    private bool[] FindReadValues()
    {
        List<Rule> readers = [.. grammar.Rules.Where(rule => UsesValues(rule.Action))];
        if (values.Common is null || readers.Exists(ReadsBeforeRule)) return Array.ConvertAll(grammar.Symbols, _ => true);

        var isRead = new bool[grammar.Symbols.Length];
        if (readers.Count == 0) return isRead;

        // Parse returns the value of the start symbol, and $$ = $1 passes on that of each rule's first symbol.
        IEnumerable<Symbol> readDirectly = readers.SelectMany(SymbolsReadBy).Append(grammar.Start);
        foreach (Symbol symbol in Reachable.From(readDirectly, FirstSymbolsOf)) isRead[symbol.Index] = true;
        return isRead;
    }

    private IEnumerable<Symbol> FirstSymbolsOf(Symbol left) =>
        grammar.RulesOf(left).SelectMany(rule => rule.Right.Take(1));
}

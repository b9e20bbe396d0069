using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.CSharp.Planning;

namespace ParserBuild.Core.Output.CSharp.Actions;

/// <summary>A scannerless parser writes no slot as it reads. This tells which reductions matter, and what to fill in just before each.</summary>
internal sealed class TextSlots(Grammar grammar, ValueLayout values)
{
    /// <summary>By rule. One without an action matters only if something can see the value that it gives.</summary>
    public bool[] FindWork(bool[] hasMethod)
    {
        bool[] isSeen = FindSeenValues();
        return Array.ConvertAll(grammar.Rules, rule => rule.Action is null
            ? rule.Index > 0 && isSeen[rule.Left.Index] && (hasMethod[rule.Index] || ClearsOf(rule).Any())
            : hasMethod[rule.Index] || (isSeen[rule.Left.Index] && ClearsOf(rule).Any()));
    }

    /// <summary>The statements that ready the slots of a rule.</summary>
    public IEnumerable<string> Prepare(Rule rule)
    {
        foreach (int offset in ClearsOf(rule)) yield return $"stack[{ExpandedActions.Index("first", offset)}].{values.Common!.Name} = default!;";
        int[] located = rule.Action switch
        {
            SemanticAction action => [.. action.References.Where(reference => reference is { IsLocation: true, Offset: not null }).Select(reference => reference.Offset!.Value)],

            // Inlined rules make their locations from those of the symbols, and an empty one from that of the symbol before.
            ExpandedAction { UsesLocations: true } action when HasInlined(action) || ReferencesOf(action).Any(reference => reference is { IsLocation: true, Offset: not null }) =>
                [-1, rule.Right.Length - 1, .. ReferencesOf(action).Select(reference => Math.Min(reference.Offset ?? -1, -1))],
            _ => [],
        };
        if (located.Length > 0) yield return $"Place(stack, {ExpandedActions.Index("first", located.Min())}, {ExpandedActions.Index("first", located.Max())});";
    }

    private static bool HasInlined(ExpandedAction action) => action.Operands.Any(operand => operand.Inlined is not null);

    private static IEnumerable<ActionReference> ReferencesOf(RuleAction? action) => action switch
    {
        SemanticAction code => code.References,
        ExpandedAction expanded => ReferencesOf(expanded.Code).Concat(expanded.Operands.SelectMany(operand => ReferencesOf(operand.Inlined))),
        _ => [],
    };

    private static bool UsesValues(RuleAction? action) => action is ExpandedAction expanded
        ? expanded.Recipe is not null || UsesValues(expanded.Code) || expanded.Operands.Any(operand => UsesValues(operand.Inlined))
        : ReferencesOf(action).Any(reference => !reference.IsLocation);

    /// <summary>Where all values share a field, that of a character is 0, and not what its slot held before.</summary>
    private IEnumerable<int> ClearsOf(Rule rule) => values.Common is null || rule.Index == 0
        ? []
        : Enumerable.Range(0, UsesValues(rule.Action) ? rule.Right.Length : Math.Min(rule.Right.Length, 1)).Where(offset => rule.Right[offset].IsTerminal);

    /// <summary>By symbol. Errs towards true.</summary>
    private bool[] FindSeenValues()
    {
        var isSeen = new bool[grammar.Symbols.Length];
        List<Rule> users = [.. grammar.Rules.Where(rule => UsesValues(rule.Action))];
        bool looksBelow = users.Exists(rule => ReferencesOf(rule.Action).Any(reference => reference is { IsLocation: false, Offset: < 0 }));
        if (values.Common is null || looksBelow) return Array.ConvertAll(isSeen, _ => true);
        if (users.Count == 0) return isSeen;

        IEnumerable<Symbol> read = users.SelectMany(rule => rule.Action is SemanticAction action
            ? action.References.Where(reference => !reference.IsLocation && (reference.Offset ?? 0) < rule.Right.Length).Select(reference => rule.Right[reference.Offset ?? 0])
            : rule.Right);
        foreach (Symbol symbol in Reachable.From(read.Append(grammar.Start), left => grammar.RulesOf(left).SelectMany(rule => rule.Right.Take(1)))) isSeen[symbol.Index] = true;
        return isSeen;
    }
}

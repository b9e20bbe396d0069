using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Tables;

/// <summary>
/// Makes a table that does not reduce idle unit rules, which are rules of one symbol that run no code (after Pager,
/// 1977). Seen from a given state below, such a reduction only swaps the top state for a known other. So a move leads
/// instead to a merged state, which does on each terminal what the last state of that chain would do. The stack is as
/// deep as before, and every action runs as before.
/// </summary>
/// <example>
/// Take <c>sum: sum '+' term | term;  term: term '*' atom | atom;  atom: NUM | '(' sum ')'</c>, with no actions. In the
/// exact table, the NUM of <c>( NUM + ...</c> is reduced three times before the '+' is shifted. In the new table, it
/// leads straight to a state that merges <c>term: term . '*' atom</c> with <c>sum: sum . '+' term</c>, and that shifts
/// either operator. Outside brackets, <c>sum: term</c> is still reduced, since the accepting state is never merged.
/// </example>
internal static class UnitRuleSkipper
{
    // Merged states multiply with a grammar's contexts. Past these sizes they cost more in cache misses and compile
    // time than they save.
    private const int MaxCells = 1_000_000;
    private const int MaxGrowth = 4;

    /// <summary>
    /// Returns the new table, or null where it would be no better: if it would be too large, or if it would skip no
    /// reduction that a parse can repeat.
    /// </summary>
    /// <param name="isIdle">Whether a rule's reduction runs no code.</param>
    public static MoveTable? Skip(MoveTable exact, Predicate<Rule> isIdle, CancellationToken cancel)
    {
        Grammar grammar = exact.Grammar;
        if (exact.HasUnitCycle || exact.AcceptingState == 0) return null;
        if ((long)exact.StateCount * grammar.Symbols.Length > MaxCells) return null;

        bool[] isSkipped = Array.ConvertAll(grammar.Rules, rule => rule.Right.Length == 1 && isIdle(rule));
        bool[] isRepeatable = RepeatableRules.Find(grammar, cancel);
        Rule[] worthSkipping = Array.FindAll(grammar.Rules, rule => isSkipped[rule.Index] && isRepeatable[rule.Index]);
        if (worthSkipping.Length == 0) return null;

        var states = new MergedStates(exact, isSkipped);
        List<MergedRow> rows = [];
        while (rows.Count < states.Count)
        {
            cancel.ThrowIfCancellationRequested();
            rows.Add(states.Expand(rows.Count));
            if (states.Count > MaxGrowth * exact.StateCount || states.IsOutOfSteps) return null;
        }

        return Array.Exists(worthSkipping, states.HasSkipped) ? ToTable(exact, states, rows) : null;
    }

    /// <summary>
    /// Gives the merged states their final numbers. Those that read a token come first, as the runtime expects.
    /// </summary>
    private static MoveTable ToTable(MoveTable exact, MergedStates states, List<MergedRow> rows)
    {
        ILookup<bool, int> byReading = Enumerable.Range(0, rows.Count).ToLookup(states.ReadsToken);
        int[] order = [.. byReading[true], .. byReading[false]];
        var numbers = new int[order.Length];
        for (int i = 0; i < order.Length; i++) numbers[order[i]] = i + 1;

        // There is no state 0, so both matrices begin with an empty row.
        int stateCount = order.Length + 1;
        int[][] actions = [[], .. order.Select(index => Array.ConvertAll(rows[index].OnTerminals, Renumber))];
        int[][] gotos = [[], .. order.Select(index => Array.ConvertAll(rows[index].OnNonterminals, Renumber))];
        SparseRow[] onTerminals = SparseRow.WithDefaults(actions, out int[] defaults);
        SparseRow[] onNonterminals = Array.ConvertAll(gotos, row => SparseRow.Of(row));
        return new MoveTable(exact.Grammar, onTerminals, onNonterminals, defaults)
        {
            StartState = Renumber(states.MoveIntoStart),
            FirstStateWithoutLookahead = byReading[true].Count() + 1,
            AcceptingState = Renumber(states.MoveIntoAccepting),
            HasUnitCycle = false,
        };

        int Renumber(int move) => move switch
        {
            < 0 => numbers[~move],
            0 => 0,

            // The moves that reduce are counted from the number of states, which has changed.
            _ => move - exact.StateCount + stateCount,
        };
    }
}

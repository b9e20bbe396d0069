using System.Runtime.CompilerServices;
using ParserBuild.Core.Common;
using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Tables;

/// <summary>
/// Makes a table that never reduces a rule of one symbol that has nothing to do (after Pager, 1977). Seen from a given state
/// below, such a reduction only swaps the top state for a known other. So a move leads instead to a merged state, which does
/// on each terminal what the last state of that chain would do. The stack is as deep as before, and every action runs as before.
/// </summary>
internal sealed class UnitRuleSkipper
{
    // Merged states multiply with a grammar's contexts. Past these sizes they cost more in cache misses and compile time than they save.
    private const int MaxCells = 1_000_000;
    private const int MaxSteps = 20_000_000;
    private const int MaxGrowth = 4;
    private const int MembersPerStep = 32;

    private readonly MoveTable _exact;
    private readonly bool[] _isSkipped;
    private readonly int[][] _onTerminal;
    private readonly int[][] _onNonterminal;

    // By exact state: whether it has a reduction to skip, and whether it must stay as it is.
    private readonly bool[] _reducesUnit;
    private readonly bool[] _staysApart;

    // A merged state is, for each terminal, the exact state that acts on it or the move that reduces; and last, the exact state entered.
    // Until their number is known, merged states are numbered downwards from -1.
    private readonly Pool<int[]> _merged = new(IntArrayComparer.Instance);
    private readonly int[] _numberOfExact;
    private readonly int[]?[] _numberAbove;
    private long _steps;

    private UnitRuleSkipper(MoveTable exact, Predicate<Rule> doesNothing)
    {
        Grammar grammar = exact.Grammar;
        _exact = exact;
        _isSkipped = Array.ConvertAll(grammar.Rules, rule => rule.Right.Length == 1 && doesNothing(rule));
        _onTerminal = [.. exact.OnTerminals.Select((row, state) => row.ToDense(grammar.TerminalCount, exact.Defaults[state]))];
        _onNonterminal = Array.ConvertAll(exact.OnNonterminals, row => row.ToDense(grammar.NonterminalCount, 0));
        _reducesUnit = Array.ConvertAll(_onTerminal, row => Array.Exists(row, move => move >= FirstReduction && _isSkipped[move - FirstReduction]));

        // Recovery looks down the stack for a state that shifts `error`, and must not find it in one that stands for another.
        _staysApart = [.. _onTerminal.Select((row, state) => state == exact.AcceptingState || IsShift(row[grammar.Error.Index]))];
        _numberOfExact = new int[exact.StateCount];
        _numberAbove = new int[exact.StateCount][];
    }

    private int FirstReduction => _exact.StateCount + _exact.RuleCount;

    /// <summary>Null if there is nothing to skip, or the table would be too large.</summary>
    public static MoveTable? Skip(MoveTable exact, Predicate<Rule> doesNothing, CancellationToken cancel)
    {
        Grammar grammar = exact.Grammar;
        bool isWorthwhile = !exact.HasUnitCycle && exact.AcceptingState != 0 && (long)exact.StateCount * grammar.Symbols.Length <= MaxCells
            && Array.Exists(grammar.Rules, rule => rule.Right.Length == 1 && doesNothing(rule));
        return isWorthwhile ? new UnitRuleSkipper(exact, doesNothing).Build(cancel) : null;
    }

    private MoveTable? Build(CancellationToken cancel)
    {
        int start = NumberOf(_exact.StartState), accepting = NumberOf(_exact.AcceptingState);
        List<(int[] OnTerminal, int[] OnNonterminal)> rows = [];
        while (rows.Count < _merged.Count)
        {
            cancel.ThrowIfCancellationRequested();
            rows.Add(Expand(_merged[rows.Count]));
            if (_merged.Count > MaxGrowth * _exact.StateCount || _steps > MaxSteps) return null;
        }

        ILookup<bool, int> reads = Enumerable.Range(0, rows.Count).ToLookup(index => _merged[index].Last() < _exact.FirstStateWithoutLookahead);
        int[] order = [.. reads[true], .. reads[false]];
        var numbers = new int[order.Length];
        for (int i = 0; i < order.Length; i++) numbers[order[i]] = i + 1;

        SparseRow[] actions = SparseRow.WithDefaults([[], .. order.Select(index => Renumber(rows[index].OnTerminal))], out int[] defaults);
        SparseRow[] gotos = [SparseRow.Empty, .. order.Select(index => SparseRow.Of(Renumber(rows[index].OnNonterminal)))];
        return new MoveTable(_exact.Grammar, actions, gotos, defaults)
        {
            StartState = numbers[~start],
            FirstStateWithoutLookahead = reads[true].Count() + 1,
            AcceptingState = numbers[~accepting],
            HasUnitCycle = false,
        };

        int[] Renumber(int[] moves) => Array.ConvertAll(moves, move => move < 0 ? numbers[~move] : move == 0 ? 0 : move - _exact.StateCount + order.Length + 1);
    }

    private bool IsShift(int move) => move > 0 && move < FirstReduction;

    private (int[] OnTerminal, int[] OnNonterminal) Expand(int[] actors)
    {
        var onTerminal = new int[_exact.Grammar.TerminalCount];
        for (int terminal = 0; terminal < onTerminal.Length; terminal++)
        {
            int actor = actors[terminal];
            int move = actor >= FirstReduction ? actor : _onTerminal[actor][terminal];
            onTerminal[terminal] = IsShift(move) ? Enter(actor, move) : move;
        }

        var onNonterminal = new int[_exact.Grammar.NonterminalCount];
        foreach (int actor in actors.Distinct().Where(actor => actor < FirstReduction))
        {
            SparseRow gotos = _exact.OnNonterminals[actor];
            for (int i = 0; i < gotos.Count; i++) onNonterminal[gotos.Columns[i]] = Enter(actor, gotos.Values[i]);
        }

        return (onTerminal, onNonterminal);
    }

    /// <summary>What becomes of a move that pushes a symbol on the exact state <paramref name="below"/>.</summary>
    private int Enter(int below, int move)
    {
        int entered = PassFusedUnits(below, move);
        if (entered == 0 || entered >= _exact.StateCount) return entered;
        if (!_reducesUnit[entered] || _staysApart[entered]) return NumberOf(entered);

        int[] known = _numberAbove[below] ??= new int[_exact.StateCount];
        return known[entered] != 0 ? known[entered] : known[entered] = Merge(below, entered);
    }

    [MethodImpl(Jit.Optimize)]
    private int Merge(int below, int entered)
    {
        _steps += _exact.Grammar.TerminalCount;
        List<int> members = [entered];
        var actors = new int[_exact.Grammar.TerminalCount + 1];
        for (int terminal = 0; terminal < actors.Length - 1; terminal++) actors[terminal] = FollowChain(below, members, terminal);
        actors[actors.Length - 1] = entered;
        return NumberOf(actors);
    }

    [MethodImpl(Jit.Optimize)]
    private int FollowChain(int below, List<int> members, int terminal)
    {
        int actor = members[0];
        while (_onTerminal[actor][terminal] - FirstReduction is >= 0 and int rule && _isSkipped[rule])
        {
            int next = PassFusedUnits(below, _exact.StateCount + rule);
            if (next >= _exact.StateCount) return next + _exact.RuleCount;
            if (next == 0 || !TryJoin(members, next)) break;
            actor = next;
        }

        return actor;
    }

    /// <summary>The members of a merged state pool their gotos, so no two may have one on the same nonterminal.</summary>
    [MethodImpl(Jit.Optimize)]
    private bool TryJoin(List<int> members, int state)
    {
        _steps += members.Count / MembersPerStep;
        if (_steps > MaxSteps) return false;
        if (members.Contains(state)) return true;
        if (_staysApart[state]) return false;
        foreach (int nonterminal in _exact.OnNonterminals[state].Columns)
        {
            foreach (int member in members)
            {
                if (_onNonterminal[member][nonterminal] != 0) return false;
            }
        }

        members.Add(state);
        return true;
    }

    [MethodImpl(Jit.Optimize)]
    private int PassFusedUnits(int below, int move)
    {
        int[] gotos = _onNonterminal[below];
        int end = move;
        while (SkippedLeft(end) is >= 0 and int left) end = gotos[left];

        // Path compression, so that a chain is walked once. A goto stays one, which is all that TryJoin asks of it.
        while (end != 0 && SkippedLeft(move) is >= 0 and int left) (move, gotos[left]) = (gotos[left], end);
        return end;
    }

    /// <summary>The column of the left side, if the move reduces at once by a rule that is skipped; otherwise -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SkippedLeft(int move) =>
        move - _exact.StateCount is >= 0 and int rule && _isSkipped[rule] ? _exact.Grammar.Rules[rule].Left.Index - _exact.Grammar.TerminalCount : -1;

    private int NumberOf(int exact) => _numberOfExact[exact] != 0 ? _numberOfExact[exact] : _numberOfExact[exact] = NumberOf([.. Enumerable.Repeat(exact, _exact.Grammar.TerminalCount + 1)]);

    private int NumberOf(int[] actors) => ~_merged.NumberOf(actors);
}

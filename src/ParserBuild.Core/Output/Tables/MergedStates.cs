using System.Runtime.CompilerServices;
using ParserBuild.Core.Common;
using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Tables;

/// <summary>The moves of a merged state, with a cell for every symbol.</summary>
internal readonly record struct MergedRow(int[] OnTerminals, int[] OnNonterminals);

/// <summary>
/// Finds the states of the table that <see cref="UnitRuleSkipper"/> makes, each when a move first leads to it.
/// </summary>
/// <remarks>
/// A merged state is an array. For each terminal it holds the actor, which is the exact state that acts on the terminal
/// once the unit rules are skipped, or else the move that reduces on it. Its last element is the exact state that was
/// entered. Moves are those of the exact table, except that the move into merged state i is the negative number ~i.
/// </remarks>
internal sealed class MergedStates
{
    private const int MaxSteps = 20_000_000;
    private const int MembersPerStep = 32;

    private readonly MoveTable _exact;
    private readonly Grammar _grammar;

    // By rule: whether it is skipped where that is possible, and whether some move has done so.
    private readonly bool[] _isSkipped;
    private readonly bool[] _wasSkipped;

    // The exact table with every cell, by state and symbol.
    private readonly int[][] _actions;
    private readonly int[][] _gotos;

    // By exact state: whether it has a reduction to skip, and whether it must not be merged.
    private readonly bool[] _reducesUnit;
    private readonly bool[] _staysApart;

    private readonly Pool<int[]> _states = new(IntArrayComparer.Instance);

    // The moves found so far, or 0: by the exact state that is copied, and by the state below and the state entered.
    private readonly int[] _moveIntoCopy;
    private readonly int[]?[] _moveIntoMerged;

    private long _steps;

    public MergedStates(MoveTable exact, bool[] isSkipped)
    {
        _exact = exact;
        _grammar = exact.Grammar;
        _isSkipped = isSkipped;
        _wasSkipped = new bool[isSkipped.Length];
        _actions = [.. exact.OnTerminals.Select((row, state) => row.ToDense(_grammar.TerminalCount, exact.Defaults[state]))];
        _gotos = Array.ConvertAll(exact.OnNonterminals, row => row.ToDense(_grammar.NonterminalCount, 0));
        _reducesUnit = Array.ConvertAll(_actions, row => Array.Exists(row, IsSkippedReduction));

        // Recovery looks down the stack for a state that shifts `error`. A merge must not add that shift to a state.
        _staysApart = [.. _actions.Select((row, state) => state == exact.AcceptingState || IsShift(row[_grammar.Error.Index]))];
        _moveIntoCopy = new int[exact.StateCount];
        _moveIntoMerged = new int[exact.StateCount][];
        MoveIntoStart = MoveIntoCopy(exact.StartState);
        MoveIntoAccepting = MoveIntoCopy(exact.AcceptingState);
    }

    /// <summary>The number of states found so far. <see cref="Expand"/> may find more.</summary>
    public int Count => _states.Count;

    public int MoveIntoStart { get; }

    public int MoveIntoAccepting { get; }

    /// <summary>Whether the work has passed its limit. The states are then of no use.</summary>
    public bool IsOutOfSteps => _steps > MaxSteps;

    /// <summary>
    /// Whether some move really passes over a rule. None does if all the states that reduce it must stay apart.
    /// </summary>
    /// <remarks>A rule inside a chain of fused moves is noted when the goto on its own symbol is expanded.</remarks>
    public bool HasSkipped(Rule rule) => _wasSkipped[rule.Index];

    public bool ReadsToken(int index) => _states[index].Last() < _exact.FirstStateWithoutLookahead;

    /// <summary>
    /// Works out the moves of a state. On a terminal it does what the actor does, and it has the gotos of all actors.
    /// </summary>
    public MergedRow Expand(int index)
    {
        int[] actors = _states[index];
        var onTerminals = new int[_grammar.TerminalCount];
        for (int terminal = 0; terminal < onTerminals.Length; terminal++)
        {
            int actor = actors[terminal];
            int move = actor >= _exact.FirstReduction ? actor : _actions[actor][terminal];
            onTerminals[terminal] = IsShift(move) ? Push(actor, move) : move;
        }

        var onNonterminals = new int[_grammar.NonterminalCount];
        foreach (int actor in actors.Distinct().Where(actor => actor < _exact.FirstReduction))
        {
            SparseRow gotos = _exact.OnNonterminals[actor];
            for (int i = 0; i < gotos.Count; i++) onNonterminals[gotos.Columns[i]] = Push(actor, gotos.Values[i]);
        }

        return new MergedRow(onTerminals, onNonterminals);
    }

    private bool IsShift(int move) => move > 0 && move < _exact.FirstReduction;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsSkippedReduction(int move) =>
        move >= _exact.FirstReduction && _isSkipped[move - _exact.FirstReduction];

    /// <summary>Whether a shift or a goto is fused with the reduction of a rule that is skipped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsSkippedFusion(int move) => move >= _exact.StateCount && _isSkipped[move - _exact.StateCount];

    /// <summary>The column, among the gotos, of the left side of the rule that a fused move reduces.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LeftOf(int fusedMove) =>
        _grammar.Rules[fusedMove - _exact.StateCount].Left.Index - _grammar.TerminalCount;

    /// <summary>Returns the new move for an exact one that pushes a symbol on the state <paramref name="below"/>.</summary>
    private int Push(int below, int move)
    {
        if (IsSkippedFusion(move)) _wasSkipped[move - _exact.StateCount] = true;
        int entered = PassFusedUnits(below, move);
        bool entersState = entered != 0 && entered < _exact.StateCount;
        if (!entersState) return entered;
        if (!_reducesUnit[entered] || _staysApart[entered]) return MoveIntoCopy(entered);

        int[] known = _moveIntoMerged[below] ??= new int[_exact.StateCount];
        if (known[entered] == 0) known[entered] = Merge(below, entered);
        return known[entered];
    }

    /// <summary>
    /// Merges a state with those to which its unit reductions lead, and returns the move into the result.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private int Merge(int below, int entered)
    {
        int terminalCount = _grammar.TerminalCount;
        _steps += terminalCount;
        List<int> members = [entered];
        var actors = new int[terminalCount + 1];
        for (int terminal = 0; terminal < terminalCount; terminal++) actors[terminal] = FindActor(below, members, terminal);
        actors[terminalCount] = entered;
        return ~_states.NumberOf(actors);
    }

    /// <summary>
    /// Follows the unit reductions that the first member makes on a terminal, as far as the states can be merged.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private int FindActor(int below, List<int> members, int terminal)
    {
        int actor = members[0];
        while (IsSkippedReduction(_actions[actor][terminal]))
        {
            int rule = _actions[actor][terminal] - _exact.FirstReduction;
            int next = PassFusedUnits(below, _exact.StateCount + rule);
            bool isFused = next >= _exact.StateCount;
            if (!isFused && (next == 0 || !TryJoin(members, next))) break;
            _wasSkipped[rule] = true;

            // The symbol is on the stack already, so a fused move becomes a plain reduction of the same rule.
            if (isFused) return next + _exact.RuleCount;
            actor = next;
        }

        return actor;
    }

    /// <summary>
    /// Adds a state to the members. They pool their gotos, so it is refused if two would have one on the same symbol.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private bool TryJoin(List<int> members, int state)
    {
        _steps += members.Count / MembersPerStep;
        if (IsOutOfSteps) return false;
        if (members.Contains(state)) return true;
        if (_staysApart[state]) return false;
        foreach (int nonterminal in _exact.OnNonterminals[state].Columns)
        {
            foreach (int member in members)
            {
                if (_gotos[member][nonterminal] != 0) return false;
            }
        }

        members.Add(state);
        return true;
    }

    /// <summary>While a move is fused with a skipped rule, replaces it by the goto on that rule's left side.</summary>
    [MethodImpl(Jit.Optimize)]
    private int PassFusedUnits(int below, int move)
    {
        int[] gotos = _gotos[below];
        int end = move;
        while (IsSkippedFusion(end)) end = gotos[LeftOf(end)];

        // Path compression, so that a chain is walked once. No goto becomes 0, which is all that TryJoin looks at.
        while (end != 0 && IsSkippedFusion(move))
        {
            int left = LeftOf(move);
            move = gotos[left];
            gotos[left] = end;
        }

        return end;
    }

    /// <summary>The move into a state that is merged with no other, and so is its own actor on every terminal.</summary>
    private int MoveIntoCopy(int state)
    {
        if (_moveIntoCopy[state] == 0)
        {
            int[] actors = [.. Enumerable.Repeat(state, _grammar.TerminalCount + 1)];
            _moveIntoCopy[state] = ~_states.NumberOf(actors);
        }

        return _moveIntoCopy[state];
    }
}

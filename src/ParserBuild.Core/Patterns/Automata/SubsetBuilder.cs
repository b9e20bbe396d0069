using System.Runtime.CompilerServices;
using ParserBuild.Core.Common;
using ParserBuild.Core.Common.Collections;

namespace ParserBuild.Core.Patterns.Automata;

/// <summary>
/// The subset construction, breadth first. A subset lists its threads in the order in which a backtracking matcher would try them.
/// That is how a lazy repetition ends: once a pattern accepts, its lazy threads further down the list are dropped.
/// </summary>
internal sealed class SubsetBuilder
{
    // Counted beyond the states of the NFA, which keywords fill in proportion to their text.
    public const int MaxExtraStates = 65_000;
    public const int MaxCells = 16_000_000;
    private const long MaxSteps = 200_000_000;

    private readonly Nfa _nfa;
    private readonly Alphabet _alphabet;
    private readonly int[]?[] _classesRead;
    private readonly Pool<int[]> _subsets = new(IntArrayComparer.Instance);
    private readonly List<(int State, int Class)?> _reachedFrom = [];
    private long _steps;

    // Scratch for one closure.
    private readonly long[] _visitedIn;
    private readonly Stack<NfaState> _pending = [];
    private readonly List<int> _threads = [];

    public SubsetBuilder(IReadOnlyList<Pattern> patterns, CancellationToken cancel)
    {
        _nfa = new Nfa(patterns);
        HashSet<CodePointSet> sets = [.. _nfa.States.Select(state => state.Set).OfType<CodePointSet>()];
        _alphabet = Alphabet.Of(sets, cancel);
        Dictionary<CodePointSet, int[]> classes = sets.ToDictionary(set => set, _alphabet.ClassesOf);
        _classesRead = [.. _nfa.States.Select(state => state.Set is null ? null : classes[state.Set])];
        _visitedIn = new long[_nfa.States.Count];
    }

    /// <summary>The pattern with the most threads in the newest state: the likely cause when the automaton grows too large.</summary>
    public int BusiestPattern =>
        _subsets[_subsets.Count - 1].GroupBy(thread => _nfa.States[thread].Pattern).OrderByDescending(threads => threads.Count()).First().Key;

    /// <summary>Null if the automaton grows too large.</summary>
    /// <param name="groups">For each start state, the patterns that compete there, in rising order.</param>
    public PatternDfa? Build(IEnumerable<IEnumerable<int>> groups, CancellationToken cancel)
    {
        StateOf([], from: null);
        int[] starts = [.. groups.Select(group => StateOf([.. group.Select(pattern => _nfa.Starts[pattern].Index)], from: null))];

        List<int>[] moved = [.. Enumerable.Range(0, _alphabet.Count).Select(_ => new List<int>())];
        List<int[]> rows = [];
        while (rows.Count < _subsets.Count)
        {
            cancel.ThrowIfCancellationRequested();
            if (_subsets.Count > _nfa.States.Count + MaxExtraStates || (long)_subsets.Count * _alphabet.Count > MaxCells || _steps > MaxSteps) return null;
            rows.Add(Expand(rows.Count, moved));
        }

        return new PatternDfa(_alphabet, starts, [.. rows], [.. Enumerable.Range(0, rows.Count).Select(state => MatchesIn(state).Cast<int?>().FirstOrDefault())]);
    }

    /// <summary>The patterns that match if the text ends in a state. The winner comes first.</summary>
    public IEnumerable<int> MatchesIn(int state) =>
        _subsets[state].Select(thread => _nfa.States[thread]).Where(thread => thread.Next is null).Select(thread => thread.Pattern);

    /// <summary>A shortest text that leads to a state.</summary>
    public string ExampleOf(int state)
    {
        Stack<string> characters = [];
        for (; _reachedFrom[state] is { } step; state = step.State) characters.Push(char.ConvertFromUtf32(_alphabet.ExampleOf(step.Class)));
        return string.Concat(characters);
    }

    [MethodImpl(Jit.Optimize)]
    private int[] Expand(int state, List<int>[] moved)
    {
        foreach (int thread in _subsets[state])
        {
            if (_classesRead[thread] is not { } classes) continue;
            foreach (int read in classes) moved[read].Add(_nfa.States[thread].Next!.Index);
            _steps += classes.Length;
        }

        var row = new int[moved.Length];
        for (int read = 0; read < row.Length; read++)
        {
            if (moved[read].Count > 0 && _steps <= MaxSteps) row[read] = StateOf(moved[read], (state, read));
        }

        foreach (List<int> threads in moved) threads.Clear();
        return row;
    }

    [MethodImpl(Jit.Optimize)]
    private int StateOf(List<int> kernel, (int State, int Class)? from)
    {
        long visit = ++_steps;
        _threads.Clear();
        for (int i = 0; i < kernel.Count;)
        {
            int pattern = _nfa.States[kernel[i]].Pattern;
            int first = _threads.Count;
            bool hasAccepted = false;
            for (; i < kernel.Count && _nfa.States[kernel[i]].Pattern == pattern; i++) Follow(_nfa.States[kernel[i]], visit, ref hasAccepted);

            // Where order does not matter, it must not tell two states apart.
            if (!_nfa.HasLazyPart[pattern]) _threads.Sort(first, _threads.Count - first, comparer: null);
        }

        int state = _subsets.NumberOf([.. _threads]);
        if (state == _reachedFrom.Count) _reachedFrom.Add(from);
        return state;
    }

    [MethodImpl(Jit.Optimize)]
    private void Follow(NfaState start, long visit, ref bool hasAccepted)
    {
        for (_pending.Push(start); _pending.Count > 0; _steps++)
        {
            NfaState state = _pending.Pop();
            if (_visitedIn[state.Index] == visit || (hasAccepted && state.IsLazy)) continue;

            _visitedIn[state.Index] = visit;
            hasAccepted |= state.Next is null;
            if (state.Other is null)
            {
                _threads.Add(state.Index);
                continue;
            }

            _pending.Push(state.Other);
            _pending.Push(state.Next!);
        }
    }
}

using System.Runtime.CompilerServices;
using ParserBuild.Core.Common;
using ParserBuild.Core.Common.Collections;

namespace ParserBuild.Core.Patterns.Automata;

/// <summary>Makes a DFA from some patterns by the subset construction, breadth first.</summary>
/// <remarks>
/// A state of the DFA is a list of threads, which are the states that the NFA may be in. They are listed in the order
/// in which a backtracking matcher would try them, and that is what ends a lazy repetition: once a pattern accepts,
/// its lazy threads further down the list are dropped. After reading "ab", the threads of <c>a.*?b</c> would be
/// "accept", "read b" and "read any". Only the first is kept, so the match cannot go on to "abb".
/// </remarks>
internal sealed class SubsetBuilder
{
    // The DFA may have this many more states than the NFA. A long list of keywords makes both grow alike.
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

    /// <summary>
    /// The pattern with the most threads in the newest state: the likely cause when the automaton grows too large.
    /// </summary>
    public int BusiestPattern => _subsets[_subsets.Count - 1]
        .GroupBy(thread => _nfa.States[thread].Pattern)
        .OrderByDescending(threads => threads.Count())
        .First().Key;

    private bool IsTooLarge =>
        _subsets.Count > _nfa.States.Count + MaxExtraStates
        || (long)_subsets.Count * _alphabet.Count > MaxCells
        || _steps > MaxSteps;

    /// <summary>Builds the DFA; null if it grows too large.</summary>
    /// <param name="groups">For each start state, the patterns that compete there, in rising order.</param>
    public PatternDfa? Build(IEnumerable<IEnumerable<int>> groups, CancellationToken cancel)
    {
        // The empty subset comes first, which makes the dead state 0.
        StateOf([], from: null);
        int[] starts = [.. groups.Select(StartStateOf)];

        List<int>[] moved = [.. Enumerable.Range(0, _alphabet.Count).Select(_ => new List<int>())];
        List<int[]> rows = [];
        while (rows.Count < _subsets.Count)
        {
            cancel.ThrowIfCancellationRequested();
            if (IsTooLarge) return null;
            rows.Add(Expand(rows.Count, moved));
        }

        int?[] winners = [.. Enumerable.Range(0, rows.Count).Select(state => MatchesIn(state).Cast<int?>().FirstOrDefault())];
        return new PatternDfa(_alphabet, starts, [.. rows], winners);
    }

    /// <summary>The patterns that match if the text ends in a state. The winner comes first.</summary>
    public IEnumerable<int> MatchesIn(int state) =>
        from index in _subsets[state]
        let thread = _nfa.States[index]
        where thread.Next is null
        select thread.Pattern;

    /// <summary>A shortest text that leads to a state.</summary>
    public string ExampleOf(int state)
    {
        Stack<string> characters = [];
        while (_reachedFrom[state] is { } step)
        {
            characters.Push(char.ConvertFromUtf32(_alphabet.ExampleOf(step.Class)));
            state = step.State;
        }

        return string.Concat(characters);
    }

    private int StartStateOf(IEnumerable<int> patterns) =>
        StateOf([.. patterns.Select(pattern => _nfa.Starts[pattern].Index)], from: null);

    /// <summary>Makes a state's row of the table.</summary>
    /// <param name="moved">An empty list for each class, in which to gather the threads that read it.</param>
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

    /// <summary>The number of the state that is the closure of some threads. It is added if it is new.</summary>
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
            for (; i < kernel.Count && _nfa.States[kernel[i]].Pattern == pattern; i++)
            {
                AddClosure(_nfa.States[kernel[i]], visit, ref hasAccepted);
            }

            // Without a lazy part the order means nothing. Sorting then makes equal sets of threads one state.
            if (!_nfa.HasLazyPart[pattern]) _threads.Sort(first, _threads.Count - first, comparer: null);
        }

        int state = _subsets.NumberOf([.. _threads]);
        if (state == _reachedFrom.Count) _reachedFrom.Add(from);
        return state;
    }

    /// <summary>Adds the threads that a state leads to through forks, in the order of preference.</summary>
    [MethodImpl(Jit.Optimize)]
    private void AddClosure(NfaState start, long visit, ref bool hasAccepted)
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

using System.Runtime.CompilerServices;
using ParserBuild.Core.Common;
using ParserBuild.Core.Common.Collections;
using ParserBuild.Format;
using static ParserBuild.Core.Common.Collections.DecisionDiagrams;

namespace ParserBuild.Core.Patterns.Automata;

/// <summary>Makes a DFA from some patterns by the subset construction, breadth first.</summary>
/// <remarks>
/// A state of the DFA is a list of threads, which are the states that the NFA may be in. They are listed in the order
/// in which a backtracking matcher would try them, and that is what ends a lazy repetition: once a pattern accepts,
/// its lazy threads further down the list are dropped. After reading "ab", the threads of <c>a.*?b</c> would be
/// "accept", "read b" and "read any". Only the first is kept, so the match cannot go on to "abb".
/// <para>
/// A thread that has passed a lookahead carries what is left of it, as one of the <see cref="Conditions"/>, and dies if that
/// fails. A condition that is still open when the thread accepts is for the scanner to decide.
/// </para>
/// </remarks>
internal sealed class SubsetBuilder
{
    // The DFA may have this many more states than the NFA. A long list of keywords makes both grow alike.
    public const int MaxExtraStates = 65_000;
    public const int MaxCells = 16_000_000;
    private const long MaxSteps = 200_000_000;

    private readonly Alphabet _alphabet;
    private readonly int[]?[] _classesRead;
    private readonly DecisionDiagrams _logic;
    private readonly Pool<int[]> _subsets = new(IntArrayComparer.Instance);
    private readonly List<(int State, int Class)?> _reachedFrom = [];
    private long _steps;

    // A thread without a condition has the number of its state. The others are numbered after the states.
    private readonly Pool<(NfaState State, int Condition)> _conditionalThreads = new();

    // Scratch for one closure.
    private readonly (long Closure, int Condition)[] _visits;
    private readonly Stack<(NfaState State, int Condition)> _pending = [];
    private readonly List<int> _threads = [];

    public SubsetBuilder(IReadOnlyList<Pattern> patterns, CancellationToken cancel)
    {
        Nfa = new Nfa(patterns);
        HashSet<CodePointSet> sets = [.. Nfa.States.Select(state => state.Set).OfType<CodePointSet>()];
        if (Nfa.LooksBehindFor(Preceding.LineFeed)) sets.Add(CodePointSet.Of('\n'));
        _alphabet = Alphabet.Of(sets, cancel);
        Dictionary<CodePointSet, int[]> classes = sets.ToDictionary(set => set, _alphabet.ClassesOf);
        _classesRead = [.. Nfa.States.Select(ClassesReadBy)];
        _visits = new (long, int)[Nfa.States.Count];
        Conditions = new Conditions(Nfa, _alphabet, _classesRead);
        _logic = Conditions.Logic;

        int[]? ClassesReadBy(NfaState state)
        {
            if (state.Special is AnythingPattern) return [.. Enumerable.Range(0, _alphabet.Count)];
            return state.Set is null ? null : classes[state.Set];
        }
    }

    public Nfa Nfa { get; }

    public Conditions Conditions { get; }

    /// <summary>
    /// The pattern with the most threads in the newest state: the likely cause when the automaton grows too large.
    /// </summary>
    public int BusiestPattern => _subsets[_subsets.Count - 1]
        .GroupBy(thread => Thread(thread).State.Pattern)
        .OrderByDescending(threads => threads.Count())
        .First().Key;

    private bool IsTooLarge =>
        _subsets.Count > Nfa.States.Count + MaxExtraStates
        || (long)_subsets.Count * _alphabet.Count > MaxCells
        || _steps > MaxSteps
        || _logic.IsTooLarge;

    /// <summary>Builds the DFA; null if it grows too large.</summary>
    /// <param name="groups">For each start state, the patterns that compete there, in rising order, and what precedes.</param>
    public PatternDfa? Build(IEnumerable<(IEnumerable<int> Patterns, Preceding Preceding)> groups, CancellationToken cancel)
    {
        // The empty subset comes first, which makes the dead state 0.
        StateOf([], Preceding.Other, from: null);
        int[] starts = [.. groups.Select(group => StartStateOf(group.Patterns, group.Preceding))];

        List<int>[] moved = [.. Enumerable.Range(0, _alphabet.Count).Select(_ => new List<int>())];
        List<int[]> rows = [];
        while (rows.Count < _subsets.Count)
        {
            cancel.ThrowIfCancellationRequested();
            if (IsTooLarge) return null;
            rows.Add(Expand(rows.Count, moved));
        }

        int?[] winners = [.. Enumerable.Range(0, rows.Count).Select(state => MatchesIn(state).Cast<int?>().FirstOrDefault())];
        return _logic.IsTooLarge ? null : new PatternDfa(_alphabet, starts, [.. rows], winners);
    }

    /// <summary>The patterns that match if the text ends in a state. The winner comes first.</summary>
    public IEnumerable<int> MatchesIn(int state) => ConditionalMatchesIn(state).Select(match => match.Pattern);

    /// <summary>As <see cref="MatchesIn"/>, each with what it asks of the rest of the text.</summary>
    public List<(int Pattern, int Condition)> ConditionalMatchesIn(int state)
    {
        List<(int Pattern, int Condition)> matches = [];
        foreach (int thread in _subsets[state])
        {
            (NfaState last, int condition) = Thread(thread);
            if (last.Next is not null) continue;

            bool isRepeated = matches is [.., var newest] && newest.Pattern == last.Pattern;
            if (isRepeated) matches[matches.Count - 1] = (last.Pattern, _logic.Or(matches[matches.Count - 1].Condition, condition));
            else matches.Add((last.Pattern, condition));
        }

        return matches;
    }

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

    private (NfaState State, int Condition) Thread(int number) =>
        number < Nfa.States.Count ? (Nfa.States[number], True) : _conditionalThreads[number - Nfa.States.Count];

    private int NumberOf(NfaState state, int condition) =>
        condition == True ? state.Index : Nfa.States.Count + _conditionalThreads.NumberOf((state, condition));

    private int StartStateOf(IEnumerable<int> patterns, Preceding preceding) =>
        StateOf([.. patterns.Select(pattern => Nfa.Starts[pattern].Index)], preceding, from: null);

    /// <summary>Makes a state's row of the table.</summary>
    /// <param name="moved">An empty list for each class, in which to gather the threads that read it.</param>
    [MethodImpl(Jit.Optimize)]
    private int[] Expand(int state, List<int>[] moved)
    {
        foreach (int thread in _subsets[state])
        {
            (NfaState reader, int condition) = Thread(thread);
            if (_classesRead[reader.Index] is not { } classes) continue;
            foreach (int read in classes)
            {
                int left = condition == True ? True : Conditions.After(condition, read);
                if (left != False) moved[read].Add(NumberOf(reader.Next!, left));
            }

            _steps += classes.Length;
        }

        var row = new int[moved.Length];
        for (int read = 0; read < row.Length; read++)
        {
            if (moved[read].Count > 0 && _steps <= MaxSteps) row[read] = StateOf(moved[read], Conditions.PrecedingOf(read), (state, read));
        }

        foreach (List<int> threads in moved) threads.Clear();
        return row;
    }

    /// <summary>The number of the state that is the closure of some threads. It is added if it is new.</summary>
    [MethodImpl(Jit.Optimize)]
    private int StateOf(List<int> kernel, Preceding preceding, (int State, int Class)? from)
    {
        long closure = ++_steps;
        _threads.Clear();
        for (int i = 0; i < kernel.Count;)
        {
            int pattern = Thread(kernel[i]).State.Pattern;
            int first = _threads.Count;
            int acceptedIf = False;
            for (; i < kernel.Count && Thread(kernel[i]).State.Pattern == pattern; i++)
            {
                AddClosure(Thread(kernel[i]), preceding, closure, ref acceptedIf);
            }

            if (!Nfa.HasLazyPart[pattern]) Normalize(first);
        }

        int state = _subsets.NumberOf([.. _threads]);
        if (state == _reachedFrom.Count) _reachedFrom.Add(from);
        return state;
    }

    /// <summary>
    /// Without a lazy part the order means nothing. So the newest threads are sorted, with one for each state, which makes equal
    /// sets of threads one state of the DFA.
    /// </summary>
    private void Normalize(int first)
    {
        if (_conditionalThreads.Count > 0)
        {
            NfaState[] states = [.. _threads.Skip(first).Select(thread => Thread(thread).State).Distinct()];
            _threads.RemoveRange(first, _threads.Count - first);
            _threads.AddRange(states.Select(state => NumberOf(state, _visits[state.Index].Condition)));
        }

        _threads.Sort(first, _threads.Count - first, comparer: null);
    }

    /// <summary>Adds the threads that one leads to without reading, in the order of preference.</summary>
    /// <param name="acceptedIf">The condition on which an earlier thread of the pattern has accepted.</param>
    [MethodImpl(Jit.Optimize)]
    private void AddClosure((NfaState, int) start, Preceding preceding, long closure, ref int acceptedIf)
    {
        for (_pending.Push(start); _pending.Count > 0; _steps++)
        {
            (NfaState state, int condition) = _pending.Pop();
            int visitedIf = _visits[state.Index].Closure == closure ? _visits[state.Index].Condition : False;
            condition = _logic.AndNot(condition, state.IsLazy ? _logic.Or(visitedIf, acceptedIf) : visitedIf);
            if (condition == False) continue;

            _visits[state.Index] = (closure, _logic.Or(visitedIf, condition));
            if (state.Next is null) acceptedIf = _logic.Or(acceptedIf, condition);
            if (state.Next is null || state.Set is not null)
            {
                _threads.Add(NumberOf(state, condition));
                continue;
            }

            if (state.Other is not null) _pending.Push((state.Other, condition));
            _pending.Push((state.Next, _logic.And(condition, Conditions.ToPass(state, preceding))));
        }
    }
}

using System.Runtime.CompilerServices;
using ParserBuild.Core.Algorithms.Nslr;
using ParserBuild.Core.Common;
using ParserBuild.Core.Common.Collections;

namespace ParserBuild.Core.Output.Tables.Nslr;

/// <summary>What is known of an entry of the state stack before any parse: the set of states that it may hold.</summary>
/// <remarks>
/// The entry below holds a predecessor of one of these states, which gives a set again. So <see cref="MoveFuser"/> can
/// pop entries that it has never seen, and go on wherever all the possible states agree on a move. Take
/// <code>
/// s: '(' word ')' | '[' word ']';   word: letter;   letter: 'a';
/// </code>
/// The entry below the state after <c>'a'</c> holds the state after <c>'('</c> or the state after <c>'['</c>. Both
/// shift letter to the same state, so that move is certain. They shift word to different states, so that move is
/// <see cref="Unsure"/>, unless <see cref="Above"/> has said which of the two it is.
/// </remarks>
internal sealed class StackKnowledge
{
    /// <summary>Stands for a move, or a state, that is not the same in all cases.</summary>
    public const int Unsure = -1;

    private const int NotAsked = -2;

    private readonly Source _source;
    private readonly int[] _states;

    // By symbol: the move that the states agree on, worked out when it is first asked for.
    private readonly int[] _moves;
    private StackKnowledge? _below;

    private StackKnowledge(Source source, int[] states, int[] moves) =>
        (_source, _states, _moves) = (source, states, moves);

    /// <summary>The state, if only one is possible; else <see cref="Unsure"/>.</summary>
    public int State => _states.Length == 1 ? _states[0] : Unsure;

    /// <summary>What is known of the entry below this one.</summary>
    public StackKnowledge Below => _below ??= _source.Of(_source.PredecessorsOf(_states));

    /// <summary>The exact move that every possible state has on a symbol, or <see cref="Unsure"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int MoveOn(int symbol)
    {
        if (_moves[symbol] == NotAsked) _moves[symbol] = CommonMove(symbol);
        return _moves[symbol];
    }

    /// <summary>The same entry, where the entry below is known to hold the given state.</summary>
    public StackKnowledge Above(int state) => new(_source, _states, _moves) { _below = _source.Exactly[state] };

    [MethodImpl(Jit.Optimize)]
    private int CommonMove(int symbol)
    {
        int move = _states.Length == 0 ? Unsure : _source.Moves[_states[0]][symbol];
        foreach (int state in _states)
        {
            if (_source.Moves[state][symbol] != move) return Unsure;
        }

        return move;
    }

    /// <summary>Makes the knowledge for one table, and keeps one object for each set of states.</summary>
    internal sealed class Source
    {
        private readonly NslrTable _table;
        private readonly Dictionary<int[], StackKnowledge> _known = new(IntArrayComparer.Instance);

        public Source(NslrTable table, CancellationToken cancel)
        {
            _table = table;
            Moves = Array.ConvertAll(table.States, state => NslrMoveTable.MovesOf(table, state.Index, cancel));
            Exactly = [.. Moves.Select((moves, state) => new StackKnowledge(this, [state], moves))];
        }

        /// <summary>The exact table, by state and symbol.</summary>
        public int[][] Moves { get; }

        /// <summary>By state: an entry that is known to hold just that state.</summary>
        public StackKnowledge[] Exactly { get; }

        public int[] PredecessorsOf(int[] states)
        {
            HashSet<int> found = [];
            foreach (int state in states) found.UnionWith(_table.Actions.Predecessors(state));
            int[] sorted = [.. found];
            Array.Sort(sorted);
            return sorted;
        }

        public StackKnowledge Of(int[] states)
        {
            if (states.Length == 1) return Exactly[states[0]];
            if (_known.TryGetValue(states, out StackKnowledge? known)) return known;
            var knowledge = new StackKnowledge(this, states, [.. Enumerable.Repeat(NotAsked, Moves[0].Length)]);
            _known.Add(states, knowledge);
            return knowledge;
        }
    }
}

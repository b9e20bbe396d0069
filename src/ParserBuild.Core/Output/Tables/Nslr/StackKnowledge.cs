using System.Runtime.CompilerServices;
using ParserBuild.Core.Algorithms.Nslr;
using ParserBuild.Core.Common;
using ParserBuild.Core.Common.Collections;

namespace ParserBuild.Core.Output.Tables.Nslr;

/// <summary>What can be known of an entry of the stack before the parse: the states that it may hold, and so the same of the entry below.</summary>
internal sealed class StackKnowledge
{
    /// <summary>The states do not have the same move.</summary>
    public const int Unsure = -1;

    private const int NotAsked = -2;

    private readonly Source _source;
    private readonly int[] _states;
    private readonly int[] _moves;
    private StackKnowledge? _below;

    private StackKnowledge(Source source, int[] states, int[] moves) => (_source, _states, _moves) = (source, states, moves);

    /// <summary>The state, if only one is possible; else <see cref="Unsure"/>.</summary>
    public int State => _states.Length == 1 ? _states[0] : Unsure;

    public StackKnowledge Below => _below ??= _source.Of(_source.PredecessorsOf(_states));

    /// <summary>The exact move that every possible state has on a symbol.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int MoveOn(int symbol) => _moves[symbol] != NotAsked ? _moves[symbol] : _moves[symbol] = Agree(symbol);

    /// <summary>The same, given also the state below.</summary>
    public StackKnowledge Above(int state) => new(_source, _states, _moves) { _below = _source.Exactly[state] };

    [MethodImpl(Jit.Optimize)]
    private int Agree(int symbol)
    {
        int move = _states.Length == 0 ? Unsure : _source.Moves[_states[0]][symbol];
        foreach (int state in _states)
        {
            if (_source.Moves[state][symbol] != move) return Unsure;
        }

        return move;
    }

    internal sealed class Source
    {
        private readonly NslrTable _table;
        private readonly Dictionary<int[], StackKnowledge> _known = new(IntArrayComparer.Instance);

        public Source(NslrTable table, CancellationToken cancel)
        {
            _table = table;
            Moves = Array.ConvertAll(table.States, state => NslrMoveTable.MovesOf(table, state.Index, cancel));
            Exactly = Array.ConvertAll(table.States, state => new StackKnowledge(this, [state.Index], Moves[state.Index]));
        }

        /// <summary>The exact table, by state and symbol.</summary>
        public int[][] Moves { get; }

        /// <summary>By state.</summary>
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
            return _known.TryGetValue(states, out StackKnowledge? known) ? known : _known[states] = new(this, states, [.. Enumerable.Repeat(NotAsked, Moves[0].Length)]);
        }
    }
}

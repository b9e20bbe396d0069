using System.Runtime.CompilerServices;
using ParserBuild.Core.Common;
using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Lr;

/// <summary>
/// Builds the LR(0) automaton. It goes breadth first and takes each state's symbols in rising order, which gives the
/// states the numbers that they have in Bison.
/// </summary>
/// <remarks>
/// To expand a state, it closes the kernel and links the items into chains, one for each symbol after a dot. With the
/// dots moved on, a chain is the kernel of the next state. For <c>e: e '+' 'n' | 'n'</c>, state 0 has a chain for 'n',
/// which gives state 1 with <c>e: 'n' .</c>, and one for <c>e</c>, which gives state 2 with <c>$accept: e . $end</c>
/// and <c>e: e . '+' 'n'</c>.
/// </remarks>
internal sealed class Lr0Builder
{
    private const int None = -1;

    // An automaton can be exponential in its grammar (Ukkonen, 1983), and would take the memory of the whole build.
    // Real ones have fewer states than items. Weight is roughly the 8-byte words that the tables will need.
    private const int MaxExtraStates = 200_000;
    private const long MaxWeight = 250_000_000;

    private readonly Grammar _grammar;
    private readonly ItemNumbers _items;
    private readonly int[] _symbolAfterDot;
    private readonly int[][] _startItems;

    private readonly List<int[]> _kernels = [];
    private readonly Dictionary<int[], int> _stateOfKernel = new(IntArrayComparer.Instance);

    // By item, the state whose kernel is just that item. Most transitions lead to such a state, and so need no hashing.
    // 0 stands for none, as nothing leads to state 0.
    private readonly int[] _stateOfItem;

    // Scratch space for the state that is being expanded. The chains are emptied as they are read.
    private readonly int[] _closure;
    private readonly int[] _symbols;
    private readonly int[] _chainStart;
    private readonly int[] _chainNext;
    private readonly List<int> _scratch = [];

    private Lr0Builder(Grammar grammar)
    {
        _grammar = grammar;
        _items = new ItemNumbers(grammar);
        int itemCount = _items.All.Length;
        _symbolAfterDot = new int[itemCount];
        for (int item = 0; item < itemCount; item++) _symbolAfterDot[item] = _items.All[item].Next?.Index ?? None;

        _startItems = Array.ConvertAll(grammar.Symbols, StartItems);
        _stateOfItem = new int[itemCount];
        _closure = new int[itemCount];
        _chainNext = new int[itemCount];
        _symbols = new int[grammar.Symbols.Length];
        _chainStart = Array.ConvertAll(grammar.Symbols, _ => None);

        int[] StartItems(Symbol symbol) => Array.ConvertAll(grammar.RulesOf(symbol), rule => _items.Of(rule, 0));
    }

    /// <summary>Null, with an error, when the automaton grows too large.</summary>
    public static LrState[]? Build(Grammar grammar, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        var builder = new Lr0Builder(grammar);
        List<LrState> states = [];
        builder._kernels.Add([0]);
        long weight = 0;
        while (states.Count < builder._kernels.Count)
        {
            cancel.ThrowIfCancellationRequested();
            LrState state = builder.Expand(states.Count);
            states.Add(state);
            weight += state.Shifts.Length + (2L * state.Kernel.Length) + (10L * state.Gotos.Length);
            if (weight > MaxWeight || builder._kernels.Count > builder._items.All.Length + MaxExtraStates)
            {
                diagnostics.Add(TooLarge(Codes.AutomatonTooLarge, "parser", builder._kernels.Count, state.Kernel[0].Rule));
                return null;
            }
        }

        return [.. states];
    }

    /// <summary>The error for an automaton that passed a limit while it followed <paramref name="growing"/>.</summary>
    public static Diagnostic TooLarge(DiagnosticCode code, string parser, int states, Rule growing) => new(
        code,
        growing.Span,
        FormattableString.Invariant(
            $"The {parser} is too large to build: it had {states} states and was still growing at the rule \"{growing}\"."),
        "Merge alternatives that can match the same input, and let actions tell them apart.");

    private LrState Expand(int state)
    {
        int symbolCount = ChainClosure(_kernels[state]);
        Rule[] reductions = RulesOfScratch();
        Array.Sort(_symbols, 0, symbolCount);
        int found = Array.BinarySearch(_symbols, 0, symbolCount, _grammar.TerminalCount);
        int shiftCount = found < 0 ? ~found : found;
        var shifted = new TerminalSet();
        Transition[] shifts = FollowChains(0, shiftCount, shifted);
        Transition[] gotos = FollowChains(shiftCount, symbolCount, null);

        return new LrState(state, _items.ToItems(_kernels[state]), shifts, shifted, gotos, reductions);
    }

    /// <summary>
    /// Fills the chains, lists their symbols and returns how many there are. Complete items go to the scratch list.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private int ChainClosure(int[] kernel)
    {
        _scratch.Clear();
        kernel.CopyTo(_closure, 0);
        int itemCount = kernel.Length;
        int symbolCount = 0;
        for (int i = 0; i < itemCount; i++)
        {
            int item = _closure[i];
            int symbol = _symbolAfterDot[item];
            if (symbol == None)
            {
                _scratch.Add(item);
                continue;
            }

            if (_chainStart[symbol] == None)
            {
                _symbols[symbolCount++] = symbol;
                foreach (int start in _startItems[symbol]) _closure[itemCount++] = start;
            }

            _chainNext[item] = _chainStart[symbol];
            _chainStart[symbol] = item;
        }

        return symbolCount;
    }

    private Rule[] RulesOfScratch()
    {
        _scratch.Sort();
        var rules = new Rule[_scratch.Count];
        for (int i = 0; i < rules.Length; i++) rules[i] = _items.All[_scratch[i]].Rule;
        return rules;
    }

    [MethodImpl(Jit.Optimize)]
    private Transition[] FollowChains(int start, int end, TerminalSet? symbols)
    {
        var transitions = new Transition[end - start];
        for (int i = 0; i < transitions.Length; i++)
        {
            int symbol = _symbols[start + i];
            int item = _chainStart[symbol];
            _chainStart[symbol] = None;
            symbols?.Add(symbol);
            int target = _chainNext[item] == None ? _stateOfItem[item + 1] : 0;
            transitions[i] = new Transition(symbol, target != 0 ? target : StateAfter(item));
        }

        return transitions;
    }

    [MethodImpl(Jit.Optimize)]
    private int StateAfter(int chain)
    {
        _scratch.Clear();
        for (int item = chain; item != None; item = _chainNext[item]) _scratch.Add(item + 1);
        _scratch.Sort();
        int[] kernel = _scratch.ToArray();
        if (_stateOfKernel.TryGetValue(kernel, out int state)) return state;

        state = _kernels.Count;
        _kernels.Add(kernel);
        if (kernel.Length == 1) _stateOfItem[kernel[0]] = state;
        else _stateOfKernel.Add(kernel, state);
        return state;
    }
}

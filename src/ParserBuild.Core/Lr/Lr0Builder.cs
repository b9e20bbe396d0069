using System.Runtime.CompilerServices;
using ParserBuild.Core.Analysis;
using ParserBuild.Core.Diagnostics;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Lr;

/// <summary>
/// Builds the LR(0) automaton breadth first, taking each state's symbols in rising order, which gives Bison's state numbers.
/// Here an item is a number: items count up through the rules, so adding 1 moves the dot.
/// </summary>
internal sealed class Lr0Builder
{
    private const int None = -1;

    // An automaton can be exponential in its grammar (Ukkonen, 1983), and would take the memory of the whole build.
    // Real ones have fewer states than items. Weight is roughly the 8-byte words that the tables will need.
    private const int MostExtraStates = 200_000;
    private const long MostWeight = 250_000_000;

    private readonly Grammar _grammar;
    private readonly Item[] _items;
    private readonly int[] _symbolAfterDot;
    private readonly int[][] _startItems;

    private readonly List<int[]> _kernels = [];
    private readonly Dictionary<int[], int> _stateOfKernel = new(IntArrayComparer.Instance);

    // Most transitions lead to a kernel of one item, and those need no hashing. 0 is none, as nothing leads to state 0.
    private readonly int[] _stateOfItem;

    // Scratch for one state. Its items are chained by the symbol after the dot, and the chains are emptied as they are read.
    private readonly int[] _closure;
    private readonly int[] _symbols;
    private readonly int[] _chainStart;
    private readonly int[] _chainNext;
    private readonly List<int> _scratch = [];

    private Lr0Builder(Grammar grammar)
    {
        _grammar = grammar;
        var firstItem = new int[grammar.Rules.Length];
        int itemCount = grammar.Rules.Sum(rule => rule.Right.Length + 1);
        _items = new Item[itemCount];
        _symbolAfterDot = new int[itemCount];
        int item = 0;
        foreach (Rule rule in grammar.Rules)
        {
            firstItem[rule.Index] = item;
            for (int dot = 0; dot <= rule.Right.Length; dot++, item++)
            {
                _items[item] = new Item(rule, dot);
                _symbolAfterDot[item] = _items[item].Next?.Index ?? None;
            }
        }

        _startItems = Array.ConvertAll(grammar.Symbols, symbol => Array.ConvertAll(grammar.RulesOf(symbol), rule => firstItem[rule.Index]));
        _stateOfItem = new int[itemCount];
        _closure = new int[itemCount];
        _chainNext = new int[itemCount];
        _symbols = new int[grammar.Symbols.Length];
        _chainStart = Array.ConvertAll(grammar.Symbols, _ => None);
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
            if (weight > MostWeight || builder._kernels.Count > builder._items.Length + MostExtraStates)
            {
                builder.ReportTooLarge(state.Kernel[0].Rule, diagnostics);
                return null;
            }
        }

        return [.. states];
    }

    private void ReportTooLarge(Rule rule, DiagnosticBag diagnostics) => diagnostics.Report(
        Codes.AutomatonTooLarge,
        rule.Span,
        FormattableString.Invariant($"The parser is too large to build: it had {_kernels.Count} states and was still growing at the rule \"{rule}\"."),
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

        var kernel = new Item[_kernels[state].Length];
        for (int i = 0; i < kernel.Length; i++) kernel[i] = _items[_kernels[state][i]];
        return new LrState(state, kernel, shifts, shifted, gotos, reductions);
    }

    /// <summary>Fills the chains, lists their symbols and returns how many there are. Complete items go to the scratch list.</summary>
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
        for (int i = 0; i < rules.Length; i++) rules[i] = _items[_scratch[i]].Rule;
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

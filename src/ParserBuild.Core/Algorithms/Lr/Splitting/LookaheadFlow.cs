using System.Runtime.CompilerServices;
using ParserBuild.Core.Common;
using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Lr.Splitting;

/// <summary>What follows a nonterminal in a state, in terms that hold for every copy of that state.</summary>
/// <param name="Always">The terminals that follow it however the state was reached.</param>
/// <param name="KernelItems">The kernel items, by rising position, whose lookaheads follow it too.</param>
internal sealed record GotoFollow(TerminalSet Always, int[] KernelItems);

/// <summary>
/// How lookaheads pass from the kernel of an LR(0) state to those of its successors: <c>always_follows</c> and
/// <c>follow_kernel_items</c> of Denny and Malloy (2010). A state is worked out when it is first asked about.
/// </summary>
internal sealed class LookaheadFlow
{
    private readonly LalrLookaheads _lalr;
    private readonly GotoFollow[]?[] _follows;
    private readonly CancellationToken _cancel;

    // By rule: the least position from which the rest of the rule is nullable.
    private readonly int[] _nullableFrom;

    // By nonterminal A: each B with a rule A -> B y, where y is nullable.
    private readonly int[][] _heirs;

    public LookaheadFlow(LalrLookaheads lalr, CancellationToken cancel)
    {
        _lalr = lalr;
        _cancel = cancel;
        _follows = new GotoFollow[]?[lalr.States.Length];
        Grammar grammar = lalr.Sets.Grammar;
        _nullableFrom = Array.ConvertAll(grammar.Rules, NullableFrom);
        _heirs = Array.ConvertAll(grammar.Symbols, symbol => HeirsIn(grammar.RulesOf(symbol)));
    }

    /// <summary>One for each goto of the state. The sets are shared, and must not be changed.</summary>
    public GotoFollow[] Of(LrState state) => _follows[state.Core] ??= Compute(state);

    public GotoFollow Of(LrState state, Symbol nonterminal) =>
        Of(state)[Transition.IndexOf(state.Gotos, nonterminal.Index)];

    private int NullableFrom(Rule rule) => Array.FindLastIndex(rule.Right, part => !_lalr.Sets.IsNullable(part)) + 1;

    private int[] HeirsIn(Rule[] rules) =>
        [.. rules.Where(rule => PassesOn(new Item(rule, 0))).Select(rule => rule.Right[0].Index)];

    /// <summary>Whether the item's lookaheads can follow the nonterminal after its dot.</summary>
    private bool PassesOn(Item item) =>
        item.Next is { IsTerminal: false } && _nullableFrom[item.Rule.Index] <= item.Dot + 1;

    [MethodImpl(Jit.Optimize)]
    private GotoFollow[] Compute(LrState state)
    {
        Transition[] gotos = state.Gotos;
        if (gotos.Length == 0) return [];

        // Kernel positions are kept in the same sets, numbered after the terminals, so that one traversal finds both.
        int firstItem = _lalr.Sets.Grammar.TerminalCount;
        var sets = new TerminalSet[gotos.Length];
        var includes = new Digraph(gotos.Length);
        for (int g = 0; g < gotos.Length; g++)
        {
            sets[g] = _lalr.Readable(gotos[g].Target).Copy();
            foreach (int heir in _heirs[gotos[g].Symbol]) includes.Add(from: Transition.IndexOf(gotos, heir), to: g);
        }

        for (int k = 0; k < state.Kernel.Length; k++)
        {
            Item item = state.Kernel[k];
            if (PassesOn(item)) sets[Transition.IndexOf(gotos, item.Next!.Index)].Add(firstItem + k);
        }

        includes.Close(sets, _cancel);
        var follows = new GotoFollow[gotos.Length];
        List<int> items = [];
        for (int g = 0; g < gotos.Length; g++)
        {
            TerminalSet always = sets[g].Copy();
            items.Clear();
            for (int bit = always.Next(firstItem); bit >= 0; bit = always.Next(bit))
            {
                items.Add(bit - firstItem);
                always.Remove(bit);
            }

            follows[g] = new GotoFollow(always, [.. items]);
        }

        return follows;
    }
}

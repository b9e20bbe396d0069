using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Conflicts.Examples;
using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Conflicts.Examples;

/// <summary>Holds an example against the grammar and the table, by driving the table as each derivation says.</summary>
/// <param name="expandsLeaves">Also proves that tokens can be put for the nonterminal leaves. For small tables only.</param>
internal sealed class ExampleChecker(ParseTable table, bool expandsLeaves)
{
    private const int Empty = -1;

    private readonly GrammarSets _sets = Clash.SetsOf(table);
    private Dictionary<(int State, Symbol Symbol), HashSet<(int First, int Next)>> _readings;

    public void Check(Clash clash, ConflictExample example)
    {
        List<(Symbol, bool)> firstStack = Drive(clash, example.First, clash.First);
        List<(Symbol, bool)> secondStack = Drive(clash, example.Second, clash.Second);
        if (example.SharesPrefix) Assert.Equal(firstStack, secondStack);
        else if (example.IsExhaustive) Assert.NotEqual(firstStack, secondStack);
        if (!example.IsAmbiguous) return;

        Assert.True(example.SharesPrefix);
        AssertSameInput(example);
        Assert.NotEqual(
            example.First.Nodes().Select(node => (node.Symbol, node.Rule)),
            example.Second.Nodes().Select(node => (node.Symbol, node.Rule)));
        ConflictExample focus = example.Focus();
        Assert.Same(focus.First.Symbol, focus.Second.Symbol);
        if (example.First.Length == example.Second.Length) Assert.Equal(focus.First.Sentence(), focus.Second.Sentence());
        Assert.False(focus.First.IsSameAs(focus.Second));
        Assert.Equal(focus.First.DotOffset, focus.Second.DotOffset);

        // The phrase with two parses may end at the dot, and leave the terminal to its context.
        Assert.Same(clash.Terminal, focus.First.Sentence().Append(clash.Terminal).ElementAt(focus.First.DotOffset.Value));
    }

    /// <summary>
    /// The shorter sentence ends in <c>$end</c>, after which <see cref="Drive"/> lets the other read only more of
    /// the same.
    /// </summary>
    private static void AssertSameInput(ConflictExample example)
    {
        int shorter = Math.Min(example.First.Length, example.Second.Length);
        Assert.Equal(example.First.Sentence().Take(shorter), example.Second.Sentence().Take(shorter));
    }

    /// <summary>Returns the stack at the dot.</summary>
    private List<(Symbol, bool)> Drive(Clash clash, Derivation tree, Rule action)
    {
        Assert.Same(table.Grammar.Rules[0], tree.Rule);
        Assert.Same(clash.Terminal, tree.Sentence()[tree.DotOffset.Value]);
        Derivation dotted = Assert.Single(tree.Nodes(), node => node.Dot is not null);
        Derivation atDot = action is null ? dotted.Children[dotted.Dot.Value] : dotted;
        if (action is null) Assert.Same(clash.Terminal, atDot.Symbol);
        else Assert.Equal((action, action.Right.Length), (dotted.Rule, dotted.Dot.Value));

        List<(ParseState State, Derivation Node)> stack = [(table.States[0], null)];
        List<(Symbol, bool)> stackAtDot = null;
        HashSet<int> next = [.. Terminals];
        foreach (Derivation node in BottomUp(tree))
        {
            ParseState state = stack[^1].State;
            if (node == atDot)
            {
                Assert.Equal(clash.State.Index, state.Index);
                stackAtDot = [.. stack.Skip(1).Select(entry => (entry.Node.Symbol, entry.Node.Length == 0))];
            }

            if (node.Rule is { } rule)
            {
                Assert.Same(rule.Left, node.Symbol);
                Assert.Equal(rule.Right, node.Children.Select(child => child.Symbol));
                next.RemoveWhere(terminal => !Clash.MayReduce(state, rule, terminal));
                stack.RemoveRange(stack.Count - rule.Right.Length, rule.Right.Length);
            }
            else
            {
                next = After(state, node, next);
            }

            if (next.Count == 0) Assert.Fail($"No input gets past {node.Symbol} in {DerivationText.Sentence(tree)} ({clash})");
            if (node != tree) stack.Add((Assert.IsType<ParseState>(Clash.Target(table, stack[^1].State, node.Symbol)), node));
        }

        return stackAtDot;
    }

    private IEnumerable<int> Terminals => Enumerable.Range(0, table.Grammar.TerminalCount);

    private IEnumerable<int> MayFollow(Symbol symbol) => symbol == table.Grammar.End ? [symbol.Index] : Terminals;

    /// <summary>The terminals that can follow a leaf, given those that could come next before it.</summary>
    private HashSet<int> After(ParseState state, Derivation leaf, HashSet<int> next)
    {
        if (!expandsLeaves || leaf.Symbol.IsTerminal)
        {
            if (leaf.IsErased) return _sets.IsNullable(leaf.Symbol) ? next : [];
            return next.Overlaps(_sets.First(leaf.Symbol).Members()) ? [.. MayFollow(leaf.Symbol)] : [];
        }

        _readings ??= FindReadings();
        return
        [
            .. _readings[(state.Index, leaf.Symbol)]
                .Where(reading => leaf.IsErased ? reading.First == Empty && next.Contains(reading.Next) : next.Contains(reading.First))
                .Select(reading => reading.Next),
        ];
    }

    /// <summary>For each goto, every pair of a first token and a following one with which the parser can build its nonterminal.</summary>
    private Dictionary<(int, Symbol), HashSet<(int, int)>> FindReadings()
    {
        Dictionary<(int State, Symbol Symbol), HashSet<(int First, int Next)>> readings = table.States
            .SelectMany(state => state.Gotos.Select(step => (state.Index, table.Grammar.Symbols[step.Symbol])))
            .ToDictionary(key => key, _ => new HashSet<(int, int)>());
        for (int known = -1; known < (known = readings.Values.Sum(set => set.Count));)
        {
            foreach (((int from, Symbol left), HashSet<(int, int)> found) in readings)
            {
                foreach (Rule rule in table.Grammar.RulesOf(left)) found.UnionWith(Walk(table.States[from], rule));
            }
        }

        return readings;

        IEnumerable<(int, int)> Walk(ParseState state, Rule rule)
        {
            HashSet<(int First, int Next)> pairs = [.. Terminals.Select(terminal => (Empty, terminal))];
            foreach (Symbol symbol in rule.Right)
            {
                if (Clash.Target(table, state, symbol) is not { } target) return [];
                HashSet<(int First, int Next)> parts = symbol.IsTerminal
                    ? [.. MayFollow(symbol).Select(terminal => (symbol.Index, terminal))]
                    : readings[(state.Index, symbol)];
                ILookup<int, (int First, int Next)> byOpening = parts.ToLookup(part => part.First == Empty ? part.Next : part.First);
                pairs =
                [
                    .. from pair in pairs
                       from part in byOpening[pair.Next]
                       select (pair.First == Empty ? part.First : pair.First, part.Next),
                ];
                state = target;
            }

            return pairs.Where(pair => Clash.MayReduce(state, rule, pair.Next));
        }
    }

    private static Stack<Derivation> BottomUp(Derivation tree)
    {
        Stack<Derivation> order = [];
        Stack<Derivation> pending = new([tree]);
        while (pending.TryPop(out Derivation node))
        {
            order.Push(node);
            foreach (Derivation child in node.Children) pending.Push(child);
        }

        return order;
    }
}

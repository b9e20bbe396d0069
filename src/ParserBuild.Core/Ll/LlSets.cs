using ParserBuild.Core.Analysis;

namespace ParserBuild.Core.Ll;

/// <summary>Nullable, FIRST and FOLLOW of a rewritten grammar. The sets of nonterminals are shared, and must not be changed.</summary>
internal sealed class LlSets
{
    private readonly int _terminalCount;
    private readonly bool _seesMarkers;
    private readonly bool[] _nullable;
    private readonly TerminalSet[] _first;
    private readonly TerminalSet[] _follow;
    private readonly TerminalSet[] _continuations;

    /// <param name="seesMarkers">
    /// Whether a marker counts as one more terminal, numbered after the real ones by its rule. FIRST is then what an LR parser
    /// would do first: shift a terminal, or reduce a rule. Otherwise a marker counts as nothing.
    /// </param>
    public LlSets(LlGrammar grammar, CancellationToken cancel, bool seesMarkers = false)
    {
        _terminalCount = grammar.Source.TerminalCount;
        _seesMarkers = seesMarkers;
        _nullable = new bool[grammar.Nonterminals.Length];
        _first = Array.ConvertAll(_nullable, _ => new TerminalSet());
        _follow = Array.ConvertAll(_nullable, _ => new TerminalSet());
        FindNullable(grammar);
        FindFirst(grammar, cancel);
        FindFollow(grammar, cancel);
        _continuations = FindContinuations(grammar, cancel);
    }

    public bool IsNullable(LlNonterminal nonterminal) => _nullable[nonterminal.Index];

    public bool IsNullable(LlSymbol symbol) => symbol.Nonterminal is { } nonterminal ? IsNullable(nonterminal) : LetterOf(symbol) < 0;

    public bool IsNullable(IEnumerable<LlSymbol> symbols) => symbols.All(IsNullable);

    public TerminalSet First(LlNonterminal nonterminal) => _first[nonterminal.Index];

    public TerminalSet Follow(LlNonterminal nonterminal) => _follow[nonterminal.Index];

    /// <summary>What the nonterminal may go on with, at a point where it could also end by an empty production.</summary>
    public TerminalSet Continuations(LlNonterminal nonterminal) => _continuations[nonterminal.Index];

    /// <summary>A new set.</summary>
    public TerminalSet First(IEnumerable<LlSymbol> symbols)
    {
        var first = new TerminalSet();
        foreach (LlSymbol symbol in symbols)
        {
            AddFirst(symbol, first);
            if (!IsNullable(symbol)) break;
        }

        return first;
    }

    /// <summary>A new set: the terminals on which the production could be chosen.</summary>
    public TerminalSet Predict(Production production)
    {
        TerminalSet predict = First(production.Right);
        if (IsNullable(production.Right)) predict.UnionWith(Follow(production.Left));
        return predict;
    }

    private int LetterOf(LlSymbol symbol) => symbol.Terminal?.Index ?? (_seesMarkers && symbol.Marker is { } rule ? _terminalCount + rule.Index : -1);

    private void AddFirst(LlSymbol symbol, TerminalSet set)
    {
        if (symbol.Nonterminal is { } nonterminal) set.UnionWith(First(nonterminal));
        else if (LetterOf(symbol) >= 0) set.Add(LetterOf(symbol));
    }

    private void FindNullable(LlGrammar grammar)
    {
        var uses = new List<Production>?[_nullable.Length];
        int[] unproven = Array.ConvertAll(grammar.Productions, production => production.Right.Count(symbol => !IsNullable(symbol)));
        foreach (Production production in grammar.Productions)
        {
            foreach (LlSymbol symbol in production.Right)
            {
                if (symbol.Nonterminal is { } used) (uses[used.Index] ??= []).Add(production);
            }
        }

        var vanishing = new Stack<Production>(grammar.Productions.Where(production => unproven[production.Index] == 0));
        while (vanishing.Count > 0)
        {
            int left = vanishing.Pop().Left.Index;
            if (_nullable[left]) continue;
            _nullable[left] = true;
            foreach (Production user in uses[left] ?? [])
            {
                if (--unproven[user.Index] == 0) vanishing.Push(user);
            }
        }
    }

    private void FindFirst(LlGrammar grammar, CancellationToken cancel)
    {
        var beginsWith = new Digraph(_first.Length);
        foreach (Production production in grammar.Productions)
        {
            foreach (LlSymbol symbol in production.Right)
            {
                if (symbol.Nonterminal is { } next) beginsWith.Add(production.Left.Index, next.Index);
                else AddFirst(symbol, _first[production.Left.Index]);
                if (!IsNullable(symbol)) break;
            }
        }

        beginsWith.Close(_first, cancel);
    }

    private void FindFollow(LlGrammar grammar, CancellationToken cancel)
    {
        var ends = new Digraph(_follow.Length);
        foreach (Production production in grammar.Productions)
        {
            var firstOfRest = new TerminalSet();
            bool restIsNullable = true;
            for (int i = production.Right.Length - 1; i >= 0; i--)
            {
                LlSymbol symbol = production.Right[i];
                if (symbol.Nonterminal is { } used)
                {
                    _follow[used.Index].UnionWith(firstOfRest);
                    if (restIsNullable) ends.Add(used.Index, production.Left.Index);
                }

                if (!IsNullable(symbol)) (firstOfRest, restIsNullable) = (new TerminalSet(), false);
                AddFirst(symbol, firstOfRest);
            }
        }

        ends.Close(_follow, cancel);
    }

    private TerminalSet[] FindContinuations(LlGrammar grammar, CancellationToken cancel)
    {
        TerminalSet[] continuations = Array.ConvertAll(grammar.Nonterminals, found => IsNullable(found) ? First(found).Copy() : new TerminalSet());
        var endsWith = new Digraph(continuations.Length);
        foreach (Production production in grammar.Productions)
        {
            for (int i = production.Right.Length - 1; i >= 0; i--)
            {
                if (production.Right[i].Nonterminal is { } last) endsWith.Add(production.Left.Index, last.Index);
                if (!IsNullable(production.Right[i])) break;
            }
        }

        endsWith.Close(continuations, cancel);
        return continuations;
    }
}

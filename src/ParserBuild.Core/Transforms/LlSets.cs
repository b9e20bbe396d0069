using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Transforms;

/// <summary>
/// Nullable, FIRST and FOLLOW of a rewritten grammar. The sets of nonterminals are shared, and must not be changed.
/// </summary>
internal sealed class LlSets
{
    // The number of a marker when markers do not count.
    private const int Ignored = -1;

    // Symbols are numbered in this order: the terminals, the markers if they count, the nonterminals.
    private readonly int _firstMarker;
    private readonly int _firstNonterminal;
    private readonly bool _markersAreTerminals;
    private readonly FirstAndFollow _sets;
    private readonly TerminalSet[] _continuations;

    /// <param name="markersAreTerminals">
    /// Whether the marker of rule n counts as a terminal, with the number <c>TerminalCount + n</c>. FIRST then holds
    /// the moves that an LR parser could make first: shifts and reductions. Otherwise markers are ignored.
    /// </param>
    public LlSets(LlGrammar grammar, CancellationToken cancel, bool markersAreTerminals = false)
    {
        _markersAreTerminals = markersAreTerminals;
        _firstMarker = grammar.Source.TerminalCount;
        _firstNonterminal = _firstMarker + (markersAreTerminals ? grammar.Source.Rules.Length : 0);
        NumberedRule[] rules = Array.ConvertAll(grammar.Productions, Numbered);
        _sets = new FirstAndFollow(rules, _firstNonterminal, _firstNonterminal + grammar.Nonterminals.Length, cancel);
        _continuations = FindContinuations(grammar, cancel);
    }

    public bool IsNullable(LlSymbol symbol)
    {
        int number = NumberOf(symbol);
        return number == Ignored || _sets.Nullable[number];
    }

    public bool IsNullable(IEnumerable<LlSymbol> symbols) => symbols.All(IsNullable);

    public TerminalSet Follow(LlNonterminal nonterminal) => _sets.Follow[NumberOf(nonterminal)];

    /// <summary>
    /// The terminals with which the nonterminal can continue, at a point where it could also end by an empty
    /// production. For <c>list: 'x' tail</c> and <c>tail: ',' 'x' tail | %empty</c>, both have just <c>','</c>.
    /// </summary>
    public TerminalSet Continuations(LlNonterminal nonterminal) => _continuations[nonterminal.Index];

    /// <summary>FIRST of a sequence, as a new set.</summary>
    public TerminalSet First(IEnumerable<LlSymbol> symbols)
    {
        var first = new TerminalSet();
        foreach (int symbol in NumbersOf(symbols))
        {
            first.UnionWith(_sets.First[symbol]);
            if (!_sets.Nullable[symbol]) break;
        }

        return first;
    }

    public bool CanBeginWith(Production production, int terminal) => First(production.Right).Contains(terminal);

    /// <summary>The terminals on which the production could be chosen, as a new set.</summary>
    public TerminalSet Predict(Production production) => _sets.Predict(production.Index);

    private NumberedRule Numbered(Production production) =>
        new(NumberOf(production.Left), [.. NumbersOf(production.Right)]);

    private IEnumerable<int> NumbersOf(IEnumerable<LlSymbol> symbols) =>
        symbols.Select(NumberOf).Where(number => number != Ignored);

    private int NumberOf(LlNonterminal nonterminal) => _firstNonterminal + nonterminal.Index;

    private int NumberOf(LlSymbol symbol) => symbol switch
    {
        { Nonterminal: { } nonterminal } => NumberOf(nonterminal),
        { Terminal: { } terminal } => terminal.Index,
        { Marker: { } rule } when _markersAreTerminals => _firstMarker + rule.Index,
        _ => Ignored,
    };

    /// <summary>A nullable nonterminal continues with its FIRST, and passes that on to all that end in it.</summary>
    private TerminalSet[] FindContinuations(LlGrammar grammar, CancellationToken cancel)
    {
        TerminalSet[] continuations = Array.ConvertAll(grammar.Nonterminals, FirstIfNullable);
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

    private TerminalSet FirstIfNullable(LlNonterminal nonterminal)
    {
        int number = NumberOf(nonterminal);
        return _sets.Nullable[number] ? _sets.First[number].Copy() : new TerminalSet();
    }
}

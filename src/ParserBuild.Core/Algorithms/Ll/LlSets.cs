using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Ll;

/// <summary>Nullable, FIRST and FOLLOW of a rewritten grammar. The sets of nonterminals are shared, and must not be changed.</summary>
internal sealed class LlSets
{
    private const int Unseen = -1;

    private readonly int _terminalCount;
    private readonly int _letterCount;
    private readonly FirstAndFollow _sets;
    private readonly TerminalSet[] _continuations;

    /// <param name="seesMarkers">
    /// Whether a marker counts as one more terminal, numbered after the real ones by its rule. FIRST is then what an LR parser
    /// would do first: shift a terminal, or reduce a rule. Otherwise a marker counts as nothing.
    /// </param>
    public LlSets(LlGrammar grammar, CancellationToken cancel, bool seesMarkers = false)
    {
        _terminalCount = grammar.Source.TerminalCount;
        _letterCount = _terminalCount + (seesMarkers ? grammar.Source.Rules.Length : 0);
        NumberedRule[] rules = Array.ConvertAll(
            grammar.Productions, production => new NumberedRule(NumberOf(production.Left), [.. production.Right.Select(NumberOf).Where(symbol => symbol != Unseen)]));
        _sets = new FirstAndFollow(rules, _letterCount, _letterCount + grammar.Nonterminals.Length, cancel);
        _continuations = FindContinuations(grammar, cancel);
    }

    public bool IsNullable(LlSymbol symbol) => NumberOf(symbol) is var number && (number == Unseen || _sets.Nullable[number]);

    public bool IsNullable(IEnumerable<LlSymbol> symbols) => symbols.All(IsNullable);

    public TerminalSet Follow(LlNonterminal nonterminal) => _sets.Follow[NumberOf(nonterminal)];

    /// <summary>What the nonterminal may go on with, at a point where it could also end by an empty production.</summary>
    public TerminalSet Continuations(LlNonterminal nonterminal) => _continuations[nonterminal.Index];

    /// <summary>A new set.</summary>
    public TerminalSet First(IEnumerable<LlSymbol> symbols)
    {
        var first = new TerminalSet();
        foreach (int symbol in symbols.Select(NumberOf).Where(symbol => symbol != Unseen))
        {
            first.UnionWith(_sets.First[symbol]);
            if (!_sets.Nullable[symbol]) break;
        }

        return first;
    }

    /// <summary>Whether the production can begin with the terminal, and so would not leave it for what follows.</summary>
    public bool Reads(Production production, int terminal) => First(production.Right).Contains(terminal);

    /// <summary>A new set: the terminals on which the production could be chosen.</summary>
    public TerminalSet Predict(Production production) => _sets.Predict(production.Index);

    private int NumberOf(LlNonterminal nonterminal) => _letterCount + nonterminal.Index;

    private int NumberOf(LlSymbol symbol) =>
        symbol.Nonterminal is { } nonterminal ? NumberOf(nonterminal)
        : symbol.Terminal?.Index ?? (_letterCount > _terminalCount && symbol.Marker is { } rule ? _terminalCount + rule.Index : Unseen);

    private TerminalSet[] FindContinuations(LlGrammar grammar, CancellationToken cancel)
    {
        TerminalSet[] continuations = Array.ConvertAll(
            grammar.Nonterminals, found => _sets.Nullable[NumberOf(found)] ? _sets.First[NumberOf(found)].Copy() : new TerminalSet());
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

using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Algorithms.Nslr;
using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Explanations.Nslr;

/// <summary>Guesses at the two things that a lexer would have done unasked: reserving keywords, and taking the longest match.</summary>
internal sealed class AmendmentGuesser(NslrTable table, SymbolRelations relations)
{
    private const int MaxAncestors = 4;
    private const int MaxWords = 2;

    private readonly Grammar _grammar = table.Grammar;
    private readonly bool[] _isFinite = FindFinite(table.Grammar);
    private readonly Dictionary<Symbol, Symbol[]> _ancestors = [];
    private readonly ILookup<Symbol, Symbol> _parents = table.Grammar.Rules
        .SelectMany(rule => relations.Sets.Back(rule).Select(last => (last, rule.Left)))
        .ToLookup(use => use.last, use => use.Left);

    private List<Amendment>? _ofKeywords;

    /// <summary>The likeliest first.</summary>
    public IEnumerable<Amendment> For(Conflict conflict)
    {
        Symbol[] ending = [.. conflict.Rules.Reverse().SelectMany(rule => Ancestors(rule.Left).Take(MaxAncestors)).Distinct()];
        Symbol lookahead = conflict.Terminal;
        IEnumerable<Symbol> beginning = _grammar.Nonterminals
            .Where(symbol => symbol != lookahead && IsNamed(symbol) && relations.First(symbol).Contains(lookahead.Index))
            .OrderBy(symbol => relations.First(symbol).Count);
        Symbol[] following = [.. beginning.Take(MaxAncestors - 1).Prepend(lookahead).Where(symbol => IsNamed(symbol) && !relations.IsNullable(symbol))];

        return (_ofKeywords ??= OfKeywords())
            .Concat(ending.Where(symbol => !relations.IsNullable(symbol)).Select(symbol => Restrict([symbol], [symbol])))
            .Concat(following.SelectMany(right => ending.Select(left => Restrict([left], [right]))));
    }

    private static Amendment Restrict(Symbol[] left, Symbol[] right) => new() { Restriction = new Restriction(left, right, default) };

    /// <summary>By symbol, whether it derives only finitely many texts, as a keyword does.</summary>
    private static bool[] FindFinite(Grammar grammar)
    {
        var isFinite = new Deduction(grammar.Symbols.Length);
        foreach (Symbol symbol in grammar.Symbols) isFinite.Add(symbol.Index, [.. grammar.RulesOf(symbol).SelectMany(rule => rule.Right).Select(part => part.Index)]);
        return isFinite.Solve();
    }

    /// <summary>Whether a declaration can name just this symbol. Of the generated ones, that holds for words: <c>"if"</c> and <c>/(?i)if/</c>.</summary>
    private bool IsNamed(Symbol symbol) =>
        symbol.IsTerminal ? symbol.Identifier is not null || symbol.Spelling is not null
        : symbol.IsGenerated ? symbol.Name is ['"', .., '"'] or ['/', .., '/']
        : !symbol.IsMidRule && symbol != _grammar.Accept;

    /// <summary>The named symbols that can end in this one, itself included, the nearest first.</summary>
    private Symbol[] Ancestors(Symbol symbol) =>
        _ancestors.TryGetValue(symbol, out Symbol[]? known) ? known : _ancestors[symbol] = [.. Reachable.From([symbol], last => _parents[last]).Where(IsNamed)];

    // Keywords are reserved and kept apart all at once, or most of the conflicts would remain.
    private List<Amendment> OfKeywords()
    {
        ILookup<Symbol, Symbol> reserved = _grammar.Exclusions.ToLookup(exclusion => exclusion.Left, exclusion => exclusion.Excluded);
        ILookup<Symbol, Symbol> rivals = Rivals().Distinct().OrderBy(pair => pair.Keyword.Span.Start).ToLookup(pair => pair.Word, pair => pair.Keyword);
        List<Amendment> amendments = [];
        foreach (Symbol word in reserved.Concat(rivals.OrderByDescending(group => group.Count())).Select(group => group.Key).Distinct().Take(MaxWords))
        {
            Symbol[] keywords = [.. rivals[word].Except(reserved[word])];
            if (reserved.Contains(word)) amendments.AddRange(Apart([word, .. reserved[word]]));
            if (keywords.Length == 0) continue;
            amendments.Add(new Amendment { Word = word, Keywords = keywords });
            amendments.AddRange(Apart([word, .. reserved[word], .. keywords]).Select(apart => apart with { Word = word, Keywords = keywords }));
        }

        return amendments;
    }

    private Amendment[] Apart(Symbol[] words) =>
        Continuing(words[0]) is { } other ? [Restrict(words, words), Restrict(words, [.. words, other])] : [Restrict(words, words)];

    /// <summary>Where two reductions compete, a symbol of endless texts that one could end, and one of few texts that the other could.</summary>
    private IEnumerable<(Symbol Word, Symbol Keyword)> Rivals() =>
        from rules in table.Actions.Conflicts.Where(conflict => conflict.Rules.Length > 1).GroupBy(conflict => conflict.RulesKey, conflict => conflict.Rules)
        from one in rules.First()
        let word = Ancestors(one.Left).FirstOrDefault(symbol => !_isFinite[symbol.Index] && !IsRecursive(symbol))
        where word is not null
        from other in rules.First()
        let keyword = Ancestors(other.Left).FirstOrDefault()
        where keyword is not null && _isFinite[keyword.Index] && !relations.EndedBy(keyword).Contains(word.Index) && Overlap(word, keyword)
        select (word, keyword);

    /// <summary>The smallest repetition, such as a number, that begins with what cannot begin the word but can go on with it.</summary>
    private Symbol? Continuing(Symbol word)
    {
        SymbolSet ends = [.. _grammar.Terminals.Where(terminal => relations.EndedBy(terminal).Contains(word.Index)).Select(terminal => terminal.Index)];
        return _grammar.Nonterminals
            .Where(symbol => IsNamed(symbol) && !relations.IsNullable(symbol) && !_isFinite[symbol.Index] && !relations.EndedBy(symbol).Contains(word.Index))
            .Where(symbol => relations.First(symbol).Intersect(relations.Terminals).Except(relations.First(word)) is { IsEmpty: false } own && own.IsSubsetOf(ends))
            .Where(symbol => !relations.First(symbol).Contains(word.Index))
            .OrderBy(symbol => relations.First(symbol).Count)
            .FirstOrDefault();
    }

    private bool IsRecursive(Symbol symbol) => Array.Exists(_grammar.RulesOf(symbol), rule => rule.Right.Contains(symbol));

    private bool Overlap(Symbol word, Symbol keyword) => relations.First(keyword).Intersect(relations.Terminals).IsSubsetOf(relations.First(word));
}

using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Algorithms.Nslr;
using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Explanations.Nslr;

/// <summary>
/// Guesses the declarations that a conflict lacks. They do the two things that a lexer does unasked: an exclusion
/// reserves keywords, and a restriction takes the longest match. <see cref="AmendmentSearch"/> tries each guess.
/// </summary>
internal sealed class AmendmentGuesser(NslrTable table, SymbolRelations relations)
{
    private const int MaxAncestors = 4;
    private const int MaxWords = 2;

    private readonly Grammar _grammar = table.Grammar;
    private readonly bool[] _isFinite = FindFinite(table.Grammar);
    private readonly Dictionary<Symbol, Symbol[]> _ancestors = [];

    // For each symbol, the left sides of the rules that can end in it.
    private readonly ILookup<Symbol, Symbol> _parents = table.Grammar.Rules
        .SelectMany(rule => relations.Sets.Back(rule).Select(last => (last, rule.Left)))
        .ToLookup(use => use.last, use => use.Left);

    private List<Amendment>? _ofKeywords;

    /// <summary>
    /// The guesses, with the likeliest first: those about keywords, then that a symbol may not follow itself, and then
    /// that it may not be followed by something that the lookahead begins.
    /// </summary>
    public IEnumerable<Amendment> For(Conflict conflict)
    {
        _ofKeywords ??= OfKeywords();
        Symbol[] ending = EndedByRulesOf(conflict);
        Symbol[] following = BegunBy(conflict.Terminal);
        IEnumerable<Amendment> ofRepeats = ending.Where(IsNeverEmpty).Select(symbol => Restrict([symbol], [symbol]));
        IEnumerable<Amendment> ofPairs = following.SelectMany(right => ending.Select(left => Restrict([left], [right])));
        return _ofKeywords.Concat(ofRepeats).Concat(ofPairs);
    }

    private static Amendment Restrict(Symbol[] left, Symbol[] right) =>
        new() { Restriction = new Restriction(left, right, default) };

    /// <summary>By symbol, whether it derives only finitely many texts, as a keyword does.</summary>
    private static bool[] FindFinite(Grammar grammar)
    {
        var isFinite = new Deduction(grammar.Symbols.Length);
        foreach (Symbol symbol in grammar.Symbols)
        {
            IEnumerable<Symbol> parts = grammar.RulesOf(symbol).SelectMany(rule => rule.Right);
            isFinite.Add(symbol.Index, [.. parts.Select(part => part.Index)]);
        }

        return isFinite.Solve();
    }

    /// <summary>The candidates for the left side of a restriction.</summary>
    private Symbol[] EndedByRulesOf(Conflict conflict) =>
        [.. conflict.Rules.Reverse().SelectMany(rule => Ancestors(rule.Left).Take(MaxAncestors)).Distinct()];

    /// <summary>The candidates for the right side: the lookahead, and the smallest phrases that it can begin.</summary>
    private Symbol[] BegunBy(Symbol lookahead)
    {
        IEnumerable<Symbol> phrases = _grammar.Nonterminals
            .Where(symbol => symbol != lookahead && IsNamed(symbol) && CanBegin(lookahead, symbol))
            .OrderBy(symbol => relations.First(symbol).Count)
            .Take(MaxAncestors - 1);
        return [.. phrases.Prepend(lookahead).Where(symbol => IsNamed(symbol) && IsNeverEmpty(symbol))];
    }

    /// <summary>Whether a declaration can name just this symbol.</summary>
    private bool IsNamed(Symbol symbol)
    {
        if (symbol.IsTerminal) return symbol.Identifier is not null || symbol.Spelling is not null;

        // Of the generated symbols, only words such as "if" and /(?i)if/ are the same symbol wherever they stand.
        if (symbol.IsGenerated) return symbol.Name is ['"', .., '"'] or ['/', .., '/'];
        return !symbol.IsMidRule && symbol != _grammar.Accept;
    }

    /// <summary>The named symbols that can end in this one, itself included, with the nearest first.</summary>
    private Symbol[] Ancestors(Symbol symbol)
    {
        if (_ancestors.TryGetValue(symbol, out Symbol[]? known)) return known;
        Symbol[] ancestors = [.. Reachable.From([symbol], last => _parents[last]).Where(IsNamed)];
        _ancestors.Add(symbol, ancestors);
        return ancestors;
    }

    // Each guess reserves all the keywords of a word, or keeps them all apart. With fewer, most conflicts would remain.
    private List<Amendment> OfKeywords()
    {
        ILookup<Symbol, Symbol> reserved = _grammar.Exclusions.ToLookup(each => each.Left, each => each.Excluded);
        ILookup<Symbol, Symbol> rivals = Rivalries().Distinct()
            .OrderBy(rivalry => rivalry.Keyword.Span.Start)
            .ToLookup(rivalry => rivalry.Word, rivalry => rivalry.Keyword);
        IEnumerable<Symbol> words = reserved
            .Concat(rivals.OrderByDescending(group => group.Count()))
            .Select(group => group.Key);

        List<Amendment> amendments = [];
        foreach (Symbol word in words.Distinct().Take(MaxWords))
        {
            if (reserved.Contains(word)) amendments.AddRange(KeepApart([word, .. reserved[word]]));
            Symbol[] keywords = [.. rivals[word].Except(reserved[word])];
            if (keywords.Length == 0) continue;

            amendments.Add(new Amendment { Word = word, Keywords = keywords });
            foreach (Amendment apart in KeepApart([word, .. reserved[word], .. keywords]))
            {
                amendments.Add(apart with { Word = word, Keywords = keywords });
            }
        }

        return amendments;
    }

    /// <summary>Restrictions that keep a word and its keywords from touching each other, and perhaps a number.</summary>
    private IEnumerable<Amendment> KeepApart(Symbol[] words)
    {
        yield return Restrict(words, words);
        if (Continuation(words[0]) is { } other) yield return Restrict(words, [.. words, other]);
    }

    /// <summary>
    /// Looks at each pair of competing reductions, of which one may end a word and the other a keyword. A word has
    /// endlessly many texts, and a keyword only a few.
    /// </summary>
    private IEnumerable<Rivalry> Rivalries()
    {
        HashSet<string> seen = [];
        foreach (Conflict conflict in table.Actions.Conflicts)
        {
            if (conflict.Rules.Length <= 1 || !seen.Add(conflict.RulesKey)) continue;
            foreach (Rule one in conflict.Rules)
            {
                if (Array.Find(Ancestors(one.Left), LooksLikeWord) is not { } word) continue;
                foreach (Rule other in conflict.Rules)
                {
                    Symbol? keyword = Ancestors(other.Left).FirstOrDefault();
                    if (keyword is not null && LooksLikeKeyword(keyword, word)) yield return new Rivalry(word, keyword);
                }
            }
        }
    }

    // An exclusion from a recursive symbol would also hit the shorter words inside it, so the word must lie above that.
    private bool LooksLikeWord(Symbol symbol) => !_isFinite[symbol.Index] && !IsRecursive(symbol);

    private bool LooksLikeKeyword(Symbol symbol, Symbol word) =>
        _isFinite[symbol.Index] && !CanEnd(symbol, word) && FirstTerminals(symbol).IsSubsetOf(relations.First(word));

    /// <summary>
    /// The smallest repetition that could be read as more of the word although it cannot begin the word, as a number
    /// can after a name. Returns null if there is none.
    /// </summary>
    private Symbol? Continuation(Symbol word)
    {
        SymbolSet lastOfWord = [.. _grammar.Terminals.Where(last => CanEnd(last, word)).Select(last => last.Index)];
        return _grammar.Nonterminals.Where(Continues).OrderBy(symbol => relations.First(symbol).Count).FirstOrDefault();

        bool Continues(Symbol symbol)
        {
            if (!IsNamed(symbol) || !IsNeverEmpty(symbol) || _isFinite[symbol.Index]) return false;
            if (CanEnd(symbol, word) || CanBegin(word, symbol)) return false;
            SymbolSet ownFirst = FirstTerminals(symbol).Except(relations.First(word));
            return !ownFirst.IsEmpty && ownFirst.IsSubsetOf(lastOfWord);
        }
    }

    private bool IsNeverEmpty(Symbol symbol) => !relations.IsNullable(symbol);

    private bool IsRecursive(Symbol symbol) => Array.Exists(_grammar.RulesOf(symbol), rule => rule.Right.Contains(symbol));

    private bool CanBegin(Symbol part, Symbol whole) => relations.First(whole).Contains(part.Index);

    private bool CanEnd(Symbol part, Symbol whole) => relations.EndedBy(part).Contains(whole.Index);

    private SymbolSet FirstTerminals(Symbol symbol) => relations.First(symbol).Intersect(relations.Terminals);

    /// <summary>A word and a keyword that seem to compete for the same text.</summary>
    private sealed record Rivalry(Symbol Word, Symbol Keyword);
}

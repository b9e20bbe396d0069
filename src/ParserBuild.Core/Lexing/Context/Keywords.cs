using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lexing.Words;
using ParserBuild.Core.Patterns;
using ParserBuild.Core.Patterns.Automata;

namespace ParserBuild.Core.Lexing.Context;

/// <summary>Keeps the keywords of a grammar with <c>lex.context parser</c> whole and reserved.</summary>
/// <remarks>
/// Without context, the longest match does both. With it, names do not compete where the parser can take none, and
/// <c>instanceofFoo</c> would be a keyword and a name. And <c>if</c> would be a name wherever it cannot be a keyword.
/// <para>
/// A keyword is a literal that ends in a word. Its names are the token regexes that match it, unless they also match it
/// with a blank after it, as running text does. The keyword gets a lookahead against the characters with which its names go on,
/// and against the rest of any longer keyword that no name matches.
/// </para>
/// </remarks>
internal sealed class Keywords
{
    private readonly Lexicon _plain;
    private readonly PatternDfa _dfa;
    private readonly SubsetBuilder _subsets;
    private readonly CodePointSet[] _classes;
    private readonly Dictionary<int, HashSet<int>> _barredNames = [];
    private readonly Dictionary<CodePointSet, LookaheadPattern> _wordEnds = [];

    // By the state after a literal, the rest of each longer literal that goes on with its last word.
    private readonly ILookup<int, (int First, Pattern Whole)> _rests;

    /// <param name="dfa">What <paramref name="subsets"/> has built from the rules as they are written.</param>
    public Keywords(Lexicon lexicon, PatternDfa dfa, SubsetBuilder subsets, Func<Symbol, bool> isSoft, CancellationToken cancel)
    {
        (_plain, _dfa, _subsets, _classes) = (lexicon, dfa, subsets, dfa.Alphabet.Sets());
        _rests = lexicon.Rules.Where(rule => rule is { IsLiteral: true, Effect.Token: not null }).SelectMany(RestsOf)
            .ToLookup(each => each.State, each => (each.First, each.Whole));
        TokenRule[] rules = [.. lexicon.Rules];
        for (int index = 0; index < rules.Length; index++)
        {
            cancel.ThrowIfCancellationRequested();
            if (rules[index] is { IsLiteral: true, Effect.Token: { } token } rule) rules[index] = Protect(rule, index, isSoft(token));
        }

        Lexicon = lexicon with { Rules = rules };
    }

    /// <summary>The rules, with a lookahead after each keyword.</summary>
    public Lexicon Lexicon { get; }

    /// <summary>The indexes of the rules that may not match the text of a rule. Null unless that is a reserved keyword.</summary>
    public HashSet<int>? NamesBarredBy(int rule) => _barredNames.TryGetValue(rule, out HashSet<int>? names) ? names : null;

    private TokenRule Protect(TokenRule literal, int index, bool isSoft)
    {
        int[] text = [.. Pattern.CodePointsOf(literal.Written.Value)];
        int[] lastWord = [.. text.Skip(PhraseFinder.LastWordOf(text))];
        if (!Array.Exists(lastWord, character => char.IsLetter(char.ConvertFromUtf32(character), 0))) return literal;

        int state = text.Aggregate(_dfa.Starts[literal.Mode], _dfa.Step);
        HashSet<int> names = NamesIn(state, literal);
        if (names.Count > 0 && !isSoft) _barredNames.Add(index, names);

        // No name matches "not in", but its last word must not be cut from a longer one either.
        int afterWord = names.Count > 0 ? state : lastWord.Aggregate(_dfa.Starts[literal.Mode], _dfa.Step);
        CodePointSet further = CharactersGoingOn(afterWord, NamesIn(afterWord, literal));
        List<Pattern> parts = [literal.Pattern];
        if (!further.IsEmpty) parts.Add(NotBefore(further));

        // A single letter, such as a unit or a flag, may be the start of a longer literal.
        List<Pattern> rests = [.. _rests[state].Where(rest => !further.Contains(rest.First)).Select(rest => rest.Whole)];
        if (rests.Count > 0 && lastWord.Length > 1) parts.Add(new LookaheadPattern(ChoicePattern.Of(rests), isNegated: true));
        return literal with { Pattern = SequencePattern.Of(parts) };
    }

    private IEnumerable<(int State, int First, Pattern Whole)> RestsOf(TokenRule literal)
    {
        int[] text = [.. Pattern.CodePointsOf(literal.Written.Value)];
        for (int cut = 1, state = _dfa.Starts[literal.Mode]; cut < text.Length; cut++)
        {
            state = _dfa.Step(state, text[cut - 1]);
            bool followsLiteral = _dfa.Winners[state] is { } winner && _plain.Rules[winner].IsLiteral;
            if (!followsLiteral || !PhraseFinder.IsInWord(text[cut])) continue;
            yield return (state, text[cut], SequencePattern.Of([.. ((SequencePattern)literal.Pattern).Parts.Skip(cut)]));
        }
    }

    private LookaheadPattern NotBefore(CodePointSet characters)
    {
        if (_wordEnds.TryGetValue(characters, out LookaheadPattern? known)) return known;
        return _wordEnds[characters] = new LookaheadPattern(new SetPattern(characters), isNegated: true);
    }

    private HashSet<int> NamesIn(int state, TokenRule keyword)
    {
        return [.. _subsets.MatchesIn(state).Except(_subsets.MatchesIn(_dfa.Step(state, ' '))).Where(IsName)];

        bool IsName(int rule) => _plain.Rules[rule] is { IsLiteral: false, Effect.Token: { } token } && token != keyword.Effect.Token;
    }

    /// <summary>
    /// A word goes on with a letter or a digit that some name takes, and with any other character that all of them take. So a
    /// token for paths does not keep <c>this.x</c> from beginning with a keyword.
    /// </summary>
    private CodePointSet CharactersGoingOn(int state, HashSet<int> names)
    {
        List<CodePointSet> inAll = [], inSome = [];
        for (int read = 0; read < _classes.Length; read++)
        {
            int goingOn = _subsets.MatchesIn(_dfa.Next[state][read]).Count(names.Contains);
            if (goingOn > 0) (goingOn == names.Count ? inAll : inSome).Add(_classes[read]);
        }

        CodePointSet some = CodePointSet.Union(inSome);
        return CodePointSet.Union(inAll).Union(some.Except(UnicodeData.Word.Complement()));
    }
}

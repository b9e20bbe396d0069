using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Patterns;
using ParserBuild.Core.Patterns.Automata;
using ParserBuild.Format;

namespace ParserBuild.Core.Frontend.Characters;

/// <summary>
/// What a character, a string or a regex of a scannerless grammar matches, in the form in which it becomes rules.
/// </summary>
internal abstract record LiteralShape
{
    /// <summary>Its sets of characters. Each must be a union of terminals.</summary>
    public abstract IEnumerable<CodePointSet> Sets { get; }

    /// <summary>The first characters of the texts that have more than one.</summary>
    public virtual IEnumerable<CodePointSet> Beginnings => [];

    /// <summary>The simplest shape that fits a pattern; null if it needs an automaton that is too large.</summary>
    public static LiteralShape? Of(Pattern pattern, Token token, CancellationToken cancel)
    {
        if (token.Kind != TokenKind.Regex) return new Words([SetsOf(PartsOf(pattern))]);
        if (pattern.Size > Automaton.MaxNodes) return null;
        if (pattern is SetPattern one) return new CharacterClass(one.Set);

        IReadOnlyList<Pattern> branches = pattern is ChoicePattern choice ? choice.Choices : [pattern];
        List<Pattern[]> choices = [.. branches.Select(branch => PartsOf(branch).ToArray())];
        if (choices.TrueForAll(parts => parts is [SetPattern]))
        {
            return new CharacterClass(CodePointSet.Union([.. choices.SelectMany(SetsOf)]));
        }

        if (!choices.TrueForAll(parts => Array.TrueForAll(parts, IsLetter))) return Automaton.Build(pattern, cancel);

        // Two words that differ only in case may match the same text, which would make the rules ambiguous.
        var words = new Words([.. choices.Select(SetsOf)]);
        bool areDistinct = words.Choices.Select(CaselessKeyOf).Distinct().Count() == choices.Count;
        return areDistinct ? words : Automaton.Build(pattern, cancel);
    }

    private static IEnumerable<Pattern> PartsOf(Pattern pattern) =>
        pattern is SequencePattern sequence ? sequence.Parts.SelectMany(PartsOf) : [pattern];

    private static CodePointSet[] SetsOf(IEnumerable<Pattern> parts) => [.. parts.Select(part => ((SetPattern)part).Set)];

    private static string CaselessKeyOf(CodePointSet[] word) =>
        Words.KeyOf(word.Select(letter => UnicodeData.InAnyCase(letter.Bounds[0])));

    /// <summary>Whether a pattern is one character, or one letter in any case.</summary>
    private static bool IsLetter(Pattern part)
    {
        if (part is not SetPattern { Set: { IsEmpty: false } set }) return false;
        return set.Single is not null || set.Equals(UnicodeData.InAnyCase(set.Bounds[0]));
    }
}

/// <summary>One character of a set.</summary>
internal sealed record CharacterClass(CodePointSet Set) : LiteralShape
{
    public override IEnumerable<CodePointSet> Sets => [Set];
}

/// <summary>One of some words. Each set is one character, or one letter in any case.</summary>
internal sealed record Words(IReadOnlyList<CodePointSet[]> Choices) : LiteralShape
{
    public override IEnumerable<CodePointSet> Sets => Choices.SelectMany(word => word);

    public override IEnumerable<CodePointSet> Beginnings => Choices.Where(word => word.Length > 1).Select(word => word[0]);

    /// <summary>Equal for equal words, however they are written.</summary>
    public string Key => string.Join("|", Choices.Select(KeyOf));

    /// <summary>A word as text, with its caseless letters in lower case.</summary>
    public static string TextOf(CodePointSet[] word) => string.Concat(word.Select(LowerCaseOf).Select(char.ConvertFromUtf32));

    public static string KeyOf(IEnumerable<CodePointSet> word) => string.Concat(word.Select(CodePointText.Of));

    // Of the cases of a letter, the lower one nearly always has the second code point.
    private static int LowerCaseOf(CodePointSet letter)
    {
        IReadOnlyList<int> bounds = letter.Bounds;
        if (bounds[0] + 1 < bounds[1]) return bounds[0] + 1;
        return bounds.Count > 2 ? bounds[2] : bounds[0];
    }
}

/// <summary>
/// The minimal DFA of any other regex. Rules made from a DFA's edges are never ambiguous, but rules made from the
/// operators of the regex could be.
/// </summary>
internal sealed record Automaton(int Start, IReadOnlyList<Automaton.Edge> Edges, IReadOnlyList<int> Accepting) : LiteralShape
{
    public const int MaxNodes = 100_000;
    public const int MaxStates = 1000;

    public override IEnumerable<CodePointSet> Sets => Edges.Select(edge => edge.Set);

    public override IEnumerable<CodePointSet> Beginnings =>
        Edges.Where(edge => edge.From == Start && Edges.Any(next => next.From == edge.To)).Select(edge => edge.Set);

    /// <summary>Null if it is too large.</summary>
    public static Automaton? Build(Pattern pattern, CancellationToken cancel)
    {
        if (new SubsetBuilder([pattern], cancel).Build([([0], Preceding.Other)], cancel) is not { } subsets) return null;
        PatternDfa dfa = Minimizer.Minimize(subsets, winner => winner, cancel);
        if (dfa.StateCount > MaxStates) return null;

        CodePointSet[] sets = dfa.Alphabet.Sets();
        IEnumerable<Edge> edges =
            from state in Enumerable.Range(0, dfa.StateCount)
            from reads in Enumerable.Range(0, sets.Length).GroupBy(read => dfa.Next[state][read])
            where reads.Key != 0
            select new Edge(state, CodePointSet.Union([.. reads.Select(read => sets[read])]), reads.Key);
        IEnumerable<int> accepting = Enumerable.Range(0, dfa.StateCount).Where(state => dfa.Winners[state] is not null);
        return new Automaton(dfa.Starts[0], [.. edges], [.. accepting]);
    }

    public sealed record Edge(int From, CodePointSet Set, int To);
}

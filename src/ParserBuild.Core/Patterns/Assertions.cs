using ParserBuild.Format;

namespace ParserBuild.Core.Patterns;

/// <summary><c>(?=body)</c> or <c>(?!body)</c>.</summary>
internal sealed class LookaheadPattern(Pattern body, bool isNegated) : Pattern(matchesEmpty: true, 1 + body.Size, 1 + body.Depth)
{
    public Pattern Body { get; } = body;

    public bool IsNegated { get; } = isNegated;
}

/// <summary>Holds where one of these stands before the place.</summary>
internal sealed class BehindPattern(params Preceding[] allowed) : Pattern(matchesEmpty: true, size: 1, depth: 1)
{
    public IReadOnlyList<Preceding> Allowed { get; } = allowed;
}

/// <summary>Any character, or half a surrogate pair, which no set holds. Only the end of the text does not match it.</summary>
internal sealed class AnythingPattern() : Pattern(matchesEmpty: false, size: 1, depth: 1);

/// <summary>The anchors of .NET's regexes, in terms of what precedes a place and what follows it.</summary>
internal static class Anchors
{
    private static readonly Pattern LineFeed = new SetPattern(CodePointSet.Of('\n'));

    /// <summary>As in <c>Regex</c>, the two joiners count as parts of a word.</summary>
    public static CodePointSet WordCharacters => field ??= UnicodeData.Word.Union(CodePointSet.Range(0x200C, 0x200D));

    /// <summary><c>\A</c>.</summary>
    public static Pattern TextStart { get; } = new BehindPattern(Preceding.Nothing);

    /// <summary><c>(?m)^</c>.</summary>
    public static Pattern LineStart { get; } = new BehindPattern(Preceding.Nothing, Preceding.LineFeed);

    /// <summary><c>\z</c>.</summary>
    public static Pattern TextEnd { get; } = new LookaheadPattern(new AnythingPattern(), isNegated: true);

    /// <summary><c>(?m)$</c>.</summary>
    public static Pattern LineEnd { get; } = new LookaheadPattern(new ChoicePattern([LineFeed, TextEnd]), isNegated: false);

    /// <summary><c>\Z</c>.</summary>
    public static Pattern LastLineEnd { get; } = new LookaheadPattern(
        new SequencePattern([new RepeatPattern(LineFeed, min: 0, max: 1, isLazy: false), TextEnd]), isNegated: false);

    /// <summary><c>\b</c>.</summary>
    public static Pattern WordBoundary => field ??= BetweenWords(isBoundary: true);

    /// <summary><c>\B</c>.</summary>
    public static Pattern NoWordBoundary => field ??= BetweenWords(isBoundary: false);

    private static ChoicePattern BetweenWords(bool isBoundary)
    {
        var word = new SetPattern(WordCharacters);
        var afterWord = new BehindPattern(Preceding.WordCharacter);
        var afterOther = new BehindPattern(Preceding.Other, Preceding.LineFeed, Preceding.Nothing);
        return new ChoicePattern(
        [
            new SequencePattern([afterWord, new LookaheadPattern(word, isNegated: isBoundary)]),
            new SequencePattern([afterOther, new LookaheadPattern(word, isNegated: !isBoundary)]),
        ]);
    }
}

namespace ParserBuild.Core.Patterns;

/// <summary>
/// A regular expression over code points. A named pattern is shared by its uses, so this is a graph without cycles.
/// </summary>
internal abstract class Pattern(bool matchesEmpty, long size, int depth)
{
    public bool MatchesEmpty { get; } = matchesEmpty;

    /// <summary>
    /// The number of nodes once repetitions and named patterns are written out, up to <see cref="int.MaxValue"/>.
    /// </summary>
    public long Size { get; } = Math.Min(size, int.MaxValue);

    /// <summary>How deep a recursive walk goes.</summary>
    public int Depth { get; } = depth;

    public static Pattern Literal(string text, bool ignoreCase)
    {
        List<Pattern> characters = [];
        foreach (int codePoint in CodePointsOf(text))
        {
            characters.Add(new SetPattern(ignoreCase ? UnicodeData.InAnyCase(codePoint) : CodePointSet.Of(codePoint)));
        }

        return SequencePattern.Of(characters);
    }

    public static IEnumerable<int> CodePointsOf(string text)
    {
        for (int i = 0; i < text.Length; i += char.IsSurrogatePair(text, i) ? 2 : 1) yield return CodePointAt(text, i);
    }

    /// <summary>The code point that starts at an index. Half a surrogate pair is returned as it is.</summary>
    public static int CodePointAt(string text, int index) =>
        char.IsSurrogatePair(text, index) ? char.ConvertToUtf32(text, index) : text[index];
}

/// <summary>One code point of a set.</summary>
internal sealed class SetPattern(CodePointSet set) : Pattern(matchesEmpty: false, size: 1, depth: 1)
{
    public CodePointSet Set { get; } = set;
}

internal sealed class SequencePattern(List<Pattern> parts) : Pattern(
    matchesEmpty: parts.TrueForAll(part => part.MatchesEmpty),
    size: 1 + parts.Sum(part => part.Size),
    depth: 1 + parts.Select(part => part.Depth).DefaultIfEmpty().Max())
{
    public IReadOnlyList<Pattern> Parts { get; } = parts;

    public static Pattern Of(List<Pattern> parts) => parts.Count == 1 ? parts[0] : new SequencePattern(parts);
}

internal sealed class ChoicePattern(List<Pattern> choices) : Pattern(
    matchesEmpty: choices.Exists(choice => choice.MatchesEmpty),
    size: choices.Sum(choice => 1 + choice.Size),
    depth: 1 + choices.Max(choice => choice.Depth))
{
    public IReadOnlyList<Pattern> Choices { get; } = choices;

    public static Pattern Of(List<Pattern> choices) => choices.Count == 1 ? choices[0] : new ChoicePattern(choices);
}

/// <param name="max">Null for no limit.</param>
internal sealed class RepeatPattern(Pattern body, int min, int? max, bool isLazy) : Pattern(
    matchesEmpty: min == 0 || body.MatchesEmpty,
    size: 1 + ((max ?? Math.Max(min, 1)) * (1 + body.Size)),
    depth: 1 + body.Depth)
{
    public Pattern Body { get; } = body;

    public int Min { get; } = min;

    public int? Max { get; } = max;

    public bool IsLazy { get; } = isLazy;
}

namespace ParserBuild.Core.Patterns;

/// <summary>A regular expression over code points. A named pattern is shared by its uses, so this is a graph without cycles.</summary>
internal abstract class Pattern(bool matchesEmpty, long size, int depth)
{
    public bool MatchesEmpty { get; } = matchesEmpty;

    /// <summary>The number of nodes once repetitions and named patterns are written out, up to <see cref="int.MaxValue"/>.</summary>
    public long Size { get; } = Math.Min(size, int.MaxValue);

    /// <summary>How deep a recursive walk goes.</summary>
    public int Depth { get; } = depth;

    public static Pattern Literal(string text, bool ignoreCase)
    {
        List<Pattern> characters = [];
        for (int i = 0; i < text.Length; i++)
        {
            int codePoint = char.IsSurrogatePair(text, i) ? char.ConvertToUtf32(text, i++) : text[i];
            characters.Add(new SetPattern(ignoreCase ? UnicodeData.InAnyCase(codePoint) : CodePointSet.Of(codePoint)));
        }

        return SequencePattern.Of(characters);
    }
}

/// <summary>One code point of a set.</summary>
internal sealed class SetPattern(CodePointSet set) : Pattern(matchesEmpty: false, size: 1, depth: 1)
{
    public CodePointSet Set { get; } = set;
}

internal sealed class SequencePattern(List<Pattern> parts)
    : Pattern(parts.TrueForAll(part => part.MatchesEmpty), 1 + parts.Sum(part => part.Size), 1 + (parts.Max(part => (int?)part.Depth) ?? 0))
{
    public IReadOnlyList<Pattern> Parts { get; } = parts;

    public static Pattern Of(List<Pattern> parts) => parts.Count == 1 ? parts[0] : new SequencePattern(parts);
}

internal sealed class ChoicePattern(List<Pattern> choices)
    : Pattern(choices.Exists(choice => choice.MatchesEmpty), choices.Sum(choice => 1 + choice.Size), 1 + choices.Max(choice => choice.Depth))
{
    public IReadOnlyList<Pattern> Choices { get; } = choices;

    public static Pattern Of(List<Pattern> choices) => choices.Count == 1 ? choices[0] : new ChoicePattern(choices);
}

/// <param name="most">Null for no limit.</param>
internal sealed class RepeatPattern(Pattern body, int fewest, int? most, bool isLazy)
    : Pattern(fewest == 0 || body.MatchesEmpty, 1 + ((most ?? Math.Max(fewest, 1)) * (1 + body.Size)), 1 + body.Depth)
{
    public Pattern Body { get; } = body;

    public int Fewest { get; } = fewest;

    public int? Most { get; } = most;

    public bool IsLazy { get; } = isLazy;
}

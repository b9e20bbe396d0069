using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Patterns;

/// <summary>The start or the end of <c>(?&lt;name&gt;...)</c>, in a regex that has a <c>%until</c>.</summary>
internal sealed class GroupEdgePattern(string name, bool isEnd) : Pattern(matchesEmpty: true, size: 1, depth: 1)
{
    public string Name { get; } = name;

    public bool IsEnd { get; } = isEnd;
}

/// <summary><c>\k&lt;name&gt;</c> in the regex after <c>%until</c>: the text that a group of the opener has matched.</summary>
internal sealed class BackreferencePattern(string name, SourceSpan span, bool ignoresCase)
    : Pattern(matchesEmpty: true, size: 1, depth: 1)
{
    public string Name { get; } = name;

    public SourceSpan Span { get; } = span;

    public bool IgnoresCase { get; } = ignoresCase;
}

internal static class Groups
{
    /// <summary>The names of the groups in a pattern, each once.</summary>
    public static List<string> NamesIn(Pattern opener) =>
        [.. PartsOf(opener).OfType<GroupEdgePattern>().Select(edge => edge.Name).Distinct()];

    public static IEnumerable<BackreferencePattern> ReferencesIn(Pattern closer) => PartsOf(closer).OfType<BackreferencePattern>();

    private static List<Pattern> PartsOf(Pattern whole) => Reachable.From([whole], pattern => pattern switch
    {
        SequencePattern sequence => sequence.Parts,
        ChoicePattern choice => choice.Choices,
        RepeatPattern repeat => [repeat.Body],
        _ => [],
    });
}

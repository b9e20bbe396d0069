using ParserBuild.Runtime;

namespace ParserBuild.Tests.Compiled;

/// <summary>What the actions of a <see cref="RandomLanguage"/> saw, in their order. An action's value names its entry.</summary>
public sealed class ActionLog
{
    public List<string> Entries { get; } = [];

    public string Add(int rule, Location place, params string[] values)
    {
        Assert.True(Entries.Count < 2_000_000, "The parse does not end.");
        string lines = $"{place.Line}:{place.Column}-{place.EndLine}:{place.EndColumn}";
        Entries.Add($"r{rule}({string.Join(' ', values)}) {place.Start}..{place.End} {lines}");
        return $"#{Entries.Count}";
    }
}

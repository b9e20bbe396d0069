using ParserBuild.Core.Analysis;

namespace ParserBuild.Core.Lr.Splitting;

/// <summary>Compares sets by their members.</summary>
internal sealed class TerminalSetComparer : IEqualityComparer<TerminalSet>
{
    public static TerminalSetComparer Instance { get; } = new();

    public bool Equals(TerminalSet x, TerminalSet y) => x.IsSubsetOf(y) && y.IsSubsetOf(x);

    public int GetHashCode(TerminalSet set) => set.HashOfMembers();
}

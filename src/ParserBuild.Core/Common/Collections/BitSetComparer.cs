namespace ParserBuild.Core.Common.Collections;

/// <summary>Compares sets by their members.</summary>
internal sealed class BitSetComparer : IEqualityComparer<BitSet>
{
    public static BitSetComparer Instance { get; } = new();

    public bool Equals(BitSet x, BitSet y) => x.SetEquals(y);

    public int GetHashCode(BitSet set) => set.HashOfMembers();
}

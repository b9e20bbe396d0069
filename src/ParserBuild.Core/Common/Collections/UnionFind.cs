namespace ParserBuild.Core.Common.Collections;

/// <summary>Groups of the numbers below <paramref name="count"/>, each alone at first.</summary>
internal sealed class UnionFind(int count)
{
    private readonly int[] _parents = [.. Enumerable.Range(0, count)];

    /// <summary>The member that stands for a group.</summary>
    public int Find(int member)
    {
        while (_parents[member] != member)
        {
            // Pointing each member at its grandparent halves the path for the next search.
            _parents[member] = _parents[_parents[member]];
            member = _parents[member];
        }

        return member;
    }

    public void Join(int one, int other) => _parents[Find(one)] = Find(other);
}

using System.Runtime.CompilerServices;

namespace ParserBuild.Core.Common.Collections;

/// <summary>Compares arrays by their elements.</summary>
internal sealed class IntArrayComparer : IEqualityComparer<int[]>
{
    public static IntArrayComparer Instance { get; } = new();

    [MethodImpl(Jit.Optimize)]
    public bool Equals(int[] x, int[] y)
    {
        if (x.Length != y.Length) return false;
        for (int i = 0; i < x.Length; i++)
        {
            if (x[i] != y[i]) return false;
        }

        return true;
    }

    [MethodImpl(Jit.Optimize)]
    public int GetHashCode(int[] array)
    {
        int hash = 0;
        foreach (int element in array) hash = (hash * 1000003) + element;
        return hash;
    }
}

namespace ParserBuild.Runtime.Engine;

/// <summary>The sizes of what an engine keeps from one parse to the next.</summary>
internal static class Capacity
{
    public const int First = 64;

    /// <summary>A stack or a list that has grown past this many entries is given up when the parse ends.</summary>
    public const int MaxKept = 1 << 18;

    /// <summary>The size of what replaces it: enough that an ordinary parse still allocates nothing.</summary>
    public const int Replacement = 1024;

    /// <summary>Replaces an array that has grown past <see cref="MaxKept"/> by a small, empty one.</summary>
    public static void Trim<T>(ref T[] array)
    {
        if (array.Length > MaxKept) array = new T[Replacement];
    }
}

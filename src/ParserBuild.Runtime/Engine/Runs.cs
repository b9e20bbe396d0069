using System.ComponentModel;
using System.Runtime.CompilerServices;
#if NET
using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
#endif

namespace ParserBuild.Runtime.Engine;

/// <summary>For generated code: the characters from one to another. The default value holds none.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct CharRange(char first, char last)
{
    private readonly ushort _first = first;
    private readonly ushort _count = (ushort)(last - first + 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool Contains(char c) => (uint)(c - _first) < _count;

#if NET
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Vector128<ushort> Contains(Vector128<ushort> block) => Vector128.LessThan(block - Vector128.Create(_first), Vector128.Create(_count));
#endif
}

/// <summary>For generated code: passes over long runs of text, many characters at a time.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Runs
{
    /// <summary>The offset of the first character from <paramref name="position"/> on that is in one of the ranges, or the length of the text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipUntil(ReadOnlySpan<char> text, int position, CharRange a, CharRange b = default, CharRange c = default, CharRange d = default)
    {
#if NET
        for (; text.Length - position >= 16; position += 16)
        {
            ReadOnlySpan<ushort> block = MemoryMarshal.Cast<char, ushort>(text.Slice(position, 16));
            Vector128<ushort> low = Vector128.Create(block), high = Vector128.Create(block.Slice(8));
            uint found = Vector128.Narrow(a.Contains(low) | b.Contains(low) | c.Contains(low) | d.Contains(low), a.Contains(high) | b.Contains(high) | c.Contains(high) | d.Contains(high)).ExtractMostSignificantBits();
            if (found != 0) return position + BitOperations.TrailingZeroCount(found);
        }
#endif
        while ((uint)position < (uint)text.Length && !(a.Contains(text[position]) || b.Contains(text[position]) || c.Contains(text[position]) || d.Contains(text[position]))) position++;
        return position;
    }
}

using System.ComponentModel;
using System.Runtime.CompilerServices;
#if NET8_0_OR_GREATER
using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
#endif

namespace ParserBuild.Runtime.Engine;

/// <summary>For generated code: passes over long runs of text, many characters at a time.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Runs
{
    /// <summary>The most characters that one step looks at. With less text left, the caller goes on by itself.</summary>
    public const int BlockLength = 32;

    /// <summary>
    /// Moves from <paramref name="position"/> towards the first character that is in one of the ranges, and stops there or
    /// within a block of the end. A range is its first character times 65,536, plus its length.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipBlocks(ReadOnlySpan<char> text, int position, long a, long b = 0, long c = 0, long d = 0)
    {
#if NET8_0_OR_GREATER
        for (; text.Length - position >= BlockLength; position += BlockLength)
        {
            ReadOnlySpan<ushort> block = MemoryMarshal.Cast<char, ushort>(text.Slice(position, BlockLength));
            Vector256<ushort> low = Vector256.Create(block), high = Vector256.Create(block.Slice(BlockLength / 2));
            ulong found = (Find(low, a) | Find(low, b) | Find(low, c) | Find(low, d)).AsByte().ExtractMostSignificantBits()
                | ((ulong)(Find(high, a) | Find(high, b) | Find(high, c) | Find(high, d)).AsByte().ExtractMostSignificantBits() << 32);
            if (found != 0) return position + (BitOperations.TrailingZeroCount(found) >> 1);
        }
#else
        for (; text.Length - position >= BlockLength; position++)
        {
            char next = text[position];
            if (Holds(a, next) || Holds(b, next) || Holds(c, next) || Holds(d, next)) break;
        }
#endif
        return position;
    }

#if NET8_0_OR_GREATER
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ushort> Find(Vector256<ushort> block, long range) => (range & 0xFFFF) == 1
        ? Vector256.Equals(block, Vector256.Create((ushort)(range >> 16)))
        : Vector256.LessThan(block - Vector256.Create((ushort)(range >> 16)), Vector256.Create((ushort)(range & 0xFFFF)));
#else
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Holds(long range, char c) => unchecked((uint)(c - (int)(range >> 16)) < (ushort)range);
#endif
}

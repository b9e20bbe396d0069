using System.Runtime.CompilerServices;
using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.TableFiles;

/// <summary>The class of each code point in a table file. In a scannerless grammar, a class is a terminal.</summary>
internal readonly struct LoadedClasses : ICharacterClasses
{
    public const int CodePoints = 0x110000;

    private const int Ascii = 128;

    private readonly int[] _ascii;
    private readonly int[] _rangeStarts;
    private readonly int[] _rangeClasses;

    public LoadedClasses(SectionReader section, Func<int> readClass)
    {
        _ascii = section.Many(Ascii, readClass);
        int start = Ascii - 1;
        (int Start, int Class)[] ranges = section.Many(section.Count(1), () =>
        {
            start = section.After(start, limit: CodePoints + 1);
            return (start, readClass());
        });
        _rangeStarts = Array.ConvertAll(ranges, range => range.Start);
        _rangeClasses = Array.ConvertAll(ranges, range => range.Class);
        section.Require(_rangeStarts[0] == Ascii, "the ranges do not start at 128");
    }

    public int RangeCount => _rangeStarts.Length;

    public int RangeStart(int range) => _rangeStarts[range];

    public int RangeClass(int range) => _rangeClasses[range];

    public int AsciiClass(int character) => _ascii[character];

    /// <summary>Reads a code point, and returns its class.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Take(ReadOnlySpan<char> text, ref int position)
    {
        char first = text[position];
        if (first < Ascii)
        {
            position++;
            return _ascii[first];
        }

        bool isPair = Engine.CodePoints.IsPair(text, position);
        position += isPair ? 2 : 1;
        return ClassBeyondAscii(isPair ? char.ConvertToUtf32(first, text[position - 1]) : first);
    }

    private int ClassBeyondAscii(int codePoint)
    {
        int found = Array.BinarySearch(_rangeStarts, codePoint);
        return _rangeClasses[found >= 0 ? found : ~found - 1];
    }
}

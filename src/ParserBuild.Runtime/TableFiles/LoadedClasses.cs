using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.TableFiles;

/// <summary>The class of each code point in a table file. In a scannerless grammar, a class is a terminal.</summary>
internal readonly struct LoadedClasses : ICharacterClasses
{
    public const int CodePoints = 0x110000;

    private const int Ascii = 128;

    private readonly int[] _ascii;
    private readonly (int Start, int Class)[] _ranges;

    public LoadedClasses(SectionReader section, Func<int> readClass)
    {
        _ascii = section.Many(Ascii, readClass);
        int start = Ascii - 1;
        _ranges = section.Many(section.Count(1), () =>
        {
            start = section.After(start, limit: CodePoints + 1);
            return (start, readClass());
        });
        section.Require(_ranges[0].Start == Ascii, "the ranges do not start at 128");
    }

    public int RangeCount => _ranges.Length;

    public int RangeStart(int range) => _ranges[range].Start;

    public int RangeClass(int range) => _ranges[range].Class;

    public int AsciiClass(int character) => _ascii[character];
}

namespace ParserBuild.Runtime.TableFiles;

/// <summary>A set of code points in a table file.</summary>
internal sealed class LoadedSet
{
    // The first member of each range, and the code point just past it.
    private readonly int[] _bounds;

    public LoadedSet(SectionReader section)
    {
        int bound = -1;
        _bounds = section.Many(section.Length(), () => bound = section.After(bound, LoadedClasses.CodePoints + 1));
        section.Require(_bounds.Length % 2 == 0, "a range has no end");
    }

    public bool IsEmpty => _bounds.Length == 0;

    /// <summary>Its member, if it has just one and that is one UTF-16 code unit.</summary>
    public char? Single => _bounds.Length == 2 && _bounds[1] == _bounds[0] + 1 && _bounds[0] <= char.MaxValue ? (char)_bounds[0] : null;

    /// <summary>A member, visible if possible. The empty string if there is none.</summary>
    public string Sample => Enumerable.Range('!', '~' - ' ').Concat(new int[] { '\n' }).Concat(_bounds)
        .Where(each => Contains(each) && each is < 0xD800 or > 0xDFFF)
        .Select(char.ConvertFromUtf32)
        .FirstOrDefault() ?? "";

    public bool Contains(int codePoint)
    {
        int found = Array.BinarySearch(_bounds, codePoint);
        return (found >= 0 ? found : ~found - 1) % 2 == 0;
    }
}

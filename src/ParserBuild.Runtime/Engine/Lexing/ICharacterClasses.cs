using System.ComponentModel;

namespace ParserBuild.Runtime.Engine;

/// <summary>For generated code: the class of each code point. In a scannerless grammar, a class is a terminal.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface ICharacterClasses
{
    /// <summary>The number of ranges into which the code points from 128 on are cut.</summary>
    int RangeCount { get; }

    /// <summary>The first code point of a range. They rise from 128.</summary>
    int RangeStart(int range);

    /// <summary>The class of a range.</summary>
    int RangeClass(int range);

    /// <summary>The class of a character below 128.</summary>
    int AsciiClass(int character);
}

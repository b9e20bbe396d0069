using System.ComponentModel;
using System.Globalization;

namespace ParserBuild.Runtime;

/// <summary>A stretch of the input. Offsets count UTF-16 code units from 0; lines and columns count from 1.</summary>
public readonly struct Location : IEquatable<Location>
{
    /// <summary>A location that lies on one line.</summary>
    public Location(int start, int end, int line, int column)
        : this(start, end, line, column, line, column + end - start)
    {
    }

    /// <summary>A location that may cross lines.</summary>
    public Location(int start, int end, int line, int column, int endLine, int endColumn)
    {
        Start = start;
        End = end;
        Line = line;
        Column = column;
        EndLine = endLine;
        EndColumn = endColumn;
    }

    /// <summary>The offset of the first character.</summary>
    public int Start { get; }

    /// <summary>The offset just past the last character.</summary>
    public int End { get; }

    /// <summary>The number of UTF-16 code units covered.</summary>
    public int Length => End - Start;

    /// <summary>The line of the first character.</summary>
    public int Line { get; }

    /// <summary>The column of the first character.</summary>
    public int Column { get; }

    /// <summary>The line of <see cref="End"/>.</summary>
    public int EndLine { get; }

    /// <summary>The column just past the last character.</summary>
    public int EndColumn { get; }

    /// <summary>GPPG's name for <see cref="Line"/>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public int StartLine => Line;

    /// <summary>GPPG's name for <see cref="Column"/>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public int StartColumn => Column;

    // A lexer may give offsets alone, or lines and columns alone.
    internal bool IsEmpty => Start == End && Line == EndLine && Column == EndColumn;

    /// <summary>Whether two locations are the same.</summary>
    public static bool operator ==(Location left, Location right) => left.Equals(right);

    /// <summary>Whether two locations differ.</summary>
    public static bool operator !=(Location left, Location right) => !left.Equals(right);

    /// <summary>From the start of this location to the end of a later one. An empty location adds nothing to the other.</summary>
    public Location Merge(Location last) =>
        last.IsEmpty ? this : IsEmpty ? last : new Location(Start, last.End, Line, Column, last.EndLine, last.EndColumn);

    /// <summary>The empty location at the end of this one.</summary>
    public Location AtEnd() => new(End, End, EndLine, EndColumn, EndLine, EndColumn);

    internal Location AtStart() => new(Start, Start, Line, Column);

    /// <inheritdoc/>
    public bool Equals(Location other) =>
        Start == other.Start && End == other.End && Line == other.Line && Column == other.Column
        && EndLine == other.EndLine && EndColumn == other.EndColumn;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Location other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => unchecked((((((Start * 31) + End) * 31) + Line) * 31) + Column);

    /// <summary>The line and column of the start, as in <c>3:14</c>.</summary>
    public override string ToString() => string.Format(CultureInfo.InvariantCulture, "{0}:{1}", Line, Column);
}

namespace ParserBuild.Core.Text;

/// <summary>The characters of a <see cref="SourceFile"/> from <paramref name="Start"/> up to <paramref name="End"/>.</summary>
internal readonly record struct SourceSpan(int Start, int End)
{
    public int Length => End - Start;

    public SourceSpan To(SourceSpan last) => new(Start, last.End);
}

/// <summary>A line and a column, both counted from 1. Columns count UTF-16 code units, as the C# compiler's do.</summary>
internal readonly record struct LinePosition(int Line, int Column);

namespace ParserBuild.Core.Common.Text;

/// <summary>The characters of a file from <paramref name="Start"/> up to <paramref name="End"/>.</summary>
internal readonly record struct SourceSpan(SourceFile File, int Start, int End)
{
    public int Length => End - Start;

    public string Text => File.Text.Substring(Start, Length);

    /// <summary>From the start of this span to the end of a later one in the same file.</summary>
    public SourceSpan To(SourceSpan last) => this with { End = last.End };

    public override string ToString() => FormattableString.Invariant($"{Start}..{End}");
}

/// <summary>
/// A line and a column, both counted from 1. Columns count UTF-16 code units, as the C# compiler's do.
/// </summary>
internal readonly record struct LinePosition(int Line, int Column);

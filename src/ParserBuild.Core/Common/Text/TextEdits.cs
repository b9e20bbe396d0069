using System.Text;

namespace ParserBuild.Core.Common.Text;

/// <summary>Replacements in a text. One that lies within another is void.</summary>
internal sealed class TextEdits(SourceFile file)
{
    private readonly List<(SourceSpan Span, string Text)> _edits = [];
    private readonly Dictionary<SourceSpan, List<(int Offset, int Origin)>> _origins = [];
    private (SourceSpan Span, string Text)[]? _ordered;

    public bool IsEmpty => _edits.Count == 0;

    public void Replace(SourceSpan span, string text)
    {
        _edits.Add((span, text));
        _ordered = null;
    }

    /// <param name="origins">In rising order: the offsets in the text from which on it stems from some place in the file.</param>
    public void Replace(SourceSpan span, string text, List<(int Offset, int Origin)> origins)
    {
        Replace(span, text);
        _origins[span] = origins;
    }

    /// <summary>Keeps the line breaks within the span, so that the lines after it stay where they are.</summary>
    public void ReplaceKeepingLines(SourceSpan span, string text) =>
        Replace(span, text + new string('\n', file.PositionOf(span.End).Line - file.PositionOf(span.Start).Line));

    /// <summary>Removes the span with the blanks before it, and its line if nothing else is on it.</summary>
    public void Remove(SourceSpan span)
    {
        string text = file.Text;
        int start = span.Start, end = span.End;
        while (start > 0 && text[start - 1] is ' ' or '\t') start--;
        while (end < text.Length && text[end] is ' ' or '\t') end++;
        bool isAlone = (start == 0 || text[start - 1] is '\n' or '\r') && file.LineBreakAt(end) > 0;
        Replace(file.Span(start, isAlone ? end + file.LineBreakAt(end) : span.End), "");
    }

    public string Apply() => Apply(file.Span(0, file.Text.Length));

    /// <summary>The edited text of a span that holds all the edits.</summary>
    public string Apply(SourceSpan within)
    {
        var result = new StringBuilder();
        int at = within.Start;
        foreach ((SourceSpan span, string text) in InOrder())
        {
            result.Append(file.Text, at, Math.Max(0, span.Start - at)).Append(text);
            at = span.End;
        }

        return result.Append(file.Text, at, Math.Max(0, within.End - at)).ToString();
    }

    /// <summary>Where an offset of the edited text came from. Unless it says otherwise, a replacement comes from the start of what it replaced.</summary>
    public int OriginOf(int offset)
    {
        foreach ((SourceSpan span, string text) in _ordered ??= [.. InOrder()])
        {
            if (offset < span.Start) break;
            if (offset < span.Start + text.Length) return OriginIn(span, offset - span.Start);
            offset += span.Length - text.Length;
        }

        return offset;
    }

    private int OriginIn(SourceSpan replaced, int offset) =>
        _origins.TryGetValue(replaced, out List<(int Offset, int Origin)>? parts) && parts.FindLastIndex(part => part.Offset <= offset) is >= 0 and int last
            ? parts[last].Origin
            : replaced.Start;

    private IEnumerable<(SourceSpan Span, string Text)> InOrder()
    {
        int end = 0;
        foreach ((SourceSpan span, string text) in _edits.OrderBy(edit => edit.Span.Start).ThenByDescending(edit => edit.Span.End))
        {
            if (span.Start < end && span.End <= end) continue;
            end = span.End;
            yield return (span, text);
        }
    }
}

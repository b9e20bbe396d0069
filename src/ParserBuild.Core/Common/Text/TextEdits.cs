using System.Text;

namespace ParserBuild.Core.Common.Text;

/// <summary>
/// Collects replacements in the text of a file. A replacement that lies within another one is ignored.
/// </summary>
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

    /// <summary>Replaces a span by a text whose parts come from several places in the file.</summary>
    /// <param name="origins">
    /// For each part in order, its offset in the new text and the offset that it comes from.
    /// </param>
    public void Replace(SourceSpan span, string text, List<(int Offset, int Origin)> origins)
    {
        Replace(span, text);
        _origins[span] = origins;
    }

    /// <summary>Replaces a span but keeps its line breaks, so that the lines after it keep their numbers.</summary>
    public void ReplaceKeepingLines(SourceSpan span, string text)
    {
        int lineBreaks = file.PositionOf(span.End).Line - file.PositionOf(span.Start).Line;
        Replace(span, text + new string('\n', lineBreaks));
    }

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

    /// <summary>
    /// Maps an offset in the edited text back to the file. A replacement without origins maps to the start of what it
    /// replaced.
    /// </summary>
    public int OriginOf(int offset)
    {
        _ordered ??= [.. InOrder()];
        foreach ((SourceSpan span, string text) in _ordered)
        {
            if (offset < span.Start) break;
            if (offset < span.Start + text.Length) return OriginIn(span, offset - span.Start);
            offset += span.Length - text.Length;
        }

        return offset;
    }

    private int OriginIn(SourceSpan replaced, int offset)
    {
        if (!_origins.TryGetValue(replaced, out List<(int Offset, int Origin)>? parts)) return replaced.Start;
        int last = parts.FindLastIndex(part => part.Offset <= offset);
        return last >= 0 ? parts[last].Origin : replaced.Start;
    }

    private IEnumerable<(SourceSpan Span, string Text)> InOrder()
    {
        var outerFirst = _edits.OrderBy(edit => edit.Span.Start).ThenByDescending(edit => edit.Span.End);
        int end = 0;
        foreach ((SourceSpan span, string text) in outerFirst)
        {
            if (span.Start < end && span.End <= end) continue;
            end = span.End;
            yield return (span, text);
        }
    }
}

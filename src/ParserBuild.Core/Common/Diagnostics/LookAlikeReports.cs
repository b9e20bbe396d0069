using ParserBuild.Core.Common.Text;
using static System.FormattableString;

namespace ParserBuild.Core.Common.Diagnostics;

/// <summary>What every scanner says about one of the <see cref="LookAlikes"/>.</summary>
internal static class LookAlikeReports
{
    /// <summary>Reports an error for a look-alike character in a place where it cannot stand.</summary>
    /// <param name="span">The character, a run of it, or the text from one curly quote to another.</param>
    public static void RejectLookAlike(this DiagnosticBag diagnostics, char c, SourceSpan span)
    {
        bool isQuote = LookAlikes.IsCurlyQuote(c);
        string problem = $"This is {LookAlikes.Describe(c)}, as word processors and web pages write.";
        string remedy = isQuote
            ? $"Use the straight quote {LookAlikes.Straighten(c)} on both sides."
            : "Remove it, or type the plain ASCII character.";
        Fix fix = isQuote ? StraightenQuotes(span) : MakePlain(span);
        diagnostics.Report(Codes.LookAlikeCharacter, span, problem, remedy, fix: fix);
    }

    /// <summary>Warns of the first look-alike character in a literal or a regex, where it may be meant.</summary>
    public static void DoubtLookAlike(this DiagnosticBag diagnostics, SourceSpan span, Func<char, bool> isDoubtful)
    {
        for (int i = span.Start; i < span.End; i++)
        {
            char c = span.File.Text[i];
            if (!isDoubtful(c)) continue;

            string plain = LookAlikes.IsCurlyQuote(c) ? $"the straight quote {LookAlikes.Straighten(c)}" : "a plain space";
            diagnostics.Report(
                Codes.LookAlikeInPattern,
                span.File.Span(i, i + 1),
                $"This is {LookAlikes.Describe(c)}, which does not match {plain}.",
                Invariant($"Type the ASCII character, or write \\u{(int)c:X4} if this one is meant."));
            return;
        }
    }

    private static Fix MakePlain(SourceSpan run) =>
        new("Use plain ASCII", [new SourceEdit(run, string.Concat(run.Text.Select(LookAlikes.PlainFormOf)))]);

    /// <summary>
    /// Straightens the quote that starts the span and, if that one opens a text, the next one on the line.
    /// </summary>
    private static Fix StraightenQuotes(SourceSpan span)
    {
        string text = span.File.Text;
        string straight = LookAlikes.PlainFormOf(text[span.Start]);
        List<SourceEdit> edits = [new(span.File.Span(span.Start, span.Start + 1), straight)];

        bool opensText = span.Length > 1 || !LookAlikes.IsClosingQuote(text[span.Start]);
        int end = span.Length > 1 ? span.End : text.Length;
        for (int i = span.Start + 1; opensText && i < end && text[i] is not ('\n' or '\r'); i++)
        {
            if (!LookAlikes.IsCurlyQuote(text[i])) continue;
            edits.Add(new SourceEdit(span.File.Span(i, i + 1), straight));
            break;
        }

        return new Fix("Use straight quotes", edits);
    }
}

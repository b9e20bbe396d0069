using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Common.Diagnostics;

/// <summary>What every scanner says about one of the <see cref="LookAlikes"/>.</summary>
internal static class LookAlikeReports
{
    /// <summary>For a place where it cannot stand.</summary>
    public static void RejectLookAlike(this DiagnosticBag diagnostics, char c, SourceSpan span) => diagnostics.Report(
        Codes.LookAlikeCharacter,
        span,
        $"This is {LookAlikes.Describe(c)}, as word processors and web pages write.",
        LookAlikes.IsCurlyQuote(c) ? $"Use the straight quote {LookAlikes.Straighten(c)} on both sides." : "Remove it, or type the plain ASCII character.");

    /// <summary>For a literal or a regex, where it may be meant. Only the first is reported.</summary>
    public static void DoubtLookAlike(this DiagnosticBag diagnostics, string text, SourceSpan span, Func<char, bool> isDoubtful)
    {
        for (int i = span.Start; i < span.End; i++)
        {
            if (!isDoubtful(text[i])) continue;
            char plain = LookAlikes.IsCurlyQuote(text[i]) ? LookAlikes.Straighten(text[i]) : ' ';
            diagnostics.Report(
                Codes.LookAlikeInPattern,
                span.File.Span(i, i + 1),
                $"This is {LookAlikes.Describe(text[i])}, which does not match {(plain == ' ' ? "a plain space" : $"the straight quote {plain}")}.",
                FormattableString.Invariant($"Type the ASCII character, or write \\u{(int)text[i]:X4} if this one is meant."));
            return;
        }
    }
}

using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.Repair;

/// <summary>Other places at which a token may have been meant to end, as a string that lacks its closing quote was.</summary>
/// <remarks>
/// <code>
/// f("abc);      before the punctuation at the end of its line, or else after it
/// "abc⏎ x = "   at the end of its first line, although the lexer has read on
/// "a\qb"        at its closing quote, although the lexer has stopped at the bad escape
/// </code>
/// </remarks>
internal static class Rereadings
{
    private const int MaxBadCharacters = 8;
    private const int MaxLengthWithBadCharacters = 1000;

    private static readonly char[] Trailing = { ')', ']', '}', ';', ',', ' ', '\t' };

    /// <summary>
    /// Each is an invalid token with its <see cref="Lexeme.Mend"/>. Or it is a token of a mode, such as the inside of a
    /// string, which must then be left.
    /// </summary>
    public static IEnumerable<Lexeme> Of(TextInput input, Lexeme token)
    {
        string text = input.Text;
        (int start, int end) = (token.Place.Start, token.Place.End);
        int firstLine = input.TextOf(token).IndexOfAny('\n', '\r');
        int lineEnd = firstLine < 0 ? end : start + firstLine;
        bool endsLine = lineEnd == text.Length || text[lineEnd] is '\n' or '\r';
        bool isInvalid = token.Terminal == Terminals.Undefined;
        bool isInsideMode = !isInvalid && token.ModesBefore is not null && !token.ChangesMode;
        bool spansLines = !text.AsSpan(lineEnd, end - lineEnd).IsWhiteSpace();
        if (!(isInvalid || spansLines || (isInsideMode && endsLine))) yield break;
        if (isInvalid && !endsLine && WithoutBadCharacters(input, token) is { } whole) yield return whole;

        int trimmed = endsLine ? start + text.AsSpan(start, lineEnd - start).TrimEnd(Trailing).Length : lineEnd;
        foreach (int cut in new[] { trimmed, lineEnd, isInvalid ? end : lineEnd }.Distinct())
        {
            Mend? mend = isInsideMode || cut == start ? null : input.Lexer.Finish(text.Substring(start, cut - start), token.ModesBefore);
            bool isComment = mend?.Terminal == Terminals.None;
            if (isInsideMode || (mend is not null && (!isComment || cut >= lineEnd))) yield return Piece(token, cut, mend);
        }
    }

    private static Lexeme Piece(Lexeme token, int end, Mend? mend) =>
        new(mend is null ? token.Terminal : Terminals.Undefined, new Location(token.Place.Start, end, 0, 0, 0, 0), position: end)
        {
            ModesBefore = token.ModesBefore,
            Modes = token.ModesBefore,
            Layout = token.Layout,
            Mend = mend,
        };

    /// <summary>
    /// Takes out the characters that stop a token, until it ends on its line. Where a mark such as a backslash comes just
    /// before one, that mark is taken out instead.
    /// </summary>
    private static Lexeme? WithoutBadCharacters(TextInput input, Lexeme token)
    {
        ReadOnlySpan<char> rest = input.Text.AsSpan(token.Place.Start);
        rest = rest.Slice(0, Math.Min(rest.Length, MaxLengthWithBadCharacters));
        string line = (rest.IndexOfAny('\n', '\r') is >= 0 and int lineEnd ? rest.Slice(0, lineEnd) : rest).ToString();
        int kept = token.Place.Length - 1;
        for (int removed = 0; removed <= MaxBadCharacters && kept > 0; removed++)
        {
            (int terminal, int length) = input.Lexer.FirstOf(line, token.ModesBefore);
            if (terminal > Terminals.Undefined && length > kept)
            {
                return Piece(token, token.Place.Start + length + removed, new Mend(terminal, kept, line.Substring(kept, length - kept)));
            }

            if (terminal != Terminals.Undefined || length == line.Length || length <= kept) break;
            line = line.Remove(Words.IsInWord(line[length - 1]) || line[length - 1] == ' ' ? length : length - 1, 1);
        }

        return null;
    }
}

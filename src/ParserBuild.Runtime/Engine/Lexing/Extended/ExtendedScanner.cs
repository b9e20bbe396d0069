using ParserBuild.Runtime.Version_0_2_0_OrLater;

namespace ParserBuild.Runtime.Engine;

/// <summary>
/// Cuts one text into pieces for an <see cref="ExtendedLexer"/>. A piece is a token, some skipped text, or an empty token of
/// <c>%indent</c> or <c>%insert</c>. Its caller keeps the modes.
/// </summary>
/// <remarks>
/// A token is matched again after an empty one that goes before it, since the parser can then take other tokens. Under
/// <c>%indent</c>, the text <c>a ⏎ b</c> gives a, a blank, NEWLINE, the rest of the white space, INDENT and b.
/// </remarks>
internal sealed class ExtendedScanner
{
    /// <summary>A caller that goes back in the text sets this to what it was there.</summary>
    public LayoutState Layout;

    private readonly Matcher _matcher;
    private readonly Scanner _owner;
    private readonly Block _wholeText = new(outer: null, column: 0, present: 0);

    /// <param name="lexer">The tables.</param>
    /// <param name="owner">What knows the modes and the parser.</param>
    public ExtendedScanner(ExtendedLexer lexer, Scanner owner)
    {
        (Lexer, _owner, _matcher) = (lexer, owner, new Matcher(lexer));
        Reset();
    }

    public ExtendedLexer Lexer { get; }

    public int Start { get; private set; }

    public int End { get; private set; }

    /// <summary>0 unless the piece is a match.</summary>
    public int Effect { get; private set; }

    /// <summary>Whether the next token on the line can be read without this scanner.</summary>
    public bool IsAtRest => !Layout.FollowsInsertion && (Lexer.Indentation is null || Layout.IsAtRest);

    /// <inheritdoc cref="Scanner.IsLarge"/>
    public bool IsLarge => _matcher.IsLarge;

    public void Reset()
    {
        Layout = LayoutState.AtStart(_wholeText);
        _matcher.MoveTo(int.MaxValue);
    }

    /// <summary>Reads a piece, and returns its terminal, or -1 for skipped text.</summary>
    public int Next(ReadOnlySpan<char> text, int start)
    {
        start = Math.Max(start, Layout.ResumeAt);
        Layout.ResumeAt = 0;
        LayoutState before = Layout;
        int terminal = Lexer.Indentation is { } tokens ? MatchOrIndent(tokens, text, start) : Match(text, start);
        if (terminal == Terminals.None) return terminal;

        if (FindInsertion(terminal, text, start) is { } insertion)
        {
            Layout = before;
            (Layout.ResumeAt, Layout.FollowsInsertion) = (start, true);
            return Empty(_owner.LastEnd, insertion.Terminal);
        }

        Layout.FollowsInsertion &= terminal == Terminals.End;
        if (terminal == Matcher.NoMatch) terminal = MatchWhatIsThere(text, start);
        else if (Effect != 0) terminal = Close(terminal, text);
        if (End > Start && Lexer.Indentation is { } all) Layout.NoteToken(all, terminal);
        return terminal;
    }

    /// <inheritdoc cref="Matcher.SampleOfCloser"/>
    public string? SampleOfCloser(ReadOnlySpan<char> text)
    {
        _matcher.Match(text, 0, _owner.Mode, context: null);
        return _matcher.SampleOfCloser(text, 0);
    }

    private int Empty(int offset, int terminal)
    {
        (Start, End, Effect) = (offset, offset, 0);
        return terminal;
    }

    /// <summary>Matches in the parser's context. Skipped text is read through its closer, but a token not yet.</summary>
    private int Match(ReadOnlySpan<char> text, int start)
    {
        if (start >= text.Length) return Empty(start, Terminals.End);
        int terminal = _matcher.Match(text, start, _owner.Mode, Lexer.HasContext ? _owner.Context : null);
        (Start, End, Effect) = (start, _matcher.End, _matcher.Effect);
        if (terminal == Terminals.None) return Close(terminal, text);
        if (terminal != Matcher.NoMatch || start > 0 || !ByteOrderMark.Begins(text)) return terminal;

        End = ByteOrderMark.Text.Length;
        return Terminals.None;
    }

    /// <summary>No token that can come next matches, so this is an error. Its message should name the token that does.</summary>
    private int MatchWhatIsThere(ReadOnlySpan<char> text, int start)
    {
        int terminal = _matcher.Match(text, start, _owner.Mode, context: null);
        (End, Effect) = (_matcher.End, _matcher.Effect);
        if (terminal != Matcher.NoMatch) return Close(terminal, text);

        int afterFirst = start;
        CodePoints.Take(text, ref afterFirst);
        End = Math.Max(End, afterFirst);
        return Terminals.Undefined;
    }

    /// <summary>A token whose closer never comes is invalid, and runs to the end of the text.</summary>
    private int Close(int terminal, ReadOnlySpan<char> text)
    {
        bool isClosed = _matcher.TryClose(text, Start);
        End = _matcher.End;
        if (!isClosed) Effect = 0;
        return isClosed ? terminal : Terminals.Undefined;
    }

    private int MatchOrIndent(IndentTokens tokens, ReadOnlySpan<char> text, int start)
    {
        bool isAtEnd = start >= text.Length;
        if (start < Layout.BlankEnd)
        {
            (Start, Effect) = (start, 0);
            return PassWhiteSpace(tokens, text, Layout.BlankEnd);
        }

        if (Layout.ClosingColumn >= 0 && Compare(Layout.ClosingColumn) is >= 0 and int closing) return Empty(start, closing);

        int terminal = Match(text, start);
        if (Layout.Brackets > 0 || _owner.IsInSkippedMode)
        {
            if (terminal != Terminals.None) Layout.LineStart = -1;
            return terminal;
        }

        if (terminal == Terminals.None) return text.Slice(start, End - start).IsWhiteSpace() ? PassWhiteSpace(tokens, text, End) : terminal;
        if (isAtEnd && Layout.HasTokens) return Layout.EndLine(tokens);
        if (!isAtEnd && Layout.LineStart < 0) return terminal;

        int column = isAtEnd ? 0 : LayoutState.ColumnOf(text, Layout.LineStart);
        return Compare(column) is >= 0 and int change ? Empty(start, change) : terminal;

        int Compare(int ofLine) => Layout.CompareIndentation(tokens, ofLine, isAtEnd, _owner.Context);
    }

    /// <summary>Skips white space from <see cref="Start"/> on, but stops at the end of a line that has tokens.</summary>
    private int PassWhiteSpace(IndentTokens tokens, ReadOnlySpan<char> text, int end)
    {
        ReadOnlySpan<char> blank = text.Slice(Start, end - Start);
        int lineEnd = Layout.HasTokens ? blank.IndexOfAny('\n', '\r') : -1;
        if (lineEnd == 0) return Empty(Start, Layout.EndLine(tokens));

        (End, Layout.BlankEnd) = lineEnd > 0 ? (Start + lineEnd, end) : (end, 0);
        if (lineEnd < 0 && blank.LastIndexOfAny('\n', '\r') is >= 0 and int last) Layout.LineStart = Start + last + 1;
        return Terminals.None;
    }

    /// <summary>The <c>%insert</c> that applies before a token, which may be <see cref="Matcher.NoMatch"/>. Null if none does.</summary>
    private Insertion? FindInsertion(int terminal, ReadOnlySpan<char> text, int start)
    {
        if (Layout.FollowsInsertion || _owner.Context is not { } parser) return null;
        foreach (Insertion insertion in Lexer.Insertions)
        {
            bool followsLineEnd = insertion.AtLineEnd && text.Slice(_owner.LastEnd, start - _owner.LastEnd).IndexOfAny('\n', '\r') >= 0;
            if (!followsLineEnd && !IsAmong(insertion.Before, terminal, text, start)) continue;
            if (terminal != Matcher.NoMatch && parser.CanTake(terminal)) return null;
            if (parser.CanTake(insertion.Terminal)) return insertion;
        }

        return null;
    }

    /// <summary>Whether the next token is one of some. If the parser can take none, any of these that matches will do.</summary>
    private bool IsAmong(TokenContext tokens, int terminal, ReadOnlySpan<char> text, int start) =>
        tokens.CanTake(terminal == Matcher.NoMatch ? _matcher.Match(text, start, _owner.Mode, tokens) : terminal);
}

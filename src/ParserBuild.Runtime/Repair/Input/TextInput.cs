using System.Runtime.CompilerServices;
using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.Repair;

/// <summary>The tokens of the built-in lexer, which can be read from any offset in any modes.</summary>
internal sealed class TextInput : TokenInput
{
    private const int CharactersPerStep = 4;

    private readonly Scanner _scanner = new();
    private readonly int _stop;

    // Null unless the lexer has %indent or %insert.
    private readonly ExtendedScanner? _layout;
    private readonly LayoutState _layoutAtStart;
    private int _furthestRead;

    /// <param name="lexer">The grammar's lexer.</param>
    /// <param name="text">The whole input.</param>
    /// <param name="stop">For a completion, the offset of the caret. The token there ends the input, as no terminal.</param>
    public TextInput(TextLexer lexer, string text, int stop = int.MaxValue)
        : base(default, lexer.HasLayout ? WithTokenAt(stop, text) : text)
    {
        (Lexer, _stop, _scanner.Context) = (lexer, stop, Context);
        if (!lexer.HasLayout) return;
        _layout = _scanner.For(lexer.Extended!);
        _layoutAtStart = _layout.Layout;
    }

    public TextLexer Lexer { get; }

    /// <summary>Whether the place of a completion has been found to lie in a comment.</summary>
    public bool IsStopInComment { get; private set; }

    protected override bool DependsOnParser => Lexer.HasLayout || Lexer.Extended is { HasContext: true };

    private IndentTokens? IndentTokens => Lexer.Extended?.Indentation;

    public override bool CanInsert(Configuration parser, int terminal)
    {
        if (Lexer.IsOfLayout(terminal)) return true;

        // A bracket at the start of a line comes after the line's indentation, and must not hide it.
        bool hidesIndentation = IndentTokens?.NestingOf(terminal) > 0 && !LayoutAfter(parser.Last).HasTokens && After(parser).IsLayout;
        return !hidesIndentation && Lexer.SampleOf(ModeStack.ModeOf(parser.Last.Modes), terminal) is not null;
    }

    public override Lexeme AfterDeleting(Lexeme last, Lexeme token)
    {
        if (IndentTokens is not { } tokens) return base.AfterDeleting(last, token);
        Lexeme after = token.ThenIn(token.ModesBefore);
        after.Layout = new StrongBox<LayoutState>(LayoutAfter(token));
        after.Layout.Value.NoteDeleted(tokens, token.Terminal, LayoutAfter(last));
        return after;
    }

    protected override void NoteMissing(Lexeme last, Lexeme token)
    {
        int change = Lexer.SampleOf(ModeStack.ModeOf(last.Modes), token.Terminal)?.ModeChange ?? 0;
        (token.Modes, token.Layout) = (ModeStack.Change(last.Modes, change, skippedFrom: -1), last.Layout);
        if (IndentTokens is not { } tokens) return;

        bool isOnLine = last.Terminal == tokens.Indent || (last.IsText && last.Terminal != tokens.Newline);
        token.Layout = new StrongBox<LayoutState>(LayoutAfter(last));
        token.Layout.Value.NoteMissing(tokens, token.Terminal, isOnLine);
    }

    protected override Lexeme Read(Lexeme last)
    {
        ModeStack? modes = last.Modes;
        ModeStack? before;
        int terminal;
        int end = _scanner.LastEnd = last.Place.End;
        if (_layout is not null) _layout.Layout = LayoutAfter(last);
        do
        {
            before = modes;
            terminal = Lexer.Match(_scanner, Text.AsSpan(), end, ref modes);
            end = _scanner.End;
            if (terminal == Terminals.None && _scanner.Start < _stop && _stop <= end) IsStopInComment = IsComment(before, modes);
        }
        while (terminal == Terminals.None);

        int start = _scanner.Start;
        if (terminal == Terminals.Undefined) end = EndOfInvalidText(start, end);

        // As in the scanner, a comment that is never closed is an invalid token from its opener on.
        for (; terminal is Terminals.End or Terminals.Undefined && end == Text.Length && modes?.SkippedFrom >= 0; modes = modes.Outer)
        {
            (terminal, start, before) = (Terminals.Undefined, modes.SkippedFrom, modes.Outer);
        }

        StepsRereading += Math.Max(0, Math.Min(end, _furthestRead) - last.Place.End) / CharactersPerStep;
        _furthestRead = Math.Max(_furthestRead, end);
        if (IsAtStop(terminal, start, end)) terminal = Terminals.None;
        long position = terminal > Terminals.End ? end : end + 1L;
        return new Lexeme(terminal, new Location(start, end, 0, 0, 0, 0), position)
        {
            ModesBefore = before,
            Modes = modes,
            Layout = _layout is null ? null : new StrongBox<LayoutState>(_layout.Layout),
        };
    }

    /// <summary>
    /// A caret in white space stands for a token that is about to be typed. So the layout is given one there, and does not take
    /// the line for a blank one.
    /// </summary>
    private static string WithTokenAt(int stop, string text)
    {
        const char NoCharacter = '\uD800';
        bool isInWhiteSpace = stop == text.Length || (stop < text.Length && char.IsWhiteSpace(text[stop]));
        return isInWhiteSpace ? text.Insert(stop, NoCharacter.ToString()) : text;
    }

    private LayoutState LayoutAfter(Lexeme token) => token.Layout?.Value ?? _layoutAtStart;

    /// <summary>The scanner would cut <c>flase</c> in JSON into five invalid tokens. As one, it can be taken for a keyword.</summary>
    private int EndOfInvalidText(int start, int end)
    {
        if (!Words.IsWord(Text.AsSpan(start, end - start))) return end;
        while (end < Text.Length && Words.IsInWord(Text[end])) end++;
        return end;
    }

    /// <summary>Whether the skipped text last matched would swallow a letter that is typed at the caret.</summary>
    private bool IsComment(ModeStack? before, ModeStack? after)
    {
        string typed = $"{Text.Substring(_scanner.Start, _stop - _scanner.Start)}x";
        bool isInSkippedMode = (_stop < _scanner.End ? before : after)?.SkippedFrom >= 0;
        bool isWhite = Text.AsSpan(_scanner.Start, _scanner.End - _scanner.Start).IsWhiteSpace();
        return isInSkippedMode || (!isWhite && (_stop < _scanner.End || Lexer.FirstOf(typed, before) == (Terminals.None, typed.Length)));
    }

    private bool IsAtStop(int terminal, int start, int end)
    {
        if (_stop > Text.Length || end < _stop) return false;
        if (start == end && terminal > Terminals.End) return end > _stop;
        return end > _stop || terminal is Terminals.End or Terminals.Undefined || Words.IsWord(Text.AsSpan(start, end - start));
    }
}

using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.Repair;

/// <summary>The tokens of the built-in lexer, which can be read from any offset in any modes.</summary>
internal sealed class TextInput : TokenInput
{
    private const int CharactersPerStep = 4;

    private readonly Scanner _scanner = new();
    private readonly int _stop;
    private int _furthestRead;

    /// <param name="lexer">The grammar's lexer.</param>
    /// <param name="text">The whole input.</param>
    /// <param name="stop">For a completion, the offset of the caret. The token there ends the input, as no terminal.</param>
    public TextInput(TextLexer lexer, string text, int stop = int.MaxValue)
        : base(default, text) => (Lexer, _stop) = (lexer, stop);

    public TextLexer Lexer { get; }

    /// <summary>Whether the place of a completion has been found to lie in a comment.</summary>
    public bool IsStopInComment { get; private set; }

    public ReadOnlySpan<char> TextOf(Lexeme token) => Text.AsSpan(token.Place.Start, token.Place.Length);

    public override bool CanInsert(Lexeme last, int terminal) => Lexer.SampleOf(ModeStack.ModeOf(last.Modes), terminal) is not null;

    protected override ModeStack? ModesAfter(ModeStack? modes, int terminal) =>
        ModeStack.Change(modes, Lexer.SampleOf(ModeStack.ModeOf(modes), terminal)?.ModeChange ?? 0, skippedFrom: -1);

    protected override Lexeme Read(Lexeme last)
    {
        ModeStack? modes = last.Modes;
        ModeStack? before;
        int terminal;
        int end = last.Place.End;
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
        return new Lexeme(terminal, new Location(start, end, 0, 0, 0, 0), position) { ModesBefore = before, Modes = modes };
    }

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
        return end > _stop || terminal is Terminals.End or Terminals.Undefined || Words.IsWord(Text.AsSpan(start, end - start));
    }
}

using ParserBuild.Runtime.Engine;
using ParserBuild.Runtime.Version_0_2_0_OrLater;

namespace ParserBuild.Runtime.Filters;

/// <summary>The generated lexer of a parser, as a <see cref="Lexer{TKind}"/>.</summary>
internal sealed class BuiltInLexer<TKind, TSlot, TTokens> : Lexer<TKind>
    where TKind : struct, Enum
    where TSlot : struct
    where TTokens : struct, ITextTokens<TSlot, TKind>
{
    // The tokens that have been peeked at, from _firstAhead on.
    private readonly List<Token<TKind>> _ahead = new();
    private int _firstAhead;

    // A lexer that asks the parser cannot know its next tokens yet. A second scanner then guesses them, without asking.
    private readonly ExtendedLexer? _asking;
    private Scanner? _scout;

#pragma warning disable IDE0044 // Were it read-only, each call would change a copy.
    private TTokens _tokens;
#pragma warning restore IDE0044

    public BuiltInLexer(string text, TTokens tokens, ExtendedLexer? asking)
        : base(text) => (_tokens, _asking) = (tokens, asking);

    /// <summary>Throws unless the token lies in the text.</summary>
    public int TerminalOf(Token<TKind> token)
    {
        if (token.Start >= 0 && token.Start <= token.End && token.End <= Text.Length) return _tokens.TerminalOf(token.Kind);
        throw new InvalidOperationException($"The token {token} of the filter does not lie in the text.");
    }

    /// <summary>Puts the value and the location that a token has as some terminal into a slot.</summary>
    public void Shift(Token<TKind> token, int terminal, ref TSlot slot)
    {
        TTokens converter = _tokens;
        converter.MoveTo(token.Start, token.End, token.Effect);
        converter.Shift(Text.AsSpan(), terminal, ref slot);
    }

    public override object? ValueOf(Token<TKind> token)
    {
        TSlot slot = default;
        int terminal = TerminalOf(token);
        Shift(token, terminal, ref slot);
        return _tokens.ValueIn(slot, terminal);
    }

    private protected override Token<TKind> Read(out bool isEnd)
    {
        Token<TKind> token = _asking is null && _ahead.Count > 0 ? _ahead[_firstAhead++] : ReadFromText();
        if (_asking is not null || _firstAhead == _ahead.Count)
        {
            _ahead.Clear();
            _firstAhead = 0;
        }

        isEnd = IsEnd(token);
        return token;
    }

    private protected override Token<TKind> ReadAhead(int skipped)
    {
        // A filter that always looks several tokens ahead never empties the list.
        if (_firstAhead > Capacity.First && _firstAhead > _ahead.Count / 2)
        {
            _ahead.RemoveRange(0, _firstAhead);
            _firstAhead = 0;
        }

        while (_ahead.Count - _firstAhead <= skipped)
        {
            if (_ahead.Count > _firstAhead && IsEnd(_ahead[_ahead.Count - 1])) return _ahead[_ahead.Count - 1];
            _ahead.Add(_asking is null ? ReadFromText() : Guess(_asking));
        }

        return _ahead[_firstAhead + skipped];
    }

    private bool IsEnd(Token<TKind> token) => _tokens.TerminalOf(token.Kind) == Terminals.End;

    private Token<TKind> ReadFromText()
    {
        // The generated code sets the effect only for a token whose value depends on it.
        int end = _tokens.Location.End;
        _tokens.MoveTo(end, end, tokenEffect: 0);
        TKind kind = _tokens.KindOf(_tokens.Read(Text.AsSpan()));
        return new Token<TKind>(kind, _tokens.Location.Start, _tokens.Location.End, _tokens.Effect);
    }

    private Token<TKind> Guess(ExtendedLexer lexer)
    {
        _scout ??= new Scanner();
        if (_ahead.Count == 0) _scout.StandAt(_tokens.Scanner, lexer);
        int from = _ahead.Count == 0 ? _tokens.Location.End : _scout.End;
        TKind kind = _tokens.KindOf(_scout.Read(lexer, Text.AsSpan(), from, from, from));
        return new Token<TKind>(kind, _scout.Start, _scout.End, _scout.Effect);
    }
}

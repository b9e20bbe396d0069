using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.Repair;

/// <summary>The tokens of a user's lexer, which cannot go back: first those that the parser has logged, then the rest.</summary>
internal sealed class LexerInput : TokenInput
{
    private readonly TokenLog _log;
    private readonly ITokenReader _rest;
    private int _replayed;

    /// <param name="log">The tokens so far.</param>
    /// <param name="rest">What gives the others.</param>
    /// <param name="text">Empty unless they come from a filter.</param>
    /// <param name="asking">A scanner behind a filter that asks the parser. It gets the stack that first needs each token.</param>
    public LexerInput(TokenLog log, ITokenReader rest, string text, Scanner? asking)
        : base(new Location(0, 0, 1, 1), text)
    {
        (_log, _rest) = (log, rest);
        if (asking is not null) asking.Context = Context;
    }

    protected override Lexeme Read(Lexeme last)
    {
        (int terminal, Location place) = _replayed < _log.Count ? _log[_replayed++] : (_rest.Read(default), _rest.Location);
        return new Lexeme(terminal, place, last.Position + 1);
    }
}

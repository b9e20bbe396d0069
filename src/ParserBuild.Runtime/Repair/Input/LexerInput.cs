using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.Repair;

/// <summary>The tokens of a user's lexer, which cannot go back: first those that the parser has logged, then the rest.</summary>
internal sealed class LexerInput : TokenInput
{
    private readonly TokenLog _log;
    private readonly ITokenReader _rest;
    private int _replayed;

    public LexerInput(TokenLog log, ITokenReader rest)
        : base(new Location(0, 0, 1, 1), text: "") => (_log, _rest) = (log, rest);

    protected override Lexeme Read(Lexeme last)
    {
        (int terminal, Location place) = _replayed < _log.Count ? _log[_replayed++] : (_rest.Read(default), _rest.Location);
        return new Lexeme(terminal, place, last.Position + 1);
    }
}

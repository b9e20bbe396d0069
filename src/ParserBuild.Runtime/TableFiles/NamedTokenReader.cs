using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.TableFiles;

/// <summary>Tokens that are given by name. The input ends where the last of them does.</summary>
internal struct NamedTokenReader : ITokenReader
{
    private readonly LoadedGrammar _grammar;
    private readonly IEnumerator<(string Kind, Location Span)> _tokens;

    public NamedTokenReader(LoadedGrammar grammar, IEnumerator<(string Kind, Location Span)> tokens) : this() =>
        (_grammar, _tokens, Location) = (grammar, tokens, new Location(0, 0, 1, 1));

    public Location Location { get; private set; }

    public long Position { get; private set; }

    public readonly bool GivesErrorToken => true;

    public int Read(ReadOnlySpan<char> text)
    {
        Position++;
        bool hasToken = _tokens.MoveNext();
        Location = hasToken ? _tokens.Current.Span : Location.AtEnd();
        return hasToken ? _grammar.TerminalOf(_tokens.Current.Kind) : Terminals.End;
    }
}

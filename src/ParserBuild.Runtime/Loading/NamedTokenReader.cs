using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.Loading;

/// <summary>Tokens that are given by name. The input ends where the last of them does.</summary>
internal struct NamedTokenReader(LoadedGrammar grammar, IEnumerator<(string Kind, Location Span)> tokens) : ITokenReader
{
    public Location Location { get; private set; } = new(0, 0, 1, 1);

    public long Position { get; private set; }

    public readonly bool GivesErrorToken => true;

    public int Read(ReadOnlySpan<char> text)
    {
        Position++;
        bool hasToken = tokens.MoveNext();
        Location = hasToken ? tokens.Current.Span : Location.AtEnd();
        return hasToken ? grammar.TerminalOf(tokens.Current.Kind) : Terminals.End;
    }
}

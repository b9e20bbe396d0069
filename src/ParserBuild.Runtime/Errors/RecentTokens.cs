namespace ParserBuild.Runtime.Errors;

/// <summary>
/// A ring of the last tokens read, which are numbered from 0. An NSLR parser may notice a mistake some tokens after it.
/// </summary>
internal sealed class RecentTokens
{
    // A power of two, so that a mask finds the place of a token.
    private const int Kept = 64;

    private readonly (int Terminal, Location Place)[] _tokens = new (int, Location)[Kept];

    /// <summary>The number of the last token.</summary>
    public int Last { get; private set; }

    public (int Terminal, Location Place) this[int number] => _tokens[number & (Kept - 1)];

    public bool Holds(int number) => unchecked((uint)(Last - number)) < Kept;

    public void Add(int number, int terminal, Location place)
    {
        Last = number;
        _tokens[number & (Kept - 1)] = (terminal, place);
    }

    public void ReplaceLast(int terminal) => _tokens[Last & (Kept - 1)].Terminal = terminal;
}

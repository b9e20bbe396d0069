namespace ParserBuild.Runtime.Errors;

/// <summary>The last tokens read, by their numbers from 0. A noncanonical parser may notice a mistake some tokens after it.</summary>
internal sealed class RecentTokens
{
    private const int Kept = 64;

    private readonly (int Terminal, Location Place)[] _tokens = new (int, Location)[Kept];

    public int Last { get; private set; }

    public (int Terminal, Location Place) this[int number] => _tokens[number & (Kept - 1)];

    public bool Holds(int number) => unchecked((uint)(Last - number)) < Kept;

    public void Add(int number, int terminal, Location place) => _tokens[(Last = number) & (Kept - 1)] = (terminal, place);

    public void ReplaceLast(int terminal) => _tokens[Last & (Kept - 1)].Terminal = terminal;
}

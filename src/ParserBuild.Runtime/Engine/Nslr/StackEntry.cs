namespace ParserBuild.Runtime.Engine;

/// <summary>A symbol on the state stack of a two-stack parser.</summary>
internal struct StackEntry
{
    public int State;

    /// <summary>Where the next symbol starts: an offset among characters, or else a count of tokens.</summary>
    public int End;

    /// <summary>Known only under an exact table.</summary>
    public int Symbol;
}

/// <summary>A symbol and its start, measured as <see cref="StackEntry.End"/> is.</summary>
internal readonly struct PlacedSymbol
{
    public readonly int Symbol;
    public readonly int Start;

    public PlacedSymbol(int symbol, int start) => (Symbol, Start) = (symbol, start);
}

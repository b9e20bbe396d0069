namespace ParserBuild.Runtime.Errors;

/// <summary>A terminal that could come next in a <see cref="PrefixChart"/>, and the token that it would be part of.</summary>
internal readonly struct NextTerminal
{
    public readonly int Terminal;
    public readonly EnclosingToken Token;

    public NextTerminal(int terminal, EnclosingToken token) => (Terminal, Token) = (terminal, token);
}

/// <summary>The nonterminal, if any, that encloses an item of the chart and that messages name as a whole.</summary>
internal readonly struct EnclosingToken
{
    /// <summary>The nonterminal, or 0 for none.</summary>
    public readonly int Symbol;

    /// <summary>The place in the chart where the nonterminal starts.</summary>
    public readonly int Start;

    /// <summary>Whether the item lies within white space or a comment.</summary>
    public readonly bool IsInLayout;

    public EnclosingToken(int symbol, int start, bool isInLayout) =>
        (Symbol, Start, IsInLayout) = (symbol, start, isInLayout);

    public bool Exists => Symbol != 0;

    public static EnclosingToken None(bool isInLayout) => new(0, 0, isInLayout);
}

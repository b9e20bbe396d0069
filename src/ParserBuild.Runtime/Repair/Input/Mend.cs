namespace ParserBuild.Runtime.Repair;

/// <summary>A change at the end of some invalid text that makes it one token, or one comment.</summary>
internal sealed class Mend
{
    public Mend(int terminal, int keptLength, string rest) => (Terminal, KeptLength, Rest) = (terminal, keptLength, rest);

    /// <summary>The token that it becomes; <see cref="Engine.Terminals.None"/> for a comment.</summary>
    public int Terminal { get; }

    /// <summary>How many of its first characters stay.</summary>
    public int KeptLength { get; }

    /// <summary>What follows them.</summary>
    public string Rest { get; }
}

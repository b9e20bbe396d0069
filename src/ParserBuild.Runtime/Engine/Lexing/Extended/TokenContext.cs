namespace ParserBuild.Runtime.Engine;

/// <summary>Tells the lexer which tokens can come next.</summary>
internal abstract class TokenContext
{
    /// <summary>The context in which only skipped text can come.</summary>
    public static TokenContext None { get; } = new SetOfTokens(Array.Empty<int>());

    /// <summary>Whether the terminal can come next. A soft keyword can if its fallback can.</summary>
    public abstract bool CanTake(int terminal);
}

internal sealed class SetOfTokens : TokenContext
{
    public SetOfTokens(int[] members) => Members = members;

    public int[] Members { get; }

    public override bool CanTake(int terminal) => Array.IndexOf(Members, terminal) >= 0;
}

namespace ParserBuild.Runtime.Repair;

/// <summary>A parser between two tokens. Two configurations are equal if all that follows is the same for both.</summary>
internal readonly struct Configuration : IEquatable<Configuration>
{
    public Configuration(Frame stack, Lexeme last, bool isFinal = false) => (Stack, Last, IsFinal) = (stack, last, isFinal);

    public Frame Stack { get; }

    /// <summary>The token last shifted or deleted.</summary>
    public Lexeme Last { get; }

    /// <summary>Whether the input has been accepted, or has come to the place of a completion.</summary>
    public bool IsFinal { get; }

    public bool Equals(Configuration other) =>
        Last.Position == other.Last.Position && Stack.HasStatesOf(other.Stack) && Last.LeavesLexerLike(other.Last);

    public override bool Equals(object? obj) => obj is Configuration other && Equals(other);

    public override int GetHashCode() => unchecked((Stack.Hash * 31) + (int)Last.Position);
}

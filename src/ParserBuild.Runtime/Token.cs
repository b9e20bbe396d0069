namespace ParserBuild.Runtime;

/// <summary>A piece of the input, as the built-in lexer cuts it. Offsets count UTF-16 code units from 0.</summary>
/// <typeparam name="TKind">The parser's token enum.</typeparam>
public readonly struct Token<TKind>
    where TKind : struct, Enum
{
    /// <summary>Makes a token from its properties.</summary>
    public Token(TKind kind, int start, int end, bool isSkipped) =>
        (Kind, Start, End, IsSkipped, Effect) = (kind, start, end, isSkipped, 0);

    internal Token(TKind kind, int start, int end, int effect)
        : this(kind, start, end, isSkipped: false) => Effect = effect;

    /// <summary>The token; <c>YYUNDEF</c> for text that is none, be it skipped or a mistake.</summary>
    public TKind Kind { get; }

    /// <summary>The offset of the first character.</summary>
    public int Start { get; }

    /// <summary>The offset just past the last character.</summary>
    public int End { get; }

    /// <summary>The number of UTF-16 code units covered.</summary>
    public int Length => End - Start;

    /// <summary>Whether a <c>%skip</c> matched it, so that the parser never sees it.</summary>
    public bool IsSkipped { get; }

    /// <summary>Which spelling it was read by, where its value depends on that.</summary>
    internal int Effect { get; }

    /// <summary>For a filter: the same text as a token of another kind.</summary>
    public Token<TKind> As(TKind kind) => new(kind, Start, End, Effect);

    /// <summary>For a filter: an empty token at the start of this one.</summary>
    public Token<TKind> EmptyBefore(TKind kind) => new(kind, Start, Start, isSkipped: false);

    /// <summary>For a filter: an empty token at the end of this one.</summary>
    public Token<TKind> EmptyAfter(TKind kind) => new(kind, End, End, isSkipped: false);

    /// <summary>The kind and the offsets, as in <c>NUM 4..6</c>.</summary>
    public override string ToString() => FormattableString.Invariant($"{(IsSkipped ? "skipped" : Kind.ToString())} {Start}..{End}");
}

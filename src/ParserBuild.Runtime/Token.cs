namespace ParserBuild.Runtime;

/// <summary>A piece of the input, as the built-in lexer cuts it. Offsets count UTF-16 code units from 0.</summary>
/// <typeparam name="TKind">The parser's token enum.</typeparam>
public readonly struct Token<TKind>
    where TKind : struct, Enum
{
    /// <summary>Makes a token from its properties.</summary>
    public Token(TKind kind, int start, int end, bool isSkipped) => (Kind, Start, End, IsSkipped) = (kind, start, end, isSkipped);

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

    /// <summary>The kind and the offsets, as in <c>NUM 4..6</c>.</summary>
    public override string ToString() => FormattableString.Invariant($"{(IsSkipped ? "skipped" : Kind.ToString())} {Start}..{End}");
}

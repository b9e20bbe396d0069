namespace ParserBuild.Core.Frontend.Regexes;

/// <summary>The inline options that change what a regex matches, and what its place in the grammar allows it.</summary>
[Flags]
internal enum PatternOptions
{
    None = 0,
    IgnoreCase = 1,
    DotMatchesNewline = 2,
    IgnoreWhiteSpace = 4,
    Multiline = 8,

    /// <summary>The regex becomes rules, and so can have no lookahead and no anchor.</summary>
    Scannerless = 16,

    /// <summary>It comes before a <c>%until</c>, so its named groups are kept.</summary>
    Opener = 32,

    /// <summary>It comes after a <c>%until</c>, and may refer to those groups.</summary>
    Closer = 64,
}

namespace ParserBuild.Core.Frontend.Regexes;

/// <summary>The inline options that change what a regex matches.</summary>
[Flags]
internal enum PatternOptions
{
    None = 0,
    IgnoreCase = 1,
    DotMatchesNewline = 2,
    IgnoreWhiteSpace = 4,
}

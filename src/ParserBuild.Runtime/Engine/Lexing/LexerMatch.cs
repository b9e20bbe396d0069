namespace ParserBuild.Runtime.Engine;

/// <summary>Has a scanner take one token or one piece of skipped text with a lexer's tables, as <c>Scanner.Match</c> does.</summary>
internal delegate int LexerMatch(Scanner scanner, ReadOnlySpan<char> text, int start);

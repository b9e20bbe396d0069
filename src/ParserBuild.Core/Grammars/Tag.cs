using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Syntax;

namespace ParserBuild.Core.Grammars;

/// <summary>The text of a <c>&lt;tag&gt;</c>, and where it was written.</summary>
internal record Tag(string Text, SourceSpan Span)
{
    /// <summary>The text, cut at white space.</summary>
    public string[] Words => Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Equal for tags that differ only in white space.</summary>
    public string Key => string.Concat(Words);

    /// <summary>Null for no token, and for <c>&lt;&gt;</c>.</summary>
    public static Tag? From(Token? token) =>
        token is { Text.Length: > 0 } ? new Tag(token.Text, token.Span.File.Span(token.Span.Start + 1, token.Span.End - 1)) : null;

    public bool IsSameAs(Tag other) => Text == other.Text || Key == other.Key;
}

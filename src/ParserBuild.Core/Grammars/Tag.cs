using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Grammars;

/// <summary>The text of a <c>&lt;tag&gt;</c>, and where it was written.</summary>
internal record Tag(string Text, SourceSpan Span)
{
    /// <summary>The text, cut at white space.</summary>
    public string[] Words => Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Equal for tags that differ only in white space.</summary>
    public string Key => string.Concat(Words);

    public bool IsSameAs(Tag other) => Text == other.Text || Key == other.Key;
}

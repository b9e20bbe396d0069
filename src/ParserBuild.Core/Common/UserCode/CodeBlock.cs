using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Common.UserCode;

/// <summary>Code in the grammar file: an action, a prologue, the body of <c>%union</c>.</summary>
/// <param name="Span">The code, without the braces or other delimiters around it.</param>
/// <param name="Tokens">
/// Its tokens in order, those in interpolation holes included. Comments and white space have none.
/// </param>
internal sealed record CodeBlock(SourceSpan Span, IReadOnlyList<CodeToken> Tokens);

internal readonly record struct CodeToken(CodeTokenKind Kind, SourceSpan Span);

internal enum CodeTokenKind
{
    /// <summary>
    /// A name or a keyword. A verbatim identifier looks like a location, so it is a <see cref="Reference"/>.
    /// </summary>
    Identifier,

    /// <summary>One character of punctuation. The braces of an interpolation hole belong to the literal.</summary>
    Punctuation,

    /// <summary>A number, a character, a string, or the text between two interpolation holes.</summary>
    Literal,

    /// <summary>A whole preprocessor line.</summary>
    Directive,

    /// <summary>
    /// What may be a reference to a value or a location: <c>$1</c>, <c>$&lt;T&gt;$</c>, <c>@name</c>.
    /// </summary>
    Reference,
}

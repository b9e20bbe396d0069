using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Common.UserCode;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.Syntax;

internal enum TokenKind
{
    End,
    Identifier,

    /// <summary>
    /// An identifier that a colon follows. Telling it apart makes the semicolon after a rule optional.
    /// </summary>
    RuleName,
    Character,
    String,

    /// <summary><c>/.../</c>, with its slashes.</summary>
    Regex,
    Number,
    Tag,

    /// <summary><c>[name]</c>.</summary>
    Label,
    Directive,

    /// <summary><c>%%</c>.</summary>
    Separator,
    Code,
    Prologue,

    /// <summary><c>%?{ ... }</c>.</summary>
    Predicate,
    Punctuation,

    /// <summary>An unquoted argument that runs to the end of the line, as GPPG's do.</summary>
    Words,
}

/// <summary>A token of a grammar file.</summary>
/// <param name="Text">
/// As written, but without the delimiters of a tag, a label or code. A character has its canonical form.
/// </param>
internal sealed record Token(TokenKind Kind, SourceSpan Span, string Text)
{
    /// <summary>
    /// What a string or a character stands for, or the canonical name of a directive. For other tokens,
    /// <see cref="Text"/>.
    /// </summary>
    public string Value { get; init; } = Text;

    /// <summary>The value of a number, or the code point of a character.</summary>
    public int Number { get; init; }

    public CodeBlock? Code { get; init; }

    public bool IsSymbol => Kind is TokenKind.Identifier or TokenKind.Character or TokenKind.String;

    public bool IsLiteral => Kind is TokenKind.Character or TokenKind.String or TokenKind.Regex;

    /// <summary>
    /// Equal for tokens that name one symbol. As in Bison, a character goes by its value, and a string by its text.
    /// </summary>
    public string SymbolKey => Kind == TokenKind.Character ? "'" + Value : Text;

    /// <summary>
    /// The span without its first and last character, which are the slashes of a regex or the brackets of a tag.
    /// </summary>
    public SourceSpan InnerSpan => Span.File.Span(Span.Start + 1, Span.End - 1);

    /// <summary>The tag that a <see cref="TokenKind.Tag"/> gives; null for <c>&lt;&gt;</c>.</summary>
    public Tag? ToTag() => Text.Length > 0 ? new Tag(Text, InnerSpan) : null;

    public bool Is(char punctuation) => Kind == TokenKind.Punctuation && Text[0] == punctuation;

    /// <summary>How a message names it.</summary>
    public string Describe() => Kind switch
    {
        TokenKind.End => "the end of the file",
        TokenKind.Code or TokenKind.Prologue or TokenKind.Predicate => "a block of code",
        TokenKind.Tag => $"<{Text}>",
        TokenKind.Label => $"[{Text}]",
        TokenKind.Character or TokenKind.String or TokenKind.Regex or TokenKind.Directive or TokenKind.Separator => Text,
        _ => $"'{Text}'",
    };
}

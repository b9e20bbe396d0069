using System.Collections;
using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime;

#pragma warning disable CA1710 // It is a lexer first, and can also be enumerated.

/// <summary>The built-in lexer at work on one text, as a filter gets it. See <see cref="ParserExtensions.UseFilter"/>.</summary>
/// <typeparam name="TKind">The parser's token enum.</typeparam>
public abstract class Lexer<TKind> : IEnumerable<Token<TKind>>
    where TKind : struct, Enum
{
    private LineIndex? _lines;

    private protected Lexer(string text) => Text = text;

    /// <summary>The whole input.</summary>
    public string Text { get; }

    /// <summary>Takes the next token. At the end of the text that is <c>EOF</c>, again and again.</summary>
    public Token<TKind> Take() => Read(out _);

    /// <summary>The token that <see cref="Take"/> would give after it has been called <paramref name="skipped"/> times.</summary>
    public Token<TKind> Peek(int skipped = 0) =>
        skipped >= 0 ? ReadAhead(skipped) : throw new ArgumentOutOfRangeException(nameof(skipped), skipped, "It cannot be negative.");

    /// <summary>The text that a token covers.</summary>
    public string TextOf(Token<TKind> token) => Text.Substring(token.Start, token.Length);

    /// <summary>Where a token lies, with its lines and columns.</summary>
    public Location LocationOf(Token<TKind> token) =>
        (_lines ??= new LineIndex()).Locate(Text.AsSpan(), new Location(token.Start, token.End, 0, 0, 0, 0));

    /// <summary>Runs a token's conversion, which runs again if the token is shifted. Null for a token without a value.</summary>
    public abstract object? ValueOf(Token<TKind> token);

    /// <summary>Takes the tokens that are left, except <c>EOF</c>.</summary>
    public IEnumerator<Token<TKind>> GetEnumerator()
    {
        for (Token<TKind> token = Read(out bool isEnd); !isEnd; token = Read(out isEnd)) yield return token;
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private protected abstract Token<TKind> Read(out bool isEnd);

    private protected abstract Token<TKind> ReadAhead(int skipped);
}

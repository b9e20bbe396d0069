using System.ComponentModel;
using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.Version_0_2_0_OrLater;

/// <summary>The tokens of a span, for <c>foreach</c>.</summary>
/// <typeparam name="TKind">The parser's token enum.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct TokenEnumerator<TKind>
    where TKind : struct, Enum
{
    private readonly Tokenizer<TKind> _tokenizer;
    private readonly ReadOnlySpan<char> _text;
    private readonly Scanner _scanner;

    internal TokenEnumerator(Tokenizer<TKind> tokenizer, ReadOnlySpan<char> text)
        : this()
    {
        _tokenizer = tokenizer;
        _text = text;
        _scanner = new Scanner();
    }

    /// <summary>The token that <see cref="MoveNext"/> has read.</summary>
    public Token<TKind> Current { get; private set; }

    /// <summary>This enumerator itself.</summary>
    public readonly TokenEnumerator<TKind> GetEnumerator() => this;

    /// <summary>Reads a token, and returns false at the end of the text.</summary>
    public bool MoveNext()
    {
        if (!_tokenizer.TryRead(_scanner, _text, out Token<TKind> token)) return false;
        Current = token;
        return true;
    }
}

using System.ComponentModel;
using ParserBuild.Runtime.Engine;
using ParserBuild.Runtime.Filters;

namespace ParserBuild.Runtime.Version_0_2_0_OrLater;

/// <summary>For generated code: the built-in lexer, with what a filter needs of it.</summary>
/// <typeparam name="TSlot">What the parser's stack holds for a symbol.</typeparam>
/// <typeparam name="TKind">The parser's token enum.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface ITextTokens<TSlot, TKind> : ITokenSource<TSlot>
{
    /// <summary>What it leaves the rare tokens to.</summary>
    Scanner Scanner { get; }

    /// <summary>Which spelling the last token had, if its value depends on that.</summary>
    int Effect { get; }

    /// <summary>Makes some text the token last read.</summary>
    void MoveTo(int tokenStart, int tokenEnd, int tokenEffect);

    /// <summary>The member of the enum for a terminal.</summary>
    TKind KindOf(int terminal);

    /// <summary>The terminal for a member of the enum.</summary>
    int TerminalOf(TKind kind);

    /// <summary>The value that a terminal has left in a slot; null if it has none.</summary>
    object? ValueIn(TSlot slot, int terminal);
}

/// <summary>Marks the reader that, like a lexer of the user's, cannot go back, but whose tokens lie in a known text.</summary>
internal interface IFilteredTokens
{
}

/// <summary>For generated code: the tokens of the built-in lexer, as the parser's filter passes them on.</summary>
/// <typeparam name="TSlot">What the parser's stack holds for a symbol.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct FilteredTokens<TSlot> : ITokenSource<TSlot>, IFilteredTokens, IDisposable
    where TSlot : struct
{
    private readonly FilterOutput<TSlot> _output;

    internal FilteredTokens(FilterOutput<TSlot> output) => _output = output;

    /// <inheritdoc/>
    public Location Location => _output.Location;

    /// <inheritdoc/>
    public long Position => _output.Position;

    /// <inheritdoc/>
    public bool GivesErrorToken => true;

    /// <inheritdoc/>
    public int Read(ReadOnlySpan<char> text) => _output.Read();

    /// <inheritdoc/>
    public int ReadPunctuation(ReadOnlySpan<char> text) => 0;

    /// <inheritdoc/>
    public void Shift(ReadOnlySpan<char> text, int terminal, ref TSlot slot) => _output.Shift(terminal, ref slot);

    /// <inheritdoc/>
    public void Dispose() => _output.Dispose();
}

/// <summary>For generated code: makes <see cref="FilteredTokens{TSlot}"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class FilteredTokens
{
    /// <summary>Puts the engine's filter, which it must have, behind a lexer.</summary>
    /// <param name="engine">The parser's engine.</param>
    /// <param name="text">The input.</param>
    /// <param name="tokens">The lexer, at the start of the input.</param>
    /// <param name="asking">The lexer's tables if it asks the parser what can come next; otherwise null.</param>
    public static FilteredTokens<TSlot> Of<TSlot, TKind, TTokens>(ParserEngine engine, string text, TTokens tokens, ExtendedLexer? asking)
        where TSlot : struct
        where TKind : struct, Enum
        where TTokens : struct, ITextTokens<TSlot, TKind>
    {
        var filter = (Func<Lexer<TKind>, IEnumerable<Token<TKind>>>)engine.Filter!;
        return new(new FilterOutput<TKind, TSlot, TTokens>(new(text, tokens, asking), filter));
    }

    /// <summary>The text that an engine may look at while it builds a tree. A lexer of the user's may give any offsets.</summary>
    internal static ReadOnlySpan<char> TextBehind<TReader>(TReader tokens, string? text)
        where TReader : struct, ITokenReader => !tokens.GivesErrorToken || tokens is IFilteredTokens ? text.AsSpan() : default;
}

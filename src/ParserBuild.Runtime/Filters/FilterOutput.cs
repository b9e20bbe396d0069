using ParserBuild.Runtime.Engine;
using ParserBuild.Runtime.Version_0_2_0_OrLater;

namespace ParserBuild.Runtime.Filters;

/// <summary>The tokens that a filter gives. The parser asks for each only when it needs it.</summary>
internal abstract class FilterOutput<TSlot> : IDisposable
{
    public Location Location { get; protected set; }

    public long Position { get; protected set; }

    public abstract int Read();

    public abstract void Shift(int terminal, ref TSlot slot);

    public abstract void Dispose();
}

/// <inheritdoc/>
internal sealed class FilterOutput<TKind, TSlot, TTokens> : FilterOutput<TSlot>
    where TKind : struct, Enum
    where TSlot : struct
    where TTokens : struct, ITextTokens<TSlot, TKind>
{
    private readonly BuiltInLexer<TKind, TSlot, TTokens> _lexer;
    private readonly Func<Lexer<TKind>, IEnumerable<Token<TKind>>> _filter;
    private IEnumerator<Token<TKind>>? _tokens;
    private Token<TKind> _last;

    public FilterOutput(BuiltInLexer<TKind, TSlot, TTokens> lexer, Func<Lexer<TKind>, IEnumerable<Token<TKind>>> filter) =>
        (_lexer, _filter) = (lexer, filter);

    public override int Read()
    {
        // The filter is first called here, since the parse resets the scanner as it begins.
        _tokens ??= _filter(_lexer).GetEnumerator();
        bool hasToken = _tokens.MoveNext();
        _last = hasToken ? _tokens.Current : new Token<TKind>(default, _lexer.Text.Length, _lexer.Text.Length, isSkipped: false);
        int terminal = _lexer.TerminalOf(_last);
        Location = new Location(_last.Start, _last.End, 0, 0, 0, 0);
        Position++;
        return terminal;
    }

    public override void Shift(int terminal, ref TSlot slot) => _lexer.Shift(_last, terminal, ref slot);

    public override void Dispose() => _tokens?.Dispose();
}

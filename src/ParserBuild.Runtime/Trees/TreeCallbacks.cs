using System.Runtime.CompilerServices;
using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.Trees;

// An engine builds a tree through the same callbacks as a grammar's actions. The first two structs serve any builder
// and tell an observer. The other two are the fast way, for the built-in lexer: the JIT inlines the writing of a row
// into the parse loop.
#pragma warning disable IDE0044 // Were a reader read-only, each call would change a copy.

internal readonly struct TreeActions : IActions<TreeSlot>
{
    private readonly TreeBuilder _builder;
    private readonly IParseObserver? _observer;

    public TreeActions(TreeBuilder builder, IParseObserver? observer) => (_builder, _observer) = (builder, observer);

    public void Begin(ReadOnlySpan<char> text, TreeSlot[] stack)
    {
    }

    public void Reduce(ReadOnlySpan<char> text, int rule, TreeSlot[] stack, int first, int lookahead)
    {
        _observer?.OnReduce(rule);
        _builder.Reduce(rule, stack, first);
    }

    public void ShiftError(TreeSlot[] stack, int first, int count, Location lookahead) =>
        _builder.ShiftError(stack, first, count, lookahead);
}

internal struct TreeTokens<TReader> : ITokenSource<TreeSlot>
    where TReader : struct, ITokenReader
{
    private readonly TreeBuilder _builder;
    private readonly IParseObserver? _observer;
    private TReader _reader;

    public TreeTokens(TreeBuilder builder, IParseObserver? observer, TReader reader) =>
        (_builder, _observer, _reader) = (builder, observer, reader);

    public Location Location => _reader.Location;

    public long Position => _reader.Position;

    public bool GivesErrorToken => _reader.GivesErrorToken;

    public int Read(ReadOnlySpan<char> text)
    {
        int terminal = _reader.Read(text);
        _builder.NoteRead(terminal);
        _observer?.OnRead(_reader.Location);
        return terminal;
    }

    public readonly int ReadPunctuation(ReadOnlySpan<char> text) => 0;

    public void Shift(ReadOnlySpan<char> text, int terminal, ref TreeSlot slot)
    {
        _observer?.OnShift(terminal, _reader.Location);
        slot = _builder.Shift(terminal, _reader.Location);
    }
}

internal readonly struct RowActions : IActions<TreeSlot>
{
    private readonly PostorderBuilder _builder;
    private readonly RowWriter _writer;

    public RowActions(PostorderBuilder builder) => (_builder, _writer) = (builder, builder.Writer);

    public void Begin(ReadOnlySpan<char> text, TreeSlot[] stack)
    {
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reduce(ReadOnlySpan<char> text, int rule, TreeSlot[] stack, int first, int lookahead) =>
        _writer.AddRule(rule, ref stack[first]);

    public void ShiftError(TreeSlot[] stack, int first, int count, Location lookahead) =>
        _builder.ShiftError(stack, first, count, lookahead);
}

/// <summary>Only for the LR engine, whose recovery leaves no skipped token waiting at a shift.</summary>
internal struct RowTokens<TReader> : ITokenSource<TreeSlot>
    where TReader : struct, ITokenReader
{
    private readonly PostorderBuilder _builder;
    private TReader _reader;

    public RowTokens(PostorderBuilder builder, TReader reader) => (_builder, _reader) = (builder, reader);

    public Location Location => _reader.Location;

    public long Position => _reader.Position;

    public readonly bool GivesErrorToken => false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Read(ReadOnlySpan<char> text)
    {
        int terminal = _reader.Read(text);
        _builder.NoteRead(terminal);
        return terminal;
    }

    public readonly int ReadPunctuation(ReadOnlySpan<char> text) => 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Shift(ReadOnlySpan<char> text, int terminal, ref TreeSlot slot)
    {
        Location place = _reader.Location;
        slot = _builder.Writer.AddToken(terminal, place.Start, place.Length);
    }
}

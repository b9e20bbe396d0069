using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.Trees;

/// <summary>What a parser's stack holds while it builds a tree.</summary>
internal struct TreeSlot
{
    public SyntaxNode Node;
}

/// <summary>
/// Makes the nodes of one parse, for any engine: give it <see cref="Actions"/> and <see cref="Tokens{TReader}"/>.
/// </summary>
internal sealed class TreeBuilder
{
    private const string TextKind = "$text";

    // Empty rules can give a short input a tree of exponential size (a: b b; b: c c; ...). No useful grammar comes near this limit.
    private const int SpareReductions = 1 << 21;
    private readonly long _reductionsPerToken;
    private long _reductionsLeft = SpareReductions;

    private readonly ParserEngine _engine;
    private readonly ITreeTables _tables;
    private readonly IParseObserver? _observer;
    private readonly string? _input;
    private readonly TreeText _text;
    private readonly Splicer _splicer = new();
    private readonly List<SyntaxNode> _skipped = new();
    private int _lastRead;
    private long _tokensSkipped;

    public TreeBuilder(ParserEngine engine, ITreeTables tables, string? text, IParseObserver? observer)
    {
        (_engine, _tables, _input, _observer) = (engine, tables, text, observer);
        _text = new TreeText(text);
        _reductionsPerToken = 256 + (4L * tables.RuleCount);
    }

    /// <summary>Whether the tokens are characters, of which each run within a rule becomes one leaf.</summary>
    public bool JoinsCharacters { get; set; }

    /// <summary>The outcome of a parse that has ended with this slot, which is empty if it has no result.</summary>
    public TreeOutcome Finish(TreeSlot result)
    {
        if (result.Node is { } root && (root.IsError || Splicer.IsHidden(root))) Complete(root);
        if (result.Node is { } whole && _skipped.Count > 0)
        {
            SyntaxNode error = TakeSkipped();
            (whole.Parts, whole.Place) = (whole.Parts.Concat(new[] { error }).ToArray(), whole.Place.Merge(error.Place));
            _splicer.Complete(whole);
        }

        return new TreeOutcome(result.Node, _engine.Errors);
    }

    /// <summary>Only the built-in lexer never gives <c>error</c>, and only its offsets are sure to lie in the text.</summary>
    public ReadOnlySpan<char> TextScannedBy<TReader>(TReader tokens)
        where TReader : struct, ITokenReader => tokens.GivesErrorToken ? default : _input.AsSpan();

    /// <summary>Keeps the token last read for the next error node. If a token is shifted first, that node goes before it.</summary>
    public void Skip(Location place) => _skipped.Add(Token(_lastRead == Terminals.Error ? Terminals.Undefined : _lastRead, place));

    public void GiveUp()
    {
        _engine.Report("the grammar's empty rules make the tree too large here", null);
        _engine.Abort();
    }

    private void Complete(SyntaxNode node)
    {
        _splicer.Complete(node);
        if (JoinsCharacters) Splicer.JoinTokens(node);
    }

    private void Begin(TreeSlot[] stack) => stack[0].Node = new SyntaxNode(_text, "", 0, default, Array.Empty<SyntaxNode>());

    private void Read(int terminal, Location place)
    {
        _lastRead = terminal;
        if (terminal != Terminals.End) _reductionsLeft += _reductionsPerToken;
        _observer?.OnRead(place);
    }

    private SyntaxNode Shift(int terminal, Location place)
    {
        _observer?.OnShift(terminal, place);
        if (_skipped.Count == 0) return Token(terminal, place);
        SyntaxNode error = TakeSkipped();
        return new SyntaxNode(_text, "", 0, error.Place.Merge(place), new[] { error, Token(terminal, place) });
    }

    private SyntaxNode TakeSkipped()
    {
        Location place = _skipped[0].Place.Merge(_skipped[_skipped.Count - 1].Place);
        var error = new SyntaxNode(_text, _tables.KindOfTerminal(Terminals.Error), ~Terminals.Error, place, _skipped.ToArray());
        _skipped.Clear();
        return error;
    }

    private void Reduce(int rule, TreeSlot[] stack, int first)
    {
        _observer?.OnReduce(rule);
        int length = _tables.LengthOf(rule);
        SyntaxNode[] parts = length == 0 ? Array.Empty<SyntaxNode>() : new SyntaxNode[length];
        SyntaxNode node = Join(_tables.KindOfNonterminal(_tables.LeftOf(rule)), rule, parts, stack, first, length);
        if (!Splicer.IsHidden(node)) Complete(node);
        if (--_reductionsLeft < 0) GiveUp();
    }

    private void ShiftError(TreeSlot[] stack, int first, int count, Location lookahead)
    {
        bool hasSkipped = _engine.TokensSkipped != _tokensSkipped;
        _tokensSkipped = _engine.TokensSkipped;
        _observer?.OnRecover(count, hasSkipped ? lookahead : null);

        if (hasSkipped) Skip(lookahead);
        var parts = new SyntaxNode[count + _skipped.Count];
        _skipped.CopyTo(parts, count);
        _skipped.Clear();
        Join(_tables.KindOfTerminal(Terminals.Error), ~Terminals.Error, parts, stack, first, count);
    }

    private SyntaxNode Token(int terminal, Location place) =>
        new(_text, JoinsCharacters ? TextKind : _tables.KindOfTerminal(terminal), ~terminal, place, Array.Empty<SyntaxNode>());

    /// <summary>Replaces <paramref name="count"/> symbols of the stack by a node whose first parts they are.</summary>
    private SyntaxNode Join(string kind, int rule, SyntaxNode[] parts, TreeSlot[] stack, int first, int count)
    {
        for (int i = 0; i < count; i++) parts[i] = stack[first + i].Node;
        Location place = parts.Length == 0 ? stack[first - 1].Node.Place.AtEnd() : parts[0].Place;
        for (int i = 1; i < parts.Length; i++) place = place.Merge(parts[i].Place);
        return stack[first].Node = new SyntaxNode(_text, kind, rule, place, parts);
    }

    public readonly struct Actions : IActions<TreeSlot>
    {
        private readonly TreeBuilder _builder;

        public Actions(TreeBuilder builder) => _builder = builder;

        public void Begin(ReadOnlySpan<char> text, TreeSlot[] stack) => _builder.Begin(stack);

        public void Reduce(ReadOnlySpan<char> text, int rule, TreeSlot[] stack, int first, int lookahead) =>
            _builder.Reduce(rule, stack, first);

        public void ShiftError(TreeSlot[] stack, int first, int count, Location lookahead) =>
            _builder.ShiftError(stack, first, count, lookahead);
    }

    public struct Tokens<TReader> : ITokenSource<TreeSlot>
        where TReader : struct, ITokenReader
    {
        private readonly TreeBuilder _builder;
#pragma warning disable IDE0044 // Were it read-only, each call would change a copy.
        private TReader _reader;
#pragma warning restore IDE0044

        public Tokens(TreeBuilder builder, TReader reader) => (_builder, _reader) = (builder, reader);

        public Location Location => _reader.Location;

        public long Position => _reader.Position;

        public bool GivesErrorToken => _reader.GivesErrorToken;

        public int Read(ReadOnlySpan<char> text)
        {
            int terminal = _reader.Read(text);
            _builder.Read(terminal, _reader.Location);
            return terminal;
        }

        public readonly int ReadPunctuation(ReadOnlySpan<char> text) => 0;

        public void Shift(ReadOnlySpan<char> text, int terminal, ref TreeSlot slot) =>
            slot.Node = _builder.Shift(terminal, _reader.Location);
    }
}

using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.Trees;

/// <summary>What a parser's stack holds while it builds a tree.</summary>
internal struct TreeSlot
{
    public SyntaxNode Node;
}

/// <summary>Makes the nodes of one parse, for any engine: give it <see cref="Actions"/> and <see cref="Tokens{TReader}"/>.</summary>
internal sealed class TreeBuilder(ParserEngine engine, ITreeTables tables, string? text, IParseObserver? observer)
{
    private const string TextKind = "$text";

    // Empty rules can give a short input a tree of exponential size (a: b b; b: c c; ...). No useful grammar comes near this limit.
    private const int SpareReductions = 1 << 21;
    private readonly long _reductionsPerToken = 256 + (4L * tables.RuleCount);
    private long _reductionsLeft = SpareReductions;

    private readonly TreeText _text = new(text);
    private readonly Splicer _splicer = new();
    private readonly List<SyntaxNode> _skipped = [];
    private int _lastRead;
    private long _tokensSkipped;

    /// <summary>Whether the tokens are characters, of which each run within a rule becomes one leaf.</summary>
    public bool JoinsCharacters { get; set; }

    /// <summary>The outcome of a parse that has ended with this slot, which is empty if it has no result.</summary>
    public TreeOutcome Finish(TreeSlot result)
    {
        if (result.Node is { } root && (root.IsError || Splicer.IsHidden(root))) Complete(root);
        if (result.Node is { } whole && _skipped.Count > 0)
        {
            SyntaxNode error = TakeSkipped();
            (whole.Parts, whole.Place) = ([.. whole.Parts, error], whole.Place.Merge(error.Place));
            _splicer.Complete(whole);
        }

        return new TreeOutcome(result.Node, engine.Errors);
    }

    /// <summary>Only the built-in lexer never gives <c>error</c>, and only its offsets are sure to lie in the text.</summary>
    public ReadOnlySpan<char> TextScannedBy<TReader>(TReader tokens)
        where TReader : struct, ITokenReader => tokens.GivesErrorToken ? default : text.AsSpan();

    /// <summary>Keeps the token last read for the next error node. If a token is shifted first, that node goes before it.</summary>
    public void Skip(Location place) => _skipped.Add(Token(_lastRead == Terminals.Error ? Terminals.Undefined : _lastRead, place));

    public void GiveUp()
    {
        engine.Report("the grammar's empty rules make the tree too large here", null);
        engine.Abort();
    }

    private void Complete(SyntaxNode node)
    {
        _splicer.Complete(node);
        if (JoinsCharacters) Splicer.JoinTokens(node);
    }

    private void Begin(TreeSlot[] stack) => stack[0].Node = new SyntaxNode(_text, "", 0, default, []);

    private void Read(int terminal, Location place)
    {
        _lastRead = terminal;
        if (terminal != Terminals.End) _reductionsLeft += _reductionsPerToken;
        observer?.OnRead(place);
    }

    private SyntaxNode Shift(int terminal, Location place)
    {
        observer?.OnShift(terminal, place);
        if (_skipped.Count == 0) return Token(terminal, place);
        SyntaxNode error = TakeSkipped();
        return new SyntaxNode(_text, "", 0, error.Place.Merge(place), [error, Token(terminal, place)]);
    }

    private SyntaxNode TakeSkipped()
    {
        Location place = _skipped[0].Place.Merge(_skipped[_skipped.Count - 1].Place);
        var error = new SyntaxNode(_text, tables.KindOfTerminal(Terminals.Error), ~Terminals.Error, place, [.. _skipped]);
        _skipped.Clear();
        return error;
    }

    private void Reduce(int rule, TreeSlot[] stack, int first)
    {
        observer?.OnReduce(rule);
        int length = tables.LengthOf(rule);
        SyntaxNode[] parts = length == 0 ? [] : new SyntaxNode[length];
        SyntaxNode node = Join(tables.KindOfNonterminal(tables.LeftOf(rule)), rule, parts, stack, first, length);
        if (!Splicer.IsHidden(node)) Complete(node);
        if (--_reductionsLeft < 0) GiveUp();
    }

    private void ShiftError(TreeSlot[] stack, int first, int count, Location lookahead)
    {
        bool hasSkipped = engine.TokensSkipped != _tokensSkipped;
        _tokensSkipped = engine.TokensSkipped;
        observer?.OnRecover(count, hasSkipped ? lookahead : null);

        if (hasSkipped) Skip(lookahead);
        var parts = new SyntaxNode[count + _skipped.Count];
        _skipped.CopyTo(parts, count);
        _skipped.Clear();
        Join(tables.KindOfTerminal(Terminals.Error), ~Terminals.Error, parts, stack, first, count);
    }

    private SyntaxNode Token(int terminal, Location place) => new(_text, JoinsCharacters ? TextKind : tables.KindOfTerminal(terminal), ~terminal, place, []);

    /// <summary>Replaces <paramref name="count"/> symbols of the stack by a node whose first parts they are.</summary>
    private SyntaxNode Join(string kind, int rule, SyntaxNode[] parts, TreeSlot[] stack, int first, int count)
    {
        for (int i = 0; i < count; i++) parts[i] = stack[first + i].Node;
        Location place = parts.Length == 0 ? stack[first - 1].Node.Place.AtEnd() : parts[0].Place;
        for (int i = 1; i < parts.Length; i++) place = place.Merge(parts[i].Place);
        return stack[first].Node = new SyntaxNode(_text, kind, rule, place, parts);
    }

    public readonly struct Actions(TreeBuilder builder) : IActions<TreeSlot>
    {
        public void Begin(ReadOnlySpan<char> text, TreeSlot[] stack) => builder.Begin(stack);

        public void Reduce(ReadOnlySpan<char> text, int rule, TreeSlot[] stack, int first, int lookahead) => builder.Reduce(rule, stack, first);

        public void ShiftError(TreeSlot[] stack, int first, int count, Location lookahead) => builder.ShiftError(stack, first, count, lookahead);
    }

    public struct Tokens<TReader>(TreeBuilder builder, TReader reader) : ITokenSource<TreeSlot>
        where TReader : struct, ITokenReader
    {
        public Location Location => reader.Location;

        public long Position => reader.Position;

        public bool GivesErrorToken => reader.GivesErrorToken;

        public int Read(ReadOnlySpan<char> text)
        {
            int terminal = reader.Read(text);
            builder.Read(terminal, reader.Location);
            return terminal;
        }

        public readonly int ReadPunctuation(ReadOnlySpan<char> text) => 0;

        public void Shift(ReadOnlySpan<char> text, int terminal, ref TreeSlot slot) => slot.Node = builder.Shift(terminal, reader.Location);
    }
}

using System.Runtime.CompilerServices;
using ParserBuild.Runtime.Engine;
using ParserBuild.Runtime.Version_0_2_0_OrLater;

namespace ParserBuild.Runtime.Trees;

/// <summary>
/// Makes the tree of one parse, and decides what recovery leaves in it. A subclass stores the nodes as its engine makes
/// them.
/// </summary>
internal abstract class TreeBuilder
{
    // Empty rules can give a short input a tree of exponential size (a: b b; b: c c; ...). No useful grammar comes near
    // this limit.
    private const int SpareNodes = 1 << 21;

    private readonly ParserEngine _engine;
    private readonly TreeGrammar _grammar;
    private readonly string? _text;
    private readonly IParseObserver? _observer;

    // Null for the built-in lexer, whose offsets are all there is to a location.
    private readonly List<Location>? _places;

    // The tokens that recovery has skipped and that are in no error node yet.
    private List<(int Terminal, Location Place)>? _skipped;
    private long _tokensSkipped;

    private int _lastRead;
    private int _tokensRead;

    protected TreeBuilder(ParserEngine engine, TreeGrammar grammar, string? text, bool keepsLocations, IParseObserver? observer)
    {
        (_engine, _grammar, _text, _observer) = (engine, grammar, text, observer);
        _places = keepsLocations ? new List<Location>() : null;
        Kinds = grammar.Kinds;
    }

    public RowKinds Kinds { get; }

    /// <summary>Whether a repair has made the tokens other than those that the lexer finds by itself.</summary>
    public bool HasOtherTokens { get; set; }

    public bool HasSkippedTokens => _skipped is not null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NoteRead(int terminal)
    {
        _lastRead = terminal;
        if (terminal != Terminals.End) _tokensRead = unchecked(_tokensRead + 1);
    }

    /// <summary>
    /// Keeps the token last read for the next error node. If a token is shifted first, that node goes before it.
    /// </summary>
    public void Skip(Location place) =>
        (_skipped ??= new()).Add((_lastRead == Terminals.Error ? Terminals.Undefined : _lastRead, place));

    public TreeSlot Shift(int terminal, Location place)
    {
        if (_skipped is null) return AddToken(terminal, place);
        TreeSlot error = AddError(Kinds.ErrorExtra, default);
        return AddNode(Kinds.Group, new[] { error, AddToken(terminal, place) });
    }

    public abstract void Reduce(int rule, TreeSlot[] stack, int first);

    public void ShiftError(TreeSlot[] stack, int first, int count, Location lookahead)
    {
        bool hasSkipped = _engine.TokensSkipped != _tokensSkipped;
        _tokensSkipped = _engine.TokensSkipped;
        _observer?.OnRecover(count, hasSkipped ? lookahead : null);
        if (hasSkipped) Skip(lookahead);
        stack[first] = AddError(Kinds.ErrorSymbol, new ReadOnlySpan<TreeSlot>(stack, first, count));
    }

    public void GiveUp(string reason = "the grammar's empty rules make the tree too large here")
    {
        if (_engine.IsActionCutShort) return;
        _engine.Report(reason, null);
        _engine.Abort();
    }

    /// <summary>The outcome of a parse that has ended with this slot, which is empty if it has no result.</summary>
    public TreeOutcome Finish(TreeSlot result)
    {
        if (result.Row == 0) return new TreeOutcome(null, _engine.Errors);

        (Rows rows, TreeSlot root) = Complete(result);
        var tree = new Tree(rows, _grammar, new TreeText(_text) { HasOtherTokens = HasOtherTokens }, _places);
        return new TreeOutcome(tree.CreateNode(new Cursor(root), parent: null), _engine.Errors);
    }

    protected abstract (Rows Rows, TreeSlot Root) Complete(TreeSlot result);

    protected abstract TreeSlot AddToken(int terminal, int start, int length);

    protected abstract TreeSlot AddNode(int kind, ReadOnlySpan<TreeSlot> children);

    /// <summary>Adds an error node over some symbols and the skipped tokens.</summary>
    protected TreeSlot AddError(int kind, ReadOnlySpan<TreeSlot> popped)
    {
        var children = new TreeSlot[popped.Length + (_skipped?.Count ?? 0)];
        popped.CopyTo(children);
        for (int i = popped.Length; i < children.Length; i++)
        {
            (int terminal, Location place) = _skipped![i - popped.Length];
            children[i] = AddToken(terminal, place);
        }

        _skipped = null;
        return AddNode(kind, children);
    }

    protected void CheckSize(long nodes)
    {
        long nodesPerToken = 256 + (4L * Kinds.RuleCount);
        if (nodes > SpareNodes + (nodesPerToken * unchecked((uint)_tokensRead))) GiveUp();
    }

    protected TreeSlot AddToken(int terminal, Location place)
    {
        if (_places is null) return AddToken(terminal, place.Start, place.Length);
        _places.Add(place);
        return AddToken(terminal, _places.Count - 1, place.IsEmpty ? 0 : 1);
    }
}

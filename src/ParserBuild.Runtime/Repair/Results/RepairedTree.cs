using ParserBuild.Runtime.Engine;
using ParserBuild.Runtime.Trees;

namespace ParserBuild.Runtime.Repair;

/// <summary>Is told of the edits of a repair, among the steps that build a tree.</summary>
internal interface IRepairObserver : IParseObserver
{
    void OnInsert(int terminal);

    void OnDelete(int terminal, Location token);
}

/// <summary>Builds the tree of a repaired input from the moves that are final.</summary>
internal sealed class RepairedTree
{
    private readonly PostorderBuilder _builder;
    private readonly IRepairObserver? _observer;
    private TreeSlot[] _stack = new TreeSlot[Capacity.First];
    private int _top;

    public RepairedTree(PostorderBuilder builder, IRepairObserver? observer) => (_builder, _observer) = (builder, observer);

    public void Shift(int terminal, Lexeme token)
    {
        // Deleted tokens go after the symbol before them, and so into the innermost rule that is open on both sides.
        if (_builder.HasSkippedTokens) _builder.PutSkippedAfter(ref _stack[_top]);
        MakeRoom(++_top);
        if (token.IsMissing)
        {
            _observer?.OnInsert(terminal);
            _stack[_top] = _builder.AddMissing(terminal, token.Place);
            return;
        }

        _builder.NoteRead(terminal);
        _observer?.OnShift(terminal, token.Place);
        _stack[_top] = _builder.Shift(terminal, token.Place);
    }

    public void Delete(Lexeme token)
    {
        _builder.NoteRead(token.Terminal);
        _observer?.OnDelete(token.Terminal, token.Place);
        _builder.Skip(token.Place);
    }

    public void Reduce(int rule)
    {
        _observer?.OnReduce(rule);
        MakeRoom(_top += 1 - _builder.Kinds.Lengths[rule]);
        _builder.Reduce(rule, _stack, _top);
    }

    /// <param name="isAccepted">False if the parse has ended without a tree.</param>
    public TreeOutcome Finish(bool isAccepted)
    {
        // A damaged table file may accept anything.
        bool hasRoot = isAccepted && _top == 1 && !_builder.Kinds.IsToken(_builder.Writer.ToRows().KindOf(_stack[_top].Row));
        return _builder.Finish(hasRoot ? _stack[_top] : default);
    }

    /// <summary>Notes that the tokens are no longer those that the lexer finds by itself.</summary>
    public void NoteOtherTokens() => _builder.HasOtherTokens = true;

    private void MakeRoom(int top)
    {
        if (top == _stack.Length) Array.Resize(ref _stack, top * 2);
    }
}

using ParserBuild.Runtime.Engine;
using ParserBuild.Runtime.Version_0_2_0_OrLater;

namespace ParserBuild.Runtime.Trees;

/// <summary>
/// For an engine that finishes its nodes from left to right, as the LR and LL ones do. Each goes straight into its row.
/// </summary>
internal sealed class PostorderBuilder : TreeBuilder
{
    // A row is known by an int. This leaves room for the rows that are written before the engine stops.
    private const int MaxWords = int.MaxValue - (1 << 26);

    // The error node of the tokens that repair has deleted before the first symbol.
    private TreeSlot _leadingError;

    public PostorderBuilder(
        ParserEngine engine, TreeGrammar grammar, string? text, bool keepsLocations, IParseObserver? observer)
        : base(engine, grammar, text, keepsLocations, observer) =>
        Writer = new RowWriter(Kinds) { ChunkFilled = CheckWords };

    public RowWriter Writer { get; }

    public override void Reduce(int rule, TreeSlot[] stack, int first) => Writer.AddRule(rule, ref stack[first]);

    /// <summary>Adds a token that the input lacks. Only a grammar that cannot do without <c>error</c> lacks that.</summary>
    public TreeSlot AddMissing(int terminal, Location place)
    {
        if (terminal == Terminals.Error) return AddError(Kinds.ErrorSymbol, default);
        TreeSlot token = AddToken(terminal, place);
        if (terminal != Terminals.End) Writer.MarkMissing(token.Row);
        return token;
    }

    /// <summary>Puts the skipped tokens in an error node after the last symbol, which is empty at the start of the input.</summary>
    public void PutSkippedAfter(ref TreeSlot symbol)
    {
        TreeSlot error = AddError(Kinds.ErrorExtra, default);
        if (symbol.Row == 0) _leadingError = error;
        else symbol = Writer.AddBranch(Kinds.Group, symbol);
    }

    protected override TreeSlot AddToken(int terminal, int start, int length) => Writer.AddToken(terminal, start, length);

    protected override TreeSlot AddNode(int kind, ReadOnlySpan<TreeSlot> children) =>
        ErrorNodes.Add(Writer, Kinds, kind, children);

    protected override (Rows Rows, TreeSlot Root) Complete(TreeSlot result)
    {
        TreeSlot root = result;
        if (HasSkippedTokens || _leadingError.Row != 0)
        {
            // The tokens skipped at either end join the root's children. So a copy of the root comes after them, around
            // the hidden original.
            int kind = Writer.ToRows().KindOf(root.Row);
            Writer.Hide(root.Row);
            if (HasSkippedTokens) AddError(Kinds.ErrorExtra, default);
            root = Writer.AddBranch(kind, _leadingError.Row != 0 ? _leadingError : root);
        }

        return (Writer.ToRows(), root);
    }

    private void CheckWords(int words)
    {
        if (words > MaxWords) GiveUp("the tree has grown past 8 GB here, which is the most that one can hold");
        CheckSize(words / 3);
    }
}

using ParserBuild.Core.Transforms;

namespace ParserBuild.Core.Output.Rewriting.Actions;

/// <summary>Prints rewritten productions with each marker replaced by its rule's action.</summary>
/// <remarks>
/// A marker pops the values of its rule, but a mid-rule action in yacc pops nothing. So the relocator simulates the
/// stack that the markers see, and notes where each of its values lies on yacc's stack:
/// <code>
/// e: e '-' N { $$ = $1 - $3; }    =>    e_tail: '-' N { $&lt;int&gt;$ = $&lt;int&gt;0 - $2; } e_tail { $$ = $4; }
/// </code>
/// The old <c>$1</c> is now pushed by the caller of <c>e_tail</c>, and lies at <c>$0</c>. The places of the values that
/// a nonterminal takes from its callers are its <i>frame</i>, and a data-flow analysis finds all frames before anything
/// is printed. A value that two callers leave in different places is out of reach, and is null in the frame.
/// </remarks>
internal sealed class ActionRelocator
{
    private readonly GrammarText _source;
    private readonly PlainBnf _bnf;
    private readonly Dictionary<LlNonterminal, ValueSlot?[]> _frames = [];

    // The nonterminals whose frames have changed.
    private readonly Queue<LlNonterminal> _pending = [];

    public ActionRelocator(GrammarText source, PlainBnf bnf, LlGrammar grammar, CancellationToken cancel)
    {
        (_source, _bnf) = (source, bnf);
        StackEffects.Assign(grammar, cancel);
        foreach (LlNonterminal nonterminal in grammar.Nonterminals.Skip(1))
        {
            if (nonterminal.IsWholePhrase) AddCaller(nonterminal, []);
        }

        // Printing a production passes frames to the nonterminals that it calls. The text is of no use yet.
        while (_pending.Count > 0)
        {
            cancel.ThrowIfCancellationRequested();
            foreach (Production production in _pending.Dequeue().Productions) Print(production, (_, _) => { });
        }
    }

    /// <param name="reportLoss">Gets each action that cannot be carried over, with the reason.</param>
    public string Print(Production production, Action<ActionSite, string> reportLoss) =>
        new ProductionPrinter(_source, _bnf, _frames[production.Left], AddCaller, reportLoss).Print(production);

    private void AddCaller(LlNonterminal callee, ValueSlot?[] frame)
    {
        if (_frames.TryGetValue(callee, out ValueSlot?[]? known))
        {
            frame = [.. known.Zip(frame, ValueSlot.Join)];
            if (frame.SequenceEqual(known)) return;
        }

        _frames[callee] = frame;
        _pending.Enqueue(callee);
    }
}

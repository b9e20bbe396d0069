using ParserBuild.Core.Algorithms.Ll;
using ParserBuild.Core.Transforms;

namespace ParserBuild.Core.Conflicts.Explanations.Ll;

/// <summary>
/// Finds input that brings an LL(1) parser to a conflict, at a point where each choice could be right.
/// </summary>
/// <remarks>
/// The search goes breadth first from the start symbol to the conflict's row. If one choice leaves the terminal to a
/// caller, the terminal must be able to follow the row on the path taken. For a dangling else, <c>'i' s . 'e'</c>
/// reaches the row but nothing else can take the <c>'e'</c>, so the search goes on to <c>'i' 'i' s . 'e'</c>.
/// </remarks>
internal sealed class LlExamples(LlTable table)
{
    // For spelling out one example.
    private const int MaxWords = 40;
    private const int MaxSteps = 10_000;

    // For the searches of all the conflicts of a grammar together.
    private const int MaxVisits = 500_000;

    private readonly Dictionary<LlNonterminal, Production> _terminating =
        ProductiveRules.TerminatingProductions(table.Grammar);
    private int _visits;

    /// <summary>
    /// Returns terminals and the user's nonterminals, then a dot and the conflict's terminal. Returns null if the
    /// example is too long to show or to find.
    /// </summary>
    public string? Find(LlConflict conflict, CancellationToken cancel)
    {
        int terminal = conflict.Terminal.Index;
        bool mustFollow = conflict.Productions.Any(production => !table.Sets.CanBeginWith(production, terminal));
        var start = new Visit(table.Grammar.Accept, TerminalCanFollow: false, Caller: null, Before: []);
        var pending = new Queue<Visit>([start]);
        HashSet<(LlNonterminal Nonterminal, bool TerminalCanFollow)> seen = [];
        for (; pending.Count > 0 && _visits < MaxVisits; _visits++)
        {
            cancel.ThrowIfCancellationRequested();
            Visit visit = pending.Dequeue();
            bool isGoal = visit.Nonterminal == conflict.Row && (visit.TerminalCanFollow || !mustFollow);
            if (isGoal) return Spell(visit, conflict);
            foreach (Production production in visit.Nonterminal.Productions) EnqueueCalls(production, visit);
        }

        return null;

        void EnqueueCalls(Production production, Visit caller)
        {
            bool canFollow = caller.TerminalCanFollow;
            for (int i = production.Right.Length - 1; i >= 0; i--)
            {
                LlSymbol symbol = production.Right[i];
                if (symbol.Nonterminal is { } called && seen.Add((called, canFollow)))
                {
                    pending.Enqueue(new Visit(called, canFollow, caller, production.Right.Take(i)));
                }

                bool beginsSymbol = table.Sets.First([symbol]).Contains(terminal);
                canFollow = beginsSymbol || (canFollow && table.Sets.IsNullable(symbol));
            }
        }
    }

    /// <summary>
    /// Spells what is read on the way to a visit. A nonterminal that the user would not know is expanded.
    /// </summary>
    private string? Spell(Visit last, LlConflict conflict)
    {
        var symbols = new Stack<LlSymbol>();
        for (Visit? visit = last; visit is not null; visit = visit.Caller) Push(visit.Before);
        List<string> words = [];
        for (int steps = 0; symbols.Count > 0; steps++)
        {
            if (steps > MaxSteps || words.Count > MaxWords) return null;
            switch (symbols.Pop())
            {
                case { Terminal: { } terminal }:
                    words.Add(terminal.Name);
                    break;
                case { Nonterminal: { IsWholePhrase: true, Origin.IsMidRule: false } phrase }:
                    words.Add(phrase.Origin.Name);
                    break;
                case { Nonterminal: { } part } when _terminating.TryGetValue(part, out Production? production):
                    Push(production.Right);
                    break;
            }
        }

        return string.Join(" ", [.. words, ".", conflict.Terminal.Name]);

        void Push(IEnumerable<LlSymbol> sequence)
        {
            foreach (LlSymbol symbol in sequence.Reverse()) symbols.Push(symbol);
        }
    }

    /// <summary>A nonterminal, with the path by which the search reached it.</summary>
    /// <param name="Before">The symbols before the nonterminal in its caller's production.</param>
    private sealed record Visit(
        LlNonterminal Nonterminal, bool TerminalCanFollow, Visit? Caller, IEnumerable<LlSymbol> Before);
}

using ParserBuild.Core.Algorithms.Ll;

namespace ParserBuild.Core.Conflicts.Explanations.Ll;

/// <summary>Finds input that brings an LL(1) parser to a conflict, with the terminal able to continue each of the choices.</summary>
internal sealed class LlExamples(LlTable table)
{
    private const int MaxWords = 40;
    private const int MaxSteps = 10_000;

    // For all the conflicts of a grammar together.
    private const int MaxVisits = 500_000;

    private readonly Dictionary<LlNonterminal, Production> _witnesses = Witnesses.Of(table.Grammar).ToDictionary(production => production.Left);
    private int _visits;

    /// <summary>Terminals and the user's nonterminals, then a dot and the conflict's terminal. Null if it is too long to show or to find.</summary>
    public string? Find(LlConflict conflict, CancellationToken cancel)
    {
        // Breadth first over nonterminals, each with whether the terminal can follow it by the way it was reached.
        int terminal = conflict.Terminal.Index;
        bool mustFollow = conflict.Productions.Any(production => !table.Sets.Reads(production, terminal));
        var pending = new Queue<Visit>([new Visit(table.Grammar.Accept, false, null, [])]);
        HashSet<(LlNonterminal, bool)> seen = [];
        for (; pending.Count > 0 && _visits < MaxVisits; _visits++)
        {
            cancel.ThrowIfCancellationRequested();
            Visit visit = pending.Dequeue();
            if (visit.Nonterminal == conflict.Productions[0].Left && (visit.IsFollowed || !mustFollow)) return Spell(visit, conflict);
            foreach (Production production in visit.Nonterminal.Productions)
            {
                bool isFollowed = visit.IsFollowed;
                for (int i = production.Right.Length - 1; i >= 0; i--)
                {
                    LlSymbol symbol = production.Right[i];
                    if (symbol.Nonterminal is { } next && seen.Add((next, isFollowed))) pending.Enqueue(new Visit(next, isFollowed, visit, production.Right.Take(i)));
                    isFollowed = (isFollowed && table.Sets.IsNullable(symbol)) || table.Sets.First([symbol]).Contains(terminal);
                }
            }
        }

        return null;
    }

    private string? Spell(Visit last, LlConflict conflict)
    {
        var symbols = new Stack<LlSymbol>();
        for (Visit? visit = last; visit is not null; visit = visit.Caller) Push(visit.Before);
        List<string> words = [];
        for (int steps = 0; symbols.Count > 0; steps++)
        {
            if (steps > MaxSteps || words.Count > MaxWords) return null;
            LlSymbol symbol = symbols.Pop();
            if (symbol.Terminal is { } terminal) words.Add(terminal.Name);
            else if (symbol.Nonterminal is { IsWhole: true, Origin.IsMidRule: false } whole) words.Add(whole.Origin.Name);
            else if (symbol.Nonterminal is { } part && _witnesses.TryGetValue(part, out Production? witness)) Push(witness.Right);
        }

        return string.Join(" ", [.. words, ".", conflict.Terminal.Name]);

        void Push(IEnumerable<LlSymbol> sequence)
        {
            foreach (LlSymbol symbol in sequence.Reverse()) symbols.Push(symbol);
        }
    }

    /// <param name="Before">The symbols before the nonterminal in its caller's production.</param>
    private sealed record Visit(LlNonterminal Nonterminal, bool IsFollowed, Visit? Caller, IEnumerable<LlSymbol> Before);
}

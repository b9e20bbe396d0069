using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Explanations.Losses;

/// <summary>
/// Runs a table with its conflicts left open, trying every action that precedence left. A reduction puts its left side
/// before the input, and the goto is a shift of that symbol. This is how an NSLR parser works, and it suits LR too.
/// </summary>
internal sealed class OpenParser
{
    private const int MaxSteps = 3_000;

    // Only empty rules that pile up without end take a stack further above the length of the input.
    private const int MaxEmptyPhrases = 50;

    private readonly ParseTable _table;
    private readonly List<Symbol> _input;
    private readonly Dictionary<(int Top, SharedStack? Below), SharedStack> _stacks = [];
    private readonly HashSet<Situation> _seen = [];
    private readonly Stack<Situation> _untried = new();
    private bool _wasCutShort;

    private OpenParser(ParseTable table, List<Symbol> input) => (_table, _input) = (table, input);

    /// <summary>Null if it ran out of steps before it knew.</summary>
    public static bool? Accepts(ParseTable table, List<Symbol> input, StepBudget budget)
    {
        var parser = new OpenParser(table, input);
        bool? accepts = parser.Run();
        budget.Spend(parser._seen.Count);
        return accepts;
    }

    private bool? Run()
    {
        Offer(new Situation(Push(0, null), null, 0));
        while (_untried.Count > 0 && _seen.Count <= MaxSteps)
        {
            Situation situation = _untried.Pop();
            ParseState state = _table.States[situation.States.Top];
            if (state.IsAccepting) return true;

            // The end of input can be read again and again.
            int token = situation.Position < _input.Count ? _input[situation.Position].Index : _table.Grammar.End.Index;
            int next = situation.Ahead?.Top ?? token;
            TryShift(situation, state.Shifts, next);
            TryShift(situation, state.Gotos, next);
            foreach (Reduction reduction in state.Errors.Contains(next) ? [] : state.Reductions)
            {
                bool isDefault = reduction.Lookaheads.IsEmpty && reduction.Rule == state.ListedDefault;
                bool isBlind = isDefault && situation.Ahead is null;
                if (isBlind || reduction.Lookaheads.Contains(next)) Reduce(situation, reduction.Rule);
            }
        }

        return _untried.Count > 0 || _wasCutShort ? null : false;
    }

    private void TryShift(Situation situation, Transition[] steps, int symbol)
    {
        int index = Transition.IndexOf(steps, symbol);
        if (index < 0) return;
        int position = situation.Ahead is null ? Math.Min(situation.Position + 1, _input.Count) : situation.Position;
        Offer(new Situation(Push(steps[index].Target, situation.States), situation.Ahead?.Below, position));
    }

    private void Reduce(Situation situation, Rule rule)
    {
        SharedStack states = situation.States;
        for (int i = 0; i < rule.Right.Length; i++) states = states.Below!;
        Offer(situation with { States = states, Ahead = Push(rule.Left.Index, situation.Ahead) });
    }

    private void Offer(Situation situation)
    {
        int height = situation.States.Height + (situation.Ahead?.Height ?? 0);
        if (height > _input.Count + MaxEmptyPhrases) _wasCutShort = true;
        else if (_seen.Add(situation)) _untried.Push(situation);
    }

    private SharedStack Push(int top, SharedStack? below)
    {
        if (_stacks.TryGetValue((top, below), out SharedStack? known)) return known;
        return _stacks[(top, below)] = new SharedStack(top, below);
    }

    /// <param name="Ahead">The nonterminals that stand before the rest of the input.</param>
    private sealed record Situation(SharedStack States, SharedStack? Ahead, int Position);

    /// <summary>A stack of numbers. Equal stacks are one object.</summary>
    private sealed class SharedStack(int top, SharedStack? below)
    {
        public int Top => top;

        public SharedStack? Below => below;

        public int Height { get; } = 1 + (below?.Height ?? 0);
    }
}

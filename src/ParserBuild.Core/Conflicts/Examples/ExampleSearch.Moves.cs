using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Examples;

// The moves that lead from one configuration to the next.
internal sealed partial class ExampleSearch
{
    private void Expand(Configuration current, Symbol terminal)
    {
        Parser parser = current.Mover;
        ParseState state = parser.Stack!.Top;
        if (parser.Reducing is { } chosen)
        {
            if (chosen.Right.Length > parser.Stack.Height) Prepend(current);
            else Reduce(current, chosen, parser.Next);
            return;
        }

        foreach (Reduction reduction in state.Reductions)
        {
            if (reduction.Rule.Right.Length <= parser.Fillers) continue;
            Reduce(current, reduction.Rule, _pool.Intersect(parser.Next, _graph.ReducesOn(state, reduction.Rule)));
        }

        if (state.IsAccepting) return;
        if (!parser.IsAtDot && !IsPaired(current))
        {
            Finish(current);
            return;
        }

        foreach (Transition step in state.Gotos) Erase(current, _graph.Grammar.Symbols[step.Symbol]);
        if (parser.IsAtDot) Shift(current, terminal);
        else if (current.Turn == Sides.First) HandOver(current);
        else ShiftTogether(current);
    }

    /// <summary>Whether the two parsers are still apart, and must read the same symbols.</summary>
    private bool IsPaired(Configuration current) =>
        current.Turn != Sides.Both && MustReadAlike(current.First, current.Second);

    /// <summary>A parser that is free to read anything does best to finish a rule that it has begun.</summary>
    private void Finish(Configuration current)
    {
        foreach (Item item in current.Mover.Stack!.Top.Kernel)
        {
            if (item.Next is not { } next || item.Dot <= current.Mover.Fillers) continue;
            Erase(current, next);
            Shift(current, next);
        }
    }

    private void Reduce(Configuration current, Rule rule, Lookahead next)
    {
        if (next.IsEmpty) return;
        Parser parser = current.Mover;
        StateStack stack = parser.Stack!;
        if (rule.Right.Length > stack.Height)
        {
            Offer(current, parser with { Next = next, Reducing = rule }, default);
            return;
        }

        for (int i = 0; i < rule.Right.Length; i++) stack = stack.Below!;
        StateStack? reduced = rule.Index == 0 ? null : _stacks.Push(stack, _graph.Target(stack.Top, rule.Left)!);
        Parser moved = parser with { Stack = reduced, Next = next, Reducing = null, Fillers = 0 };
        Offer(current, moved, new Move(MoveKind.Reduce, current.Turn, Rule: rule));
    }

    private void Shift(Configuration current, Symbol symbol)
    {
        Parser parser = current.Mover;
        if (_graph.Target(parser.Stack!.Top, symbol) is not { } target) return;
        Lookahead next = space.Phrases.Of(parser.Stack.Top, symbol, cancel).After(parser.Next);
        if (next.IsEmpty) return;
        Parser moved = Shifted(parser, target, next) with { Fillers = parser.IsAtDot ? 0 : parser.Fillers + 1 };
        Offer(current, moved, new Move(MoveKind.Append, current.Turn, symbol));
    }

    private Parser Shifted(in Parser parser, ParseState target, Lookahead next) =>
        new(_stacks.Push(parser.Stack, target), next, null, IsAtDot: false, parser.Length + 1);

    /// <summary>Passes over a nullable symbol as if it derived the empty string.</summary>
    private void Erase(Configuration current, Symbol symbol)
    {
        if (!space.Phrases.IsNullable(symbol)) return;
        Parser parser = current.Mover;
        StateStack stack = parser.Stack!;
        ParseState target = _graph.Target(stack.Top, symbol)!;
        Lookahead next = _pool.Intersect(parser.Next, space.Phrases.Of(stack.Top, symbol, cancel).ErasedBefore);
        if (next.IsEmpty || (!IsPaired(current) && GoesRound(parser, target))) return;
        Parser moved = parser with { Stack = _stacks.Push(stack, target), Next = next, Fillers = parser.Fillers + 1 };
        Offer(current, moved, new Move(MoveKind.Append, current.Turn, symbol, IsErased: true));
    }

    /// <summary>
    /// Whether erasing has led back to a state without advancing any rule that began before. In <c>a: empty a 'x'</c>
    /// that could go on for ever. It is of use only to a parser that must keep up with the other.
    /// </summary>
    private static bool GoesRound(in Parser parser, ParseState target)
    {
        foreach (Item item in target.Kernel)
        {
            if (item.Dot > parser.Fillers + 1) return false;
        }

        StateStack stack = parser.Stack!;
        for (int i = 0; i < parser.Fillers && stack.Top.Index != target.Index; i++) stack = stack.Below!;
        return stack.Top.Index == target.Index;
    }

    /// <summary>
    /// The first parser is ready to shift. The second must now reduce until it can shift the same symbol.
    /// </summary>
    private void HandOver(Configuration current)
    {
        Lookahead suitsBoth = _pool.Intersect(current.First.Next, current.Second.Next);
        Lookahead next = _pool.Intersect(suitsBoth, _graph.AdvancesOn(current.First.Stack!.Top));
        if (next.IsEmpty) return;
        Parser first = current.First with { Next = next };
        Parser second = current.Second with { Next = next };
        Offer(first, second, Sides.Second, current.Opening, current, default);
    }

    private void ShiftTogether(Configuration current)
    {
        ParseState state = current.First.Stack!.Top;
        if (!_pool.Overlap(current.Second.Next, _graph.AdvancesOn(current.Second.Stack!.Top))) return;

        // Nonterminals go first, so that of two examples of one length the more general wins.
        foreach (Transition step in state.Gotos) ShiftTogether(current, step);
        foreach (Transition shift in state.Shifts)
        {
            if (current.Second.Next.Terminals.Contains(shift.Symbol)) ShiftTogether(current, shift);
        }
    }

    private void ShiftTogether(Configuration current, Transition step)
    {
        Symbol symbol = _graph.Grammar.Symbols[step.Symbol];
        (Parser first, Parser second) = (current.First, current.Second);
        ParseState firstTarget = _graph.States[step.Target];
        if (_graph.Target(second.Stack!.Top, symbol) is not { } secondTarget) return;
        if (IsDetour(firstTarget, secondTarget)) return;

        Phrase firstPhrase = space.Phrases.Of(first.Stack!.Top, symbol, cancel);
        Phrase secondPhrase = space.Phrases.Of(second.Stack.Top, symbol, cancel);
        Lookahead next = _pool.None;
        foreach (Reading reading in firstPhrase.Readings)
        {
            Lookahead afterSecond = secondPhrase.After(_pool.Intersect(second.Next, reading.Starts));
            next = _pool.Union(next, _pool.Intersect(reading.EndsBefore, afterSecond));
        }

        if (next.IsEmpty) return;
        first = Shifted(first, firstTarget, next);
        second = Shifted(second, secondTarget, next);
        Offer(first, second, Sides.First, current.Opening, current, new Move(MoveKind.Append, Sides.Both, symbol));
    }

    /// <summary>
    /// Whether both parsers could only reduce the same unit rule, as after each of SQL's hundreds of keywords.
    /// Shifting the left side of that rule does as well.
    /// </summary>
    private static bool IsDetour(ParseState first, ParseState second) =>
        first.Kernel is [var one] && second.Kernel is [var other] && one.Rule == other.Rule && one.Rule.Right.Length == 1;

    /// <summary>Chooses the state under the bottom of both stacks, and so one more symbol of the prefix.</summary>
    private void Prepend(Configuration current)
    {
        ParseState bottom = current.Mover.Stack!.Bottom;
        Symbol symbol = bottom.Entry!;
        foreach (int index in _graph.Predecessors(bottom))
        {
            if (Corridor?.Contains(index) == false) continue;
            ParseState below = _graph.States[index];
            if (below.IsAccepting) continue;
            Phrase phrase = space.Phrases.Of(below, symbol, cancel);
            Prepend(current, below, symbol, _pool.Intersect(current.Opening, phrase.ErasedBefore), isErased: true);
            Prepend(current, below, symbol, phrase.Before(current.Opening), isErased: false);
        }
    }

    private void Prepend(Configuration current, ParseState below, Symbol symbol, Lookahead opening, bool isErased)
    {
        if (opening.IsEmpty) return;

        // The opening matters only if the symbol before it can be empty or is limited. Otherwise it is forgotten,
        // which makes more configurations equal.
        Phrases phrases = space.Phrases;
        bool matters = below.Entry is { } before && (phrases.IsLimited(before) || phrases.IsNullable(before));
        var move = new Move(MoveKind.Prepend, Sides.Both, symbol, isErased);
        Offer(Deepen(current.First), Deepen(current.Second), current.Turn, matters ? opening : _pool.Any, current, move);

        Parser Deepen(in Parser parser)
        {
            Steps += parser.Stack!.Height / 2;
            StateStack deeper = _stacks.Underlay(parser.Stack, below);
            return parser with { Stack = deeper, Length = parser.Length + (isErased ? 0 : 1) };
        }
    }
}

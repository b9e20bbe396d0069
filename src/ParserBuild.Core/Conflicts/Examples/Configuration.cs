using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Examples;

/// <summary>One of the two parsers that a search runs.</summary>
/// <param name="Stack">Null once it has accepted.</param>
/// <param name="Next">The terminals that its moves since the last shift allow to come next.</param>
/// <param name="Reducing">The rule that it must reduce next, once its stack is deep enough.</param>
/// <param name="IsAtDot">It has yet to shift the terminal of the conflict.</param>
/// <param name="Length">The symbols of its sentence so far.</param>
/// <param name="Fillers">
/// How many symbols on top of its stack it has erased, or shifted only to finish a rule. It never reduces a rule that
/// is all fillers, since it could have taken the left side as one filler. That keeps its stack from growing for ever.
/// </param>
internal readonly record struct Parser(
    StateStack? Stack, Lookahead Next, Rule? Reducing, bool IsAtDot, int Length, int Fillers = 0)
{
    /// <summary>Whether it has shifted the <c>$end</c> of rule 0, and so reads no more.</summary>
    public bool HasReadAll => Stack is null || Stack.Top.IsAccepting;

    /// <summary>Whether the same moves are open to both.</summary>
    public bool IsLike(in Parser other) =>
        Stack == other.Stack
        && Next == other.Next
        && Reducing == other.Reducing
        && IsAtDot == other.IsAtDot
        && Fillers == other.Fillers;

    public int Hash => unchecked(((((Stack?.Id ?? -1) * 8191) + Next.Id) * 127) + (Reducing?.Index ?? -1));
}

[Flags]
internal enum Sides
{
    First = 1,
    Second = 2,
    Both = First | Second,
}

internal enum MoveKind
{
    /// <summary>Changes no stack.</summary>
    Choose,

    /// <summary>Puts a leaf on the stack.</summary>
    Append,

    /// <summary>Puts a leaf under the stack, at the start of the sentence.</summary>
    Prepend,
    Reduce,
}

/// <param name="IsErased">Whether the symbol is taken to derive the empty string.</param>
internal readonly record struct Move(
    MoveKind Kind, Sides Sides, Symbol? Symbol = null, bool IsErased = false, Rule? Rule = null);

/// <summary>A point in the search: two parsers whose stacks have the same bottom, and the way that led there.</summary>
internal sealed class Configuration(
    Parser first, Parser second, Sides turn, Lookahead opening, Configuration? parent, Move move)
{
    public readonly Parser First = first;

    public readonly Parser Second = second;

    /// <summary>Which parser moves next; both, once they have become one.</summary>
    public readonly Sides Turn = turn;

    /// <summary>The terminals with which the sentence so far can begin.</summary>
    public readonly Lookahead Opening = opening;

    public readonly Configuration? Parent = parent;

    public readonly Move Move = move;

    /// <summary>The length of the longer sentence. In an ambiguity, one may read the end of input more often.</summary>
    public int Length => Math.Max(First.Length, Second.Length);

    public Parser Mover => Turn == Sides.Second ? Second : First;

    /// <summary>The numbers of the states that were put under the stacks on the way to this configuration.</summary>
    public HashSet<int> PrefixStates()
    {
        HashSet<int> states = [];
        for (Configuration? step = this; step is not null; step = step.Parent)
        {
            if (step.First.Stack is { } stack) states.Add(stack.Bottom.Index);
        }

        return states;
    }

    /// <summary>
    /// The derivation that one parser made on the way to this configuration, in which it has accepted.
    /// </summary>
    /// <param name="reduces">Whether its action at the conflict was a reduction.</param>
    public Derivation Replay(Sides side, bool reduces)
    {
        List<Derivation> stack = [];
        var moves = new Stack<Move>();
        for (Configuration? step = this; step is not null; step = step.Parent)
        {
            if (step.Move.Kind == MoveKind.Prepend) stack.Add(LeafOf(step.Move));
            else if (step.Move.Kind != MoveKind.Choose && (step.Move.Sides & side) != 0) moves.Push(step.Move);
        }

        // The dot goes into the first node that is reduced. After a shift, it goes into the node of the shifted symbol.
        int? dotHeight = stack.Count;
        foreach (Move next in moves)
        {
            if (next.Rule is not { } rule)
            {
                stack.Add(LeafOf(next));
                continue;
            }

            int start = stack.Count - rule.Right.Length;
            int? dot = reduces || start <= dotHeight ? dotHeight - start : null;
            if (dot is not null) dotHeight = null;
            var node = new Derivation(rule, [.. stack.GetRange(start, rule.Right.Length)], dot);
            stack.RemoveRange(start, rule.Right.Length);
            stack.Add(node);
        }

        return stack[0];
    }

    private static Derivation LeafOf(Move move) =>
        move.IsErased ? Derivation.Erased(move.Symbol!) : Derivation.Leaf(move.Symbol!);
}

/// <summary>Takes two configurations for equal if the same moves are open to them, however they were reached.</summary>
internal sealed class SameFuture : IEqualityComparer<Configuration>
{
    public static SameFuture Instance { get; } = new();

    public bool Equals(Configuration x, Configuration y) =>
        x.Turn == y.Turn && x.Opening == y.Opening && x.First.IsLike(y.First) && x.Second.IsLike(y.Second);

    public int GetHashCode(Configuration c) =>
        unchecked((((c.First.Hash * 524287) + c.Second.Hash) * 31) + (c.Opening.Id * 4) + (int)c.Turn);
}

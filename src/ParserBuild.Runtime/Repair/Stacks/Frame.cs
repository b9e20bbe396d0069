namespace ParserBuild.Runtime.Repair;

/// <summary>
/// The top entry of an LR stack, and through it the whole stack. Frames never change, so the many stacks of a search
/// share all that they have in common, and going back to an earlier one costs nothing.
/// </summary>
internal sealed class Frame
{
    public Frame(Frame? below, int state, int symbol, Lexeme? first)
    {
        (Below, State, Symbol, First) = (below, state, symbol, first);
        Depth = below is null ? 0 : below.Depth + 1;
        Hash = unchecked(((below?.Hash ?? 0) * 486187739) + state);
    }

    /// <summary>Null for the frame of the start state, which has no symbol.</summary>
    public Frame? Below { get; }

    public int State { get; }

    public int Symbol { get; }

    /// <summary>The first token of the symbol; null if it is empty.</summary>
    public Lexeme? First { get; }

    public int Depth { get; }

    /// <summary>Of all the states.</summary>
    public int Hash { get; }

    /// <summary>How long runs of reductions ended that came down to this frame. <see cref="StackWalker"/> keeps it.</summary>
    public Dictionary<(int State, int Terminal), Frame?>? Outcomes { get; set; }

    /// <summary>This frame and those below it, as far as they have symbols.</summary>
    public IEnumerable<Frame> Downward()
    {
        for (Frame frame = this; frame.Below is not null; frame = frame.Below) yield return frame;
    }

    /// <summary>Whether the parser would do the same on both stacks, whatever came.</summary>
    public bool HasStatesOf(Frame other)
    {
        if (Hash != other.Hash || Depth != other.Depth) return false;
        Frame one = this;
        while (one != other && one.State == other.State && one.Below is not null) (one, other) = (one.Below, other.Below!);
        return one.State == other.State;
    }
}

using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Lexing.Modes;

/// <summary>What lies under the known part of a <see cref="ModeStack"/>.</summary>
internal enum Floor
{
    /// <summary>Nothing. The lexer is in the first mode there, and a pop leaves it in that.</summary>
    Bottom,

    /// <summary>Modes that a nonterminal does not see. The rule that uses it knows them.</summary>
    Hidden,

    /// <summary>Modes that the analysis has lost track of.</summary>
    Unknown,
}

/// <summary>The top of the lexer's stack of modes.</summary>
/// <param name="Modes">
/// The number of each mode as a character, with the current mode last. It is a string so that equal stacks are equal.
/// </param>
internal sealed record ModeStack(Floor Floor, string Modes)
{
    public static ModeStack Initial { get; } = new(Floor.Bottom, "");

    /// <summary>The mode in which the lexer reads; null if it is not known.</summary>
    public int? Current
    {
        get
        {
            if (Modes.Length > 0) return Modes[Modes.Length - 1];
            return Floor == Floor.Bottom ? 0 : null;
        }
    }

    public bool MayBeIn(int mode) => Current is null || Current == mode;

    public ModeStack After(TokenEffect effect)
    {
        ModeStack popped = effect.Pops ? Pop() : this;
        return effect.Push is { } mode ? popped.Push(mode) : popped;
    }

    /// <summary>At most <paramref name="depth"/> modes, on the given floor if there were more.</summary>
    public ModeStack Top(int depth, Floor floor) =>
        Modes.Length <= depth ? this : new(floor, Modes.Substring(Modes.Length - depth));

    /// <summary>The whole stack after a nonterminal that saw the top <paramref name="depth"/> modes of this one.</summary>
    /// <param name="exit">The top on which the nonterminal ended.</param>
    public ModeStack Resume(ModeStack exit, int depth)
    {
        if (exit.Floor != Floor.Hidden || Modes.Length <= depth) return exit;
        ModeStack stack = WithoutTop(depth);
        foreach (char mode in exit.Modes) stack = stack.Push(mode);
        return stack;
    }

    private ModeStack WithoutTop(int depth) => this with { Modes = Modes.Substring(0, Modes.Length - depth) };

    private ModeStack Pop()
    {
        if (Modes.Length > 0) return WithoutTop(1);
        return Floor == Floor.Bottom ? this : new(Floor.Unknown, "");
    }

    // An empty stack is already in mode 0 and stays there after a pop, so pushing mode 0 on it changes nothing.
    private ModeStack Push(int mode) => mode == 0 && this == Initial ? this : this with { Modes = Modes + (char)mode };
}

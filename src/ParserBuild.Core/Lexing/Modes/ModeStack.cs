using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Lexing.Modes;

/// <summary>What lies under the known part of a <see cref="ModeStack"/>.</summary>
internal enum Floor
{
    /// <summary>Nothing. The lexer is in the first mode there, and a pop leaves it in that.</summary>
    Bottom,

    /// <summary>Modes that a nonterminal was not shown. The rule that uses it knows them.</summary>
    Hidden,

    /// <summary>Modes that nothing knows any longer.</summary>
    Unknown,
}

/// <summary>The top of the lexer's stack of modes.</summary>
/// <param name="Modes">The number of each mode as a character, the current one last. A string makes equal stacks compare equal.</param>
internal sealed record ModeStack(Floor Floor, string Modes)
{
    public static ModeStack Initial { get; } = new(Floor.Bottom, "");

    /// <summary>The mode in which the lexer reads; null if it is not known.</summary>
    public int? Current => Modes.Length > 0 ? Modes[Modes.Length - 1] : Floor == Floor.Bottom ? 0 : null;

    public ModeStack After(TokenEffect effect)
    {
        ModeStack popped = effect.Pops ? Pop() : this;
        return effect.Push is { } mode ? popped.Push(mode) : popped;
    }

    /// <summary>At most <paramref name="depth"/> modes, on the given floor if there were more.</summary>
    public ModeStack Top(int depth, Floor floor) => Modes.Length <= depth ? this : new(floor, Modes.Substring(Modes.Length - depth));

    /// <summary>The whole stack after a nonterminal that was shown the top <paramref name="depth"/> modes of this one.</summary>
    public ModeStack Resume(ModeStack exit, int depth) => exit.Floor == Floor.Hidden && Modes.Length > depth
        ? exit.Modes.Aggregate(this with { Modes = Modes.Substring(0, Modes.Length - depth) }, (stack, mode) => stack.Push(mode))
        : exit;

    private ModeStack Pop() =>
        Modes.Length > 0 ? this with { Modes = Modes.Substring(0, Modes.Length - 1) }
        : Floor == Floor.Bottom ? this
        : new(Floor.Unknown, "");

    // No input can tell the first mode on the bottom from the bottom itself.
    private ModeStack Push(int mode) => mode == 0 && this == Initial ? this : this with { Modes = Modes + (char)mode };
}

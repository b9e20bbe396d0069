using System.Runtime.CompilerServices;
using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.Repair;

/// <summary>A token of the input, or one that a repair makes up. It also stands for the place after it.</summary>
internal sealed class Lexeme
{
    public Lexeme(int terminal, Location place, long position) => (Terminal, Place, Position) = (terminal, place, position);

    /// <summary><see cref="Terminals.None"/> before the first token, and where a completion stops the input.</summary>
    public int Terminal { get; }

    public Location Place { get; }

    /// <summary>A number that grows along the input. A missing token has that of the token before it.</summary>
    public long Position { get; }

    public bool IsMissing { get; set; }

    /// <summary>The lexer's modes in which it was read.</summary>
    public ModeStack? ModesBefore { get; set; }

    /// <summary>The modes in which the lexer goes on after it.</summary>
    public ModeStack? Modes { get; set; }

    /// <summary>What <c>%indent</c> and <c>%insert</c> keep after it; null without them, and before the first token.</summary>
    public StrongBox<LayoutState>? Layout { get; set; }

    /// <summary>Whether it is an empty token that the lexer has made for <c>%indent</c> or <c>%insert</c>.</summary>
    public bool IsLayout => Layout is not null && IsText && Place.IsEmpty;

    /// <summary>Whether <c>%insert</c> has made it.</summary>
    public bool IsInserted => IsLayout && Layout!.Value.FollowsInsertion;

    /// <summary>
    /// Whether it only says that its line is indented wrongly. The lexer has taken that line for one of the nearest block, so the
    /// parser passes over it.
    /// </summary>
    public bool IsBadIndentation { get; set; }

    /// <summary>For an invalid token of <see cref="Rereadings"/>, what makes it valid.</summary>
    public Mend? Mend { get; set; }

    /// <summary>Null until it has been read, and again once the parser is past it for good.</summary>
    public Lexeme? Next { get; private set; }

    /// <summary>The stack for which <see cref="Next"/> was read; null if it is the same for any.</summary>
    public Frame? StackOfNext { get; private set; }

    /// <summary>Whether it stands for some of the input, and so can be deleted.</summary>
    public bool IsText => Terminal > Terminals.End && !IsMissing;

    public bool ChangesMode => Modes != ModesBefore;

    public void SetNext(Lexeme? next, Frame? stack = null) => (Next, StackOfNext) = (next, stack);

    /// <summary>Whether the lexer goes on alike after both, from one offset.</summary>
    public bool LeavesLexerLike(Lexeme other) =>
        ModeStack.AreEqual(Modes, other.Modes)
        && (Layout is null || other.Layout is null ? Layout == other.Layout : Layout.Value.Equals(other.Layout.Value));

    /// <summary>A copy after which the input is read afresh, in these modes.</summary>
    public Lexeme ThenIn(ModeStack? modes) => new(Terminal, Place, Position) { ModesBefore = ModesBefore, Modes = modes, Layout = Layout };
}

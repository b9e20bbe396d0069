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

    /// <summary>For an invalid token of <see cref="Rereadings"/>, what makes it valid.</summary>
    public Mend? Mend { get; set; }

    /// <summary>Null until it has been read, and again once the parser is past it for good.</summary>
    public Lexeme? Next { get; set; }

    /// <summary>Whether it stands for some of the input, and so can be deleted.</summary>
    public bool IsText => Terminal > Terminals.End && !IsMissing;

    public bool ChangesMode => Modes != ModesBefore;

    /// <summary>A copy after which the input is read afresh, in these modes.</summary>
    public Lexeme ThenIn(ModeStack? modes) => new(Terminal, Place, Position) { ModesBefore = ModesBefore, Modes = modes };
}

using System.ComponentModel;

namespace ParserBuild.Runtime.Engine;

// Structs implement these, so the JIT makes a copy of the parse loop for each parser and inlines the calls.
// Terminals have the listing's numbers: 0 is the end of input, 1 is `error`, 2 is a token that the grammar does not know.

/// <summary>For generated code: the tokens of one input.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface ITokenReader
{
    /// <summary>Where the token last read lies. A line of 0 is yet to be worked out from the offset.</summary>
    Location Location { get; }

    /// <summary>A number, not negative, that grows with each token read.</summary>
    long Position { get; }

    /// <summary>Whether <see cref="Read"/> may return <c>error</c>.</summary>
    bool GivesErrorToken { get; }

    /// <summary>Reads a token and returns its terminal.</summary>
    int Read(ReadOnlySpan<char> text);
}

/// <summary>For generated code: the tokens of one input, with their values.</summary>
/// <typeparam name="TSlot">What the parser's stack holds for a symbol.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface ITokenSource<TSlot> : ITokenReader
{
    /// <summary>Puts the value of the token last read on the stack.</summary>
    void Shift(ReadOnlySpan<char> text, int terminal, ref TSlot slot);

    /// <summary>
    /// Reads the next token if it is one character and no soft keyword, in code short enough to inline anywhere. It may
    /// always decline, with 0.
    /// </summary>
    int ReadPunctuation(ReadOnlySpan<char> text);
}

/// <summary>For generated code: a grammar's actions.</summary>
/// <typeparam name="TSlot">What the parser's stack holds for a symbol.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IActions<TSlot>
{
    /// <summary>Runs before the first token is read. The slot lies below every symbol.</summary>
    void Begin(ReadOnlySpan<char> text, TSlot[] stack);

    /// <summary>
    /// Replaces the right side of a rule, which starts at <paramref name="first"/>, by the value of its left side.
    /// </summary>
    void Reduce(ReadOnlySpan<char> text, int rule, TSlot[] stack, int first, int lookahead);

    /// <summary>Replaces the <paramref name="count"/> symbols that recovery drops by the <c>error</c> token.</summary>
    void ShiftError(TSlot[] stack, int first, int count, Location lookahead);
}

/// <summary>For generated code: what any kind of parser knows of its terminals.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface ITerminalTables
{
    /// <summary>Whether the engine must look at this terminal before it acts on it. Keeps rare checks out of the loop.</summary>
    bool NeedsCare(int terminal);

    /// <summary>What a soft keyword is where it cannot stand; 0 for any other terminal.</summary>
    int FallbackOf(int terminal);

    /// <summary>What messages call each terminal.</summary>
    string[] GetTerminalNames();
}

/// <summary>For generated code: an LR table.</summary>
/// <remarks>
/// With S states and R rules, a move is 0 for none; below S, a state to enter; S + r, a symbol to push and then rule r to
/// reduce at once; S + R + r, rule r to reduce, leaving the token unread. There is no state 0.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface ILrTables : ITerminalTables
{
    /// <summary>S.</summary>
    int StateCount { get; }

    /// <summary>R.</summary>
    int RuleCount { get; }

    /// <summary>The state at the bottom of the stack.</summary>
    int StartState { get; }

    /// <summary>States from this one on have one move, whatever the token, and so do not read one.</summary>
    int FirstStateWithoutLookahead { get; }

    /// <summary>The state in which the end of input, having no move, is accepted.</summary>
    int AcceptingState { get; }

    /// <summary>The start symbol, as <see cref="LeftOf"/> numbers it.</summary>
    int StartSymbol { get; }

    /// <summary>
    /// Whether rules of one symbol could reduce to one another for ever. No move then reduces such a rule at once.
    /// </summary>
    bool HasUnitCycle { get; }

    /// <summary>The move on a terminal.</summary>
    int OnTerminal(int state, int terminal);

    /// <summary>The move on a nonterminal.</summary>
    int OnNonterminal(int state, int nonterminal);

    /// <summary>The nonterminal on the left of a rule.</summary>
    int LeftOf(int rule);

    /// <summary>The number of symbols on the right of a rule.</summary>
    int LengthOf(int rule);
}

internal static class Terminals
{
    public const int None = -1;
    public const int End = 0;
    public const int Error = 1;
    public const int Undefined = 2;
}

using System.ComponentModel;

namespace ParserBuild.Runtime.Engine;

/// <summary>For generated code: a lexer's DFA over classes of code points.</summary>
/// <remarks>State 0 is dead, and class 0 leads only there. An effect is what a match does; effect 0 is no match.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface ILexerTables : ICharacterClasses
{
    /// <summary>The state in which a mode begins each token. The lexer starts in mode 0.</summary>
    int StartOf(int mode);

    /// <summary>The state after a character of a class.</summary>
    int NextState(int state, int characterClass);

    /// <summary>The effect of a token that ends in this state.</summary>
    int EffectOf(int state);

    /// <summary>The terminal of an effect; -1 to skip the text.</summary>
    int TerminalOf(int effect);

    /// <summary>1 if an effect pops a mode, plus 2 (m + 1) if it then pushes the mode m.</summary>
    int ModeChangeOf(int effect);
}

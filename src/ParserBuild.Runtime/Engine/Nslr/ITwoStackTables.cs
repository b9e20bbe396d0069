using System.ComponentModel;

namespace ParserBuild.Runtime.Engine;

/// <summary>
/// For generated code: the table of a two-stack parser, by state and by symbol. Terminals come before nonterminals.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface ITwoStackTables
{
    /// <summary>The number of the first nonterminal.</summary>
    int TerminalCount { get; }

    /// <summary>The state at the bottom of the stack.</summary>
    int StartState { get; }

    /// <summary>The symbol whose value a parse returns.</summary>
    int StartSymbol { get; }

    /// <summary>Whether the terminals are the characters of the text.</summary>
    bool ReadsCharacters { get; }

    /// <summary>
    /// Whether each move is one shift or one reduction. If not, the terminals are characters, and <see cref="Grammar"/>
    /// looks into errors.
    /// </summary>
    bool IsExact { get; }

    /// <summary>Whether actions ask where symbols lie.</summary>
    bool NeedsOffsets { get; }

    /// <summary>Whether rule 0 is reduced on acceptance.</summary>
    bool ReducesStartRule { get; }

    /// <summary>The rules, their names and the exact table. A parse asks for it only after an error.</summary>
    TwoStackGrammar Grammar { get; }

    /// <summary>The move on a lookahead; 0 for none.</summary>
    int MoveOn(int state, int symbol);

    /// <summary>The symbol on the left of a rule.</summary>
    int LeftOf(int rule);

    /// <summary>The number of symbols on the right of a rule; for rule 0, less the end of input.</summary>
    int LengthOf(int rule);

    /// <inheritdoc cref="ITerminalTables.NeedsCare"/>
    bool NeedsCare(int terminal);

    /// <inheritdoc cref="ITerminalTables.FallbackOf"/>
    int FallbackOf(int terminal);
}

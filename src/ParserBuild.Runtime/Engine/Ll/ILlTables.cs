using System.ComponentModel;

namespace ParserBuild.Runtime.Engine;

/// <summary>For generated code: an LL(1) table, and the productions of the rewritten grammar laid end to end.</summary>
/// <remarks>
/// With T terminals and N nonterminals, a step below T is a terminal to match; T + n is nonterminal n to parse; T + N ends a
/// production; and T + N + r reduces rule r of the grammar as written. Positions 1 and 2 hold the start symbol and the
/// end of input.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface ILlTables : ITerminalTables
{
    /// <summary>T.</summary>
    int TerminalCount { get; }

    /// <summary>N.</summary>
    int NonterminalCount { get; }

    /// <summary>The number of steps in all.</summary>
    int PositionCount { get; }

    /// <summary>The start symbol, as <see cref="LeftOf"/> numbers it.</summary>
    int StartSymbol { get; }

    /// <summary>The step at a position.</summary>
    int StepAt(int position);

    /// <summary>Where the production for a nonterminal and a lookahead begins; 0 for a syntax error.</summary>
    int Predict(int nonterminal, int terminal);

    /// <summary>What <see cref="Predict"/> gives whatever the lookahead; 0 if one must be read.</summary>
    int PredictUnseen(int nonterminal);

    /// <summary>How many of the values before a nonterminal its reductions may take.</summary>
    int TakenBy(int nonterminal);

    /// <summary>How many values stand in their place after it.</summary>
    int LeftBy(int nonterminal);

    /// <summary>The left side of a rule, among the nonterminals of the grammar as written.</summary>
    int LeftOf(int rule);

    /// <summary>The number of symbols on the right of a rule.</summary>
    int LengthOf(int rule);
}

/// <summary>For generated code: the methods of a recursive-descent parser.</summary>
/// <typeparam name="TSlot">What the stack holds for a symbol.</typeparam>
/// <typeparam name="TTables">The table that the methods follow.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IDescent<TSlot, TTables>
    where TSlot : struct
    where TTables : struct, ILlTables
{
    /// <summary>
    /// How many nested methods are sure to fit into 32 KB. The runtime's check of a thread's stack leaves room for
    /// twice that and more.
    /// </summary>
    int CallsPerStackCheck { get; }

    /// <summary>Parses as far as the methods can. The table's loop goes on from there.</summary>
    void Run<TTokens>(ref LlParse<TSlot, TTables, TTokens> parse)
        where TTokens : struct, ITokenSource<TSlot>;
}

using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Tables;

/// <summary>The moves of an LR table, and the two matrices that hold them in a generated parser.</summary>
internal sealed record LrMatrices(MoveTable Moves, Matrix Actions, Matrix Gotos)
{
    // Few cells of a goto table are used, so it is packed sooner.
    private const int ActionCellsPerGotoCell = 16;

    public static LrMatrices Of(MoveTable moves, int maxDenseCells, CancellationToken cancel) => new(
        moves,
        Matrix.Of(moves.OnTerminals, moves.Defaults, moves.Grammar.TerminalCount, maxDenseCells, cancel),
        Matrix.Of(moves.OnNonterminals, defaults: null, moves.Grammar.NonterminalCount, maxDenseCells / ActionCellsPerGotoCell, cancel));
}

/// <summary>The tables of a generated LR parser.</summary>
/// <param name="Exact">Makes every reduction, as a tree needs.</param>
/// <param name="Fast">Passes over the unit rules that have nothing to do. Null where it would be no better.</param>
internal sealed record LrCodeTables(LrMatrices Exact, LrMatrices? Fast)
{
    // Beside a fast table, the exact one matters less, and is packed sooner.
    private const int MaxDenseCellsOfSecondTable = 4 * 1024;

    public Grammar Grammar => Exact.Moves.Grammar;

    /// <param name="hasWork">By rule, whether its reduction runs any code.</param>
    public static LrCodeTables Build(ParseTable table, bool[] hasWork, CancellationToken cancel)
    {
        MoveTable exact = MoveTableBuilder.Build(table, cancel);
        if (UnitRuleSkipper.Skip(exact, rule => !hasWork[rule.Index], cancel) is not { } fast)
        {
            return new LrCodeTables(LrMatrices.Of(exact, Matrix.MaxDenseCells, cancel), Fast: null);
        }

        return new LrCodeTables(LrMatrices.Of(exact, MaxDenseCellsOfSecondTable, cancel), LrMatrices.Of(fast, Matrix.MaxDenseCells, cancel));
    }
}

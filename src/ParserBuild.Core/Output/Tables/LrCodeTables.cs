using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Tables;

/// <summary>The moves of an LR table, and the matrices that hold them in a generated parser.</summary>
/// <param name="Phrases">As <see cref="ErrorTables.PhrasesByState"/>.</param>
internal sealed record LrMatrices(MoveTable Moves, Matrix Actions, Matrix Gotos, Matrix? Phrases)
{
    // Few cells of a goto table are used, so it is packed sooner.
    private const int ActionCellsPerGotoCell = 16;

    public static LrMatrices Of(MoveTable moves, int maxDenseCells, CancellationToken cancel)
    {
        Grammar grammar = moves.Grammar;
        int maxDenseGotos = maxDenseCells / ActionCellsPerGotoCell;
        Matrix actions = Matrix.Of(moves.OnTerminals, moves.Defaults, grammar.TerminalCount, maxDenseCells, cancel);
        Matrix gotos = Matrix.Of(moves.OnNonterminals, defaults: null, grammar.NonterminalCount, maxDenseGotos, cancel);
        return new LrMatrices(moves, actions, gotos, ErrorTables.PhrasesByState(moves, cancel));
    }
}

/// <summary>The tables of a generated LR parser.</summary>
/// <param name="Exact">Makes every reduction, as a tree needs.</param>
/// <param name="Fast">Passes over the unit rules that have nothing to do. Null where it would be no better.</param>
/// <param name="ForTrees">Under <c>%syntax</c>, passes over the unit rules that have no rows. Null likewise.</param>
internal sealed record LrCodeTables(LrMatrices Exact, LrMatrices? Fast, LrMatrices? ForTrees)
{
    // Beside a fast table, the exact one matters less, and is packed sooner.
    private const int MaxDenseCellsBesideFast = 4 * 1024;

    public Grammar Grammar => Exact.Moves.Grammar;

    /// <param name="hasWork">By rule, whether its reduction runs any code.</param>
    public static LrCodeTables Build(ParseTable table, bool[] hasWork, CancellationToken cancel)
    {
        MoveTable exact = MoveTableBuilder.Build(table, cancel);
        MoveTable? fast = UnitRuleSkipper.Skip(exact, rule => !hasWork[rule.Index], cancel);
        MoveTable? forTrees = table.Grammar.Syntax is { } syntax
            ? UnitRuleSkipper.Skip(exact, syntax.RulesWithoutRows.Contains, cancel)
            : null;
        return new LrCodeTables(
            Exact: LrMatrices.Of(exact, fast is null ? Matrix.MaxDenseCells : MaxDenseCellsBesideFast, cancel),
            Fast: fast is null ? null : LrMatrices.Of(fast, Matrix.MaxDenseCells, cancel),
            ForTrees: forTrees is null ? null : LrMatrices.Of(forTrees, Matrix.MaxDenseCells, cancel));
    }
}

using ParserBuild.Core.Lr;

namespace ParserBuild.Core.BackEnds;

/// <param name="LlConflicts">The cells of the LL(1) table that hold more than one rule.</param>
internal readonly record struct TableCounts(int States, int ShiftReduce, int ReduceReduce, int ResolvedByPrecedence, int LlConflicts)
{
    public static TableCounts Of(ParseTable table, int llConflicts) =>
        new(table.States.Length, table.ShiftReduceCount, table.ReduceReduceCount, table.ResolvedByPrecedence, llConflicts);
}

using ParserBuild.Core.Lr;
using ParserBuild.Core.Tables;
using static ParserBuild.Core.Emit.CSharp;

namespace ParserBuild.Core.Emit.Engines;

/// <summary>Writes the part of a parser that runs an LR table.</summary>
internal sealed class LrEngineWriter(ParseTable table) : EngineWriter
{
    public override string EngineName => "LrEngine";

    public override void WriteTables(CodeWriter code, bool[] hasWork, CancellationToken cancel)
    {
        var trees = new TreeMembers(code, table.Grammar);
        trees.WriteOutcomes($"{Engine}.LrTrees", "yyengine, default(YYTables), default(YYTreeTables)");
        trees.WriteTables();
        MoveTable moves = MoveTableBuilder.Build(table, cancel);
        LrTablesWriter.Write(code, moves, UnitRuleSkipper.Skip(moves, rule => !hasWork[rule.Index], cancel), cancel);
    }
}

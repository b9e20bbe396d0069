using ParserBuild.Core.Grammars;
using ParserBuild.Core.Tables;
using static ParserBuild.Core.Emit.CSharp;

namespace ParserBuild.Core.Emit.Engines;

/// <summary>Writes an LL(1) table.</summary>
internal class LlEngineWriter(LlProgram program) : EngineWriter
{
    public override string EngineName => "LlEngine";

    protected LlProgram Program => program;

    protected virtual int[] Steps => program.Steps;

    private Grammar Grammar => program.Source;

    public override void WriteTables(CodeWriter code, bool[] hasWork, CancellationToken cancel)
    {
        var trees = new TreeMembers(code, Grammar);
        trees.WriteOutcomes($"{Engine}.LlTrees", "yyengine, default(YYTables), default(YYTreeTables)");
        trees.WriteTables();

        int[] steps = Steps;
        code.Lines($$"""

            private static YYTables YYParseTables => default;

            /// <summary>The LL(1) table. Terminals and rules have the listing's numbers; nonterminals are those of the rewritten grammar.</summary>
            """);
        code.OpenMachinery($"private readonly struct YYTables : {Engine}.ILlTables");
        code.Lines($"""
            public int TerminalCount => {Number(Grammar.TerminalCount)};
            public int NonterminalCount => {Number(program.Nonterminals.Length)};
            public int PositionCount => {Number(steps.Length)};
            public int StartSymbol => {Number(Grammar.Start.Index - Grammar.TerminalCount)};
            """);
        StaticData.WriteList(code, "StepAt", "position", "Steps", steps);
        new MatrixWriter(code, "Predict", "nonterminal", "terminal", "Prediction").Write(program.Rows, program.Defaults, Grammar.TerminalCount, MatrixWriter.MostDenseCells, cancel);
        StaticData.WriteList(code, "PredictUnseen", "nonterminal", "Unseen", Array.ConvertAll(program.Nonterminals, each => program.NeedsLookahead(each) ? 0 : program.Defaults[each.Index]));
        StaticData.WriteList(code, "TakenBy", "nonterminal", "Taken", Array.ConvertAll(program.Effects, effect => effect.Taken));
        StaticData.WriteList(code, "LeftBy", "nonterminal", "Left", Array.ConvertAll(program.Effects, effect => effect.Left));
        RuleTablesWriter.Write(code, Grammar);
        TerminalTablesWriter.Write(code, Grammar);
        code.Close();
    }
}

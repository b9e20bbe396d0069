using ParserBuild.Core.Grammars;
using ParserBuild.Core.Tables;
using static ParserBuild.Core.Emit.CSharp;

namespace ParserBuild.Core.Emit.TopDown;

/// <summary>Writes an LL(1) table. A recursive-descent parser has it too, for errors and trees.</summary>
internal sealed class LlEngineWriter(LlProgram program, bool descends) : IEngineWriter
{
    public LlProgram Program => program;

    public bool Descends => descends;

    public string EngineName => "LlEngine";

    private Grammar Grammar => program.Source;

    public void Write(CodeWriter code, bool[] hasWork, CancellationToken cancel)
    {
        var trees = new TreeMembers(code, Grammar);
        trees.WriteOutcomes($"{Engine}.LlTrees", "yyengine, default(YYTables), default(YYTreeTables)");
        trees.WriteTables();

        int[] steps = descends ? program.StepsWithEntries : program.Steps;
        code.Lines($$"""

            private static YYTables YYParseTables => default;

            /// <summary>The LL(1) table. Terminals and rules have the listing's numbers; nonterminals are those of the rewritten grammar.</summary>
            """);
        code.Open($"private readonly struct YYTables : {Engine}.ILlTables");
        code.Lines($"""
            public int TerminalCount => {Number(Grammar.TerminalCount)};
            public int NonterminalCount => {Number(program.Nonterminals.Length)};
            public int PositionCount => {Number(steps.Length)};
            public int StartSymbol => {Number(Grammar.Start.Index - Grammar.TerminalCount)};
            """);
        WriteList(code, "StepAt", "position", "Steps", steps);
        new MatrixWriter(code, "Predict", "nonterminal", "Prediction").Write(program.Rows, program.Defaults, Grammar.TerminalCount, MatrixWriter.MostDenseCells, cancel);
        WriteList(code, "PredictUnseen", "nonterminal", "Unseen", Array.ConvertAll(program.Nonterminals, each => program.NeedsLookahead(each) ? 0 : program.Defaults[each.Index]));
        WriteList(code, "TakenBy", "nonterminal", "Taken", Array.ConvertAll(program.Effects, effect => effect.Taken));
        WriteList(code, "LeftBy", "nonterminal", "Left", Array.ConvertAll(program.Effects, effect => effect.Left));
        RuleTablesWriter.Write(code, Grammar);
        TerminalTablesWriter.Write(code, Grammar);
        code.Close();
    }

    private static void WriteList(CodeWriter code, string method, string parameter, string name, int[] numbers)
    {
        StaticData.WriteLookup(code, $"{method}(int {parameter})", $"{name}[{parameter}]");
        StaticData.Write(code, name, numbers);
    }
}

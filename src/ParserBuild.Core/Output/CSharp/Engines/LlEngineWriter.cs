using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.CSharp.Planning;
using ParserBuild.Core.Output.Tables;
using static ParserBuild.Core.Output.CSharp.CSharpText;

namespace ParserBuild.Core.Output.CSharp.Engines;

/// <summary>Writes the part of a parser that runs an LL(1) table.</summary>
/// <param name="predictions">By nonterminal and lookahead, where the production begins among the program's steps.</param>
internal class LlEngineWriter(LlProgram program, Matrix predictions) : EngineWriter
{
    public override string EngineName => "LlEngine";

    protected LlProgram Program => program;

    protected virtual int[] Steps => program.Steps;

    private Grammar Grammar => program.Source;

    public override string ParseTree(string? tokens, string text) =>
        $"{Engine}LlTrees.ParseTokens(yyengine, default(YYTables), {TreeGrammarWriter.Field}, {tokens}, {text})";

    public override void WriteTables(CodeWriter code, ParserPlan plan)
    {
        int[] steps = Steps;
        int[] unseen = Array.ConvertAll(
            program.Nonterminals, each => program.NeedsLookahead(each) ? 0 : program.Defaults[each.Index]);

        code.Summary("The LL(1) table. Terminals and rules have the listing's numbers; "
            + "nonterminals are those of the rewritten grammar.");
        code.OpenMachinery($"private readonly struct YYTables : {Engine}ILlTables, {Engine}ITreeTables, {ErrorGrammarWriter.Interface}");
        code.Lines($"""
            public int TerminalCount => {Number(Grammar.TerminalCount)};
            public int NonterminalCount => {Number(program.Nonterminals.Length)};
            public int RuleCount => {Number(Grammar.Rules.Length)};
            public int PositionCount => {Number(steps.Length)};
            public int StartSymbol => {Number(Grammar.Start.Index - Grammar.TerminalCount)};
            """);
        var data = new StaticData(code);
        data.WriteList("StepAt", "position", "Steps", steps);
        new MatrixWriter(code, "Predict", "nonterminal", "terminal", "Prediction").Write(predictions);
        data.WriteList("PredictUnseen", "nonterminal", "Unseen", unseen);
        data.WriteList("TakenBy", "nonterminal", "Taken", Array.ConvertAll(program.Effects, effect => effect.Taken));
        data.WriteList("LeftBy", "nonterminal", "Left", Array.ConvertAll(program.Effects, effect => effect.Left));
        bool hasPhrases = ErrorTables.PhrasesOf(Grammar).Length > 0;
        ErrorGrammarWriter.WriteMembers(code, awaits: hasPhrases ? "Phrases[place] == nonterminal + 1" : "false");
        if (hasPhrases) data.Write("Phrases", ErrorTables.PhrasesByNonterminal(program));
        new SymbolTablesWriter(code, Grammar).WriteRulesAndNames();
        code.Close();
        ErrorGrammarWriter.Write(code, Grammar, isLr: false);
    }
}

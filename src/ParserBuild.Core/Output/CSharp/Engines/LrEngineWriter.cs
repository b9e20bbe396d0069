using ParserBuild.Core.Output.CSharp.Planning;
using ParserBuild.Core.Output.Tables;
using static ParserBuild.Core.Output.CSharp.CSharpText;

namespace ParserBuild.Core.Output.CSharp.Engines;

/// <summary>Writes the part of a parser that runs an LR table.</summary>
internal sealed class LrEngineWriter(LrCodeTables tables) : EngineWriter
{
    public override string EngineName => "LrEngine";

    public override string ParseTables => tables.Fast is null ? "YYTables" : "YYFastTables";

    public override string LrGrammar => ErrorGrammarWriter.Field;

    private string TablesForTrees => tables.ForTrees is null ? "YYTables" : "YYTreeTables";

    public override string ParseTree(string? tokens, string text) =>
        $"{Engine}LrTrees.ParseTokens(yyengine, default({TablesForTrees}), {TreeGrammarWriter.Field}, {tokens}, {text})";

    public override void WriteTables(CodeWriter code, ParserPlan plan)
    {
        code.Summary("The parse table, whose entries are moves as <c>ILrTables</c> describes them. Symbols and rules have the "
            + "listing's numbers. States do not, since those that only reduce are left out.");
        code.OpenMachinery($"private readonly struct YYTables : {Engine}ILrTables, {Engine}ITreeTables, {ErrorGrammarWriter.Interface}");
        WriteMoves(code, tables.Exact);
        new SymbolTablesWriter(code, tables.Grammar).WriteRulesAndNames();
        code.Close();
        WriteShortened(code, tables.Fast, "YYFastTables", "Parse", skipped: "run no code");
        WriteShortened(code, tables.ForTrees, "YYTreeTables", "ParseTree", skipped: "have no node");
        ErrorGrammarWriter.Write(code, tables.Grammar, isLr: true, plan.Lexer);
    }

    private void WriteShortened(CodeWriter code, LrMatrices? matrices, string name, string user, string skipped)
    {
        if (matrices is null) return;

        code.Summary($"The table for <c>{user}</c>, which does not reduce the rules of one symbol that {skipped}.");
        code.OpenMachinery($"private readonly struct {name} : {Engine}ILrTables, {ErrorGrammarWriter.Interface}");
        WriteMoves(code, matrices);
        code.Lines("""

            public int LeftOf(int rule) => default(YYTables).LeftOf(rule);
            public int LengthOf(int rule) => default(YYTables).LengthOf(rule);
            public bool NeedsCare(int terminal) => default(YYTables).NeedsCare(terminal);
            public int FallbackOf(int terminal) => default(YYTables).FallbackOf(terminal);
            public string[] GetTerminalNames() => default(YYTables).GetTerminalNames();
            """);
        code.Close();
    }

    private void WriteMoves(CodeWriter code, LrMatrices matrices)
    {
        MoveTable moves = matrices.Moves;
        code.Lines($"""
            public int StateCount => {Number(moves.StateCount)};
            public int RuleCount => {Number(moves.RuleCount)};
            public int StartState => {Number(moves.StartState)};
            public int FirstStateWithoutLookahead => {Number(moves.FirstStateWithoutLookahead)};
            public int AcceptingState => {Number(moves.AcceptingState)};
            public bool HasUnitCycle => {Boolean(moves.HasUnitCycle)};
            public int StartSymbol => {Number(tables.Grammar.Start.Index - tables.Grammar.TerminalCount)};
            """);
        new MatrixWriter(code, "OnTerminal", "state", "terminal", "Action").Write(matrices.Actions);
        new MatrixWriter(code, "OnNonterminal", "state", "nonterminal", "Goto").Write(matrices.Gotos);
        ErrorGrammarWriter.WriteMembers(code, awaits: matrices.Phrases is null ? "false" : "OnPhrase(place, nonterminal) != 0");
        if (matrices.Phrases is { } phrases) new MatrixWriter(code, "OnPhrase", "state", "nonterminal", "Phrase").Write(phrases);
    }
}

using ParserBuild.Core.Grammars;
using ParserBuild.Core.Tables;
using static ParserBuild.Core.Emit.CSharp;

namespace ParserBuild.Core.Emit.Engines;

/// <summary>Writes an LR table: as a plain matrix while that is small, and packed beyond.</summary>
internal sealed class LrTablesWriter(CodeWriter code, MoveTable moves)
{
    private readonly Grammar _grammar = moves.Grammar;

    /// <summary>Writes <c>YYTables</c>, which makes every reduction, and <c>YYParseTables</c>, for a parse that only runs actions.</summary>
    public static void Write(CodeWriter code, MoveTable exact, MoveTable? fast, CancellationToken cancel)
    {
        code.Gap();
        code.Line($"private static {(fast is null ? "YYTables" : "YYFastTables")} YYParseTables => default;");
        code.Summary("The parse table. Symbols and rules have the listing's numbers; states do not, as those that only reduce are left out.");
        new LrTablesWriter(code, exact).WriteMoves("YYTables", mostDenseCells: fast is null ? MatrixWriter.MostDenseCells : 4 * 1024, cancel);
        RuleTablesWriter.Write(code, exact.Grammar);
        TerminalTablesWriter.Write(code, exact.Grammar);
        code.Close();
        if (fast is null) return;

        code.Summary("The same table, but passing over the rules of one symbol that have nothing to do.");
        new LrTablesWriter(code, fast).WriteMoves("YYFastTables", mostDenseCells: MatrixWriter.MostDenseCells, cancel);
        code.Lines($"""

            public int LeftOf(int rule) => default(YYTables).LeftOf(rule);
            public int LengthOf(int rule) => default(YYTables).LengthOf(rule);
            public bool NeedsCare(int terminal) => default(YYTables).NeedsCare(terminal);
            public int FallbackOf(int terminal) => default(YYTables).FallbackOf(terminal);
            public string[] GetTerminalNames() => default(YYTables).GetTerminalNames();
            """);
        code.Close();
    }

    private void WriteMoves(string name, int mostDenseCells, CancellationToken cancel)
    {
        code.OpenMachinery($"private readonly struct {name} : {Engine}.ILrTables");
        code.Lines($"""
            public int StateCount => {Number(moves.StateCount)};
            public int RuleCount => {Number(moves.RuleCount)};
            public int StartState => {Number(moves.StartState)};
            public int FirstStateWithoutLookahead => {Number(moves.FirstStateWithoutLookahead)};
            public int AcceptingState => {Number(moves.AcceptingState)};
            public bool HasUnitCycle => {Boolean(moves.HasUnitCycle)};
            public int StartSymbol => {Number(_grammar.Start.Index - _grammar.TerminalCount)};
            """);
        new MatrixWriter(code, "OnTerminal", "state", "terminal", "Action").Write(moves.OnTerminals, moves.Defaults, _grammar.TerminalCount, mostDenseCells, cancel);
        new MatrixWriter(code, "OnNonterminal", "state", "nonterminal", "Goto").WriteUnchecked(moves.OnNonterminals, _grammar.NonterminalCount, mostDenseCells / 16, cancel);
    }
}

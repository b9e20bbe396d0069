using ParserBuild.Core.Grammars;
using ParserBuild.Core.Tables;
using static ParserBuild.Core.Emit.CSharp;

namespace ParserBuild.Core.Emit;

/// <summary>Writes an LR table: as a plain matrix while that is small, and packed beyond.</summary>
internal sealed class LrTablesWriter(CodeWriter code, MoveTable moves)
{
    private const int MostDenseCells = 48 * 1024;

    private readonly Grammar _grammar = moves.Grammar;

    public void Write(CancellationToken cancel)
    {
        code.Summary("The parse table. Symbols and rules have the listing's numbers; states do not, as those that only reduce are left out.");
        code.Open($"private readonly struct YYTables : {Engine}.ILrTables");
        code.Lines($"""
            public int StateCount => {Number(moves.StateCount)};
            public int RuleCount => {Number(moves.RuleCount)};
            public int StartState => {Number(moves.StartState)};
            public int FirstStateWithoutLookahead => {Number(moves.FirstStateWithoutLookahead)};
            public int AcceptingState => {Number(moves.AcceptingState)};
            public bool HasUnitCycle => {(moves.HasUnitCycle ? "true" : "false")};
            public int StartSymbol => {Number(_grammar.Start.Index - _grammar.TerminalCount)};
            """);
        WriteLookup("LeftOf(int rule)", "Lefts[rule]");
        WriteLookup("LengthOf(int rule)", "Lengths[rule]");
        if ((long)moves.StateCount * _grammar.Symbols.Length <= MostDenseCells) WriteDense();
        else WritePacked(cancel);
        StaticData.Write(code, "Lefts", Array.ConvertAll(_grammar.Rules, rule => rule.Left.Index - _grammar.TerminalCount));
        StaticData.Write(code, "Lengths", Array.ConvertAll(_grammar.Rules, rule => rule.Right.Length));

        TerminalTablesWriter.Write(code, _grammar);
        code.Close();
    }

    private static int[] Matrix(SparseRow[] rows, int[] defaults, int width)
    {
        var cells = new int[rows.Length * width];
        for (int row = 0; row < rows.Length; row++)
        {
            for (int column = 0; column < width; column++) cells[(row * width) + column] = defaults[row];
            for (int i = 0; i < rows[row].Count; i++) cells[(row * width) + rows[row].Columns[i]] = rows[row].Values[i];
        }

        return cells;
    }

    private void WriteLookup(string signature, string expression) => code.Lines($"\n{Inline}\npublic int {signature} => {expression};");

    private void WriteDense()
    {
        WriteLookup("OnTerminal(int state, int terminal)", $"Actions[state * {Number(_grammar.TerminalCount)} + terminal]");
        WriteLookup("OnNonterminal(int state, int nonterminal)", $"Gotos[state * {Number(_grammar.NonterminalCount)} + nonterminal]");
        StaticData.Write(code, "Actions", Matrix(moves.OnTerminals, moves.Defaults, _grammar.TerminalCount));
        StaticData.Write(code, "Gotos", Matrix(moves.OnNonterminals, new int[moves.StateCount], _grammar.NonterminalCount));
    }

    private void WritePacked(CancellationToken cancel)
    {
        // A nonterminal leads to the same place from most states, so gotos pack best by nonterminal.
        SparseRow[] gotos = SparseRow.Transpose(moves.OnNonterminals, _grammar.NonterminalCount);
        int[] usualGotos = Array.ConvertAll(gotos, row => row.MostCommonValue());
        SparseRow[] otherGotos = [.. gotos.Select((row, index) => row.Without(usualGotos[index]))];
        WritePacked("OnTerminal(int state, int terminal)", "Action", "state", "terminal", PackedRows.Pack(moves.OnTerminals, moves.Defaults, _grammar.TerminalCount, cancel));
        WritePacked("OnNonterminal(int state, int nonterminal)", "Goto", "nonterminal", "state", PackedRows.Pack(otherGotos, usualGotos, moves.StateCount, cancel));
    }

    private void WritePacked(string signature, string name, string row, string column, PackedRows rows)
    {
        code.Lines($$"""

            {{Inline}}
            public int {{signature}}
            {
                int i = {{name}}Bases[{{row}}] + {{column}};
                return i >= 0 && i < {{name}}Checks.Length && {{name}}Checks[i] == {{column}} ? (int){{name}}Values[i] : {{name}}Defaults[{{row}}];
            }
            """);
        StaticData.Write(code, name + "Bases", rows.Bases);
        StaticData.Write(code, name + "Checks", rows.Checks);
        StaticData.Write(code, name + "Values", rows.Values);
        StaticData.Write(code, name + "Defaults", rows.Defaults);
    }
}

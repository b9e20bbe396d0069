using ParserBuild.Core.Emit.Tokens;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Noncanonical;
using ParserBuild.Core.Tables;
using ParserBuild.Core.Tables.Files;
using ParserBuild.Core.Tables.TwoStack;
using static ParserBuild.Core.Emit.CSharp;

namespace ParserBuild.Core.Emit.Engines;

/// <summary>Writes the part of a parser that runs a noncanonical table.</summary>
internal sealed class TwoStackEngineWriter(NslrTable table) : EngineWriter
{
    // Text compiles faster than numbers, but all the string literals of an assembly share 16 MB.
    private const int MostBytesAsText = 256 * 1024;

    private readonly Grammar _grammar = table.Grammar;

    public override string EngineName => "TwoStackEngine";

    public override void WriteTables(CodeWriter code, bool[] hasWork, CancellationToken cancel)
    {
        new TreeMembers(code, _grammar).WriteOutcomes("YYFile.Grammar", "yyengine");
        TwoStackTable moves = _grammar.IsScannerless ? FusedTableBuilder.Build(table, hasWork, cancel) : TwoStackTable.Exact(table, cancel);
        WriteMoves(code, moves, hasWork, cancel);
        if (_grammar.Characters is { } characters) WriteCharacters(code, CharacterTable.Of(characters, terminal => moves.Columns[terminal.Index]));
        WriteFile(code, TableFileWriter.Write(table, lexer: null, cancel));
    }

    private static void WriteCharacters(CodeWriter code, CharacterTable characters)
    {
        code.Summary("The table's column for each code point.");
        code.OpenMachinery($"private readonly struct YYCharacters : {Engine}.ICharacterClasses");
        CharacterClassesWriter.Write(code, characters);
        code.Close();
    }

    private static void WriteFile(CodeWriter code, byte[] file)
    {
        const int BytesPerLine = 90;
        code.Summary("The grammar's table file, which is loaded for the first tree or syntax error.");
        code.OpenMachinery("private static class YYFile");
        code.Line("static YYFile() { }");
        code.Gap();
        string load = $"public static readonly {Engine}.TwoStackGrammar Grammar = {Engine}.TwoStackGrammar.Load(";
        if (file.Length <= MostBytesAsText)
        {
            code.Line($"{load}@\"");
            for (int start = 0; start < file.Length; start += BytesPerLine) code.Directive(Convert.ToBase64String(file, start, Math.Min(BytesPerLine, file.Length - start)));
            code.Line("\");");
        }
        else
        {
            code.Line($"{load}Bytes.ToArray());");
            StaticData.Write(code, "Bytes", Array.ConvertAll(file, value => (int)value));
        }

        code.Close();
    }

    private void WriteMoves(CodeWriter code, TwoStackTable moves, bool[] hasWork, CancellationToken cancel)
    {
        // A state is the offset of its row, which saves a load in each move. No look-up falls outside the arrays.
        PackedRows rows = PackedRows.Pack(moves.Rows, moves.Width, cancel);
        int before = Math.Max(0, -rows.Bases.Min()), after = Math.Max(0, rows.Bases.Max() + moves.Width - rows.Values.Length);
        int[] states = Array.ConvertAll(rows.Bases, start => before + start);
        TwoStackTable.Retarget(rows.Values, states);

        code.Gap();
        code.Line("private static YYTables YYParseTables => default;");
        code.Summary(moves.IsExact
            ? "The parse table. Symbols and rules have the listing's numbers."
            : "The parse table. A move makes all the reductions without actions that it can foresee. Rules have the listing's numbers.");
        code.OpenMachinery($"private readonly struct YYTables : {Engine}.ITwoStackTables");
        code.Lines($"""
            public int TerminalCount => {Number(moves.Columns[_grammar.TerminalCount])};
            public int StartState => {Number(states[0])};
            public int StartSymbol => {Number(moves.Columns[_grammar.Start.Index])};
            public bool ReadsCharacters => {Boolean(_grammar.IsScannerless)};
            public bool IsExact => {Boolean(moves.IsExact)};
            public bool NeedsOffsets => {Boolean(_grammar.Rules.Any(rule => rule.Action?.UsesLocations == true))};
            public bool ReducesStartRule => {Boolean(hasWork[0])};
            public {Engine}.TwoStackGrammar Grammar => YYFile.Grammar;

            {Inline}
            public int MoveOn(int state, int symbol) => Checks[state + symbol] == symbol ? (int)Moves[state + symbol] : 0;

            {Inline}
            public int LeftOf(int rule) => Lefts[rule];

            {Inline}
            public int LengthOf(int rule) => Lengths[rule];
            """);
        TerminalTablesWriter.WriteCare(code, _grammar);
        StaticData.Write(code, "Checks", [.. Enumerable.Repeat(moves.Width, before), .. rows.Checks, .. Enumerable.Repeat(moves.Width, after)]);
        StaticData.Write(code, "Moves", [.. new int[before], .. rows.Values, .. new int[after]]);
        StaticData.Write(code, "Lefts", Array.ConvertAll(_grammar.Rules, rule => moves.Columns[rule.Left.Index]));
        StaticData.Write(code, "Lengths", Array.ConvertAll(_grammar.Rules, rule => rule.Right.Length - (rule.Index == 0 ? 1 : 0)));
        code.Close();
    }
}

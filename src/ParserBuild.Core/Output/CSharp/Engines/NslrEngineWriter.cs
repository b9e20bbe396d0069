using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.CSharp.Tokens;
using ParserBuild.Core.Output.Tables;
using ParserBuild.Core.Output.Tables.Nslr;
using static ParserBuild.Core.Output.CSharp.CSharpText;

namespace ParserBuild.Core.Output.CSharp.Engines;

/// <summary>Writes the part of a parser that runs an NSLR table.</summary>
internal sealed class NslrEngineWriter(NslrCodeTables tables) : EngineWriter
{
    // Text compiles faster than numbers, but all the string literals of an assembly share 16 MB.
    private const int MaxBytesAsText = 256 * 1024;
    private const int BytesPerLine = 90;

    private Grammar Grammar => tables.Grammar;

    public override string EngineName => "TwoStackEngine";

    public override string TreeTables => "YYFile.Grammar.TreeTables";

    public override string ParseTree(string? tokens, string text) => tokens is null
        ? $"YYFile.Grammar.ParseCharacters(yyengine, {text})"
        : $"YYFile.Grammar.ParseTokens(yyengine, {TreeGrammarWriter.Field}, {tokens}, {text})";

    public override void WriteTables(CodeWriter code)
    {
        WriteMoves(code);
        if (tables.Characters is { } characters) WriteCharacters(code, characters);
        WriteFile(code, tables.File);
    }

    /// <summary>The number of symbols that a reduction pops. The end of input in rule 0 is never on the stack.</summary>
    private static int LengthOnStack(Rule rule) => rule.Index == 0 ? rule.Right.Length - 1 : rule.Right.Length;

    private static void WriteCharacters(CodeWriter code, CharacterTable characters)
    {
        code.Summary("The table's column for each code point.");
        code.OpenMachinery($"private readonly struct YYCharacters : {Engine}ICharacterClasses");
        CharacterClassesWriter.Write(code, characters);
        code.Close();
    }

    private static void WriteFile(CodeWriter code, byte[] file)
    {
        const string Load = $"public static readonly {Engine}TwoStackGrammar Grammar = {Engine}TwoStackGrammar.Load(";
        code.Summary("The grammar's table file, which is loaded for the first tree or syntax error.");
        code.OpenMachinery("private static class YYFile");

        // With a static constructor, .NET loads the file at its first use and no sooner.
        code.Line("static YYFile() { }");
        code.Gap();
        if (file.Length <= MaxBytesAsText)
        {
            code.Line($"{Load}@\"");
            for (int start = 0; start < file.Length; start += BytesPerLine)
            {
                code.Directive(Convert.ToBase64String(file, start, Math.Min(BytesPerLine, file.Length - start)));
            }

            code.Line("\");");
        }
        else
        {
            code.Line($"{Load}Bytes.ToArray());");
            new StaticData(code).Write("Bytes", Array.ConvertAll(file, value => (int)value));
        }

        code.Close();
    }

    private void WriteMoves(CodeWriter code)
    {
        int[] columns = tables.Table.Columns;
        bool needsOffsets = Grammar.Rules.Any(rule => rule.Action?.UsesLocations == true);
        code.Summary(tables.Table.IsExact
            ? "The parse table. Symbols and rules have the listing's numbers."
            : "The parse table. A move makes all the reductions without actions that it can foresee. Rules have the listing's numbers.");
        code.OpenMachinery($"private readonly struct YYTables : {Engine}ITwoStackTables");
        code.Lines($"""
            public int TerminalCount => {Number(columns[Grammar.TerminalCount])};
            public int StartState => {Number(tables.StartState)};
            public int StartSymbol => {Number(columns[Grammar.Start.Index])};
            public bool ReadsCharacters => {Boolean(Grammar.IsScannerless)};
            public bool IsExact => {Boolean(tables.Table.IsExact)};
            public bool NeedsOffsets => {Boolean(needsOffsets)};
            public bool ReducesStartRule => {Boolean(tables.ReducesStartRule)};
            public {Engine}TwoStackGrammar Grammar => YYFile.Grammar;
            """);

        var data = new StaticData(code);
        data.WriteLookup("MoveOn(int state, int symbol)", "Checks[state + symbol] == symbol ? (int)Moves[state + symbol] : 0");
        data.Write("Checks", tables.Checks);
        data.Write("Moves", tables.Moves);
        data.WriteList("LeftOf", "rule", "Lefts", Array.ConvertAll(Grammar.Rules, rule => columns[rule.Left.Index]));
        data.WriteList("LengthOf", "rule", "Lengths", Array.ConvertAll(Grammar.Rules, LengthOnStack));
        new SymbolTablesWriter(code, Grammar).WriteSpecialTerminals();
        code.Close();
    }
}

using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.CSharp.Planning;
using ParserBuild.Core.Output.CSharp.Tokens;
using ParserBuild.Core.Output.Tables;
using ParserBuild.Core.Output.Tables.Nslr;
using static ParserBuild.Core.Output.CSharp.CSharpText;

namespace ParserBuild.Core.Output.CSharp.Engines;

/// <summary>Writes the part of a parser that runs an NSLR table.</summary>
internal sealed class NslrEngineWriter(NslrCodeTables tables) : EngineWriter
{
    private Grammar Grammar => tables.Grammar;

    public override string EngineName => "TwoStackEngine";

    public override string TreeTables => "YYFile.Grammar.TreeTables";

    public override string ParseTree(string? tokens, string text) => tokens is null
        ? $"YYFile.Grammar.ParseCharacters(yyengine, {text})"
        : $"YYFile.Grammar.ParseTokens(yyengine, {TreeGrammarWriter.Field}, {tokens}, {text})";

    public override void WriteTables(CodeWriter code, ParserPlan plan)
    {
        WriteMoves(code);
        if (tables.Characters is { } characters) WriteCharacters(code, characters);
        code.Summary("The grammar's table file, which is loaded for the first tree or syntax error.");
        EmbeddedFile.Write(code, "YYFile", $"{Engine}TwoStackGrammar", tables.File);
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

using ParserBuild.Core.Output.Tables;
using ParserBuild.Core.Output.Tables.Files;
using static ParserBuild.Core.Output.CSharp.CSharpText;

namespace ParserBuild.Core.Output.CSharp.Tokens;

/// <summary>Writes the built-in lexer's DFA.</summary>
internal static class LexerTablesWriter
{
    public static void Write(CodeWriter code, LexerTable table, int terminalCount)
    {
        if (table.Dfa.IsExtended)
        {
            code.Summary("The lexer's sections of the grammar's table file.");
            byte[] file = TableFileWriter.Write(table);
            EmbeddedFile.Write(code, "YYLexerTables", $"{NewerEngine}ExtendedLexer", file, $", {Number(terminalCount)}");
            return;
        }

        code.Summary($"The lexer's DFA: {Number(table.Dfa.StateCount)} states over {Number(table.ClassCount)} classes of characters.");
        code.OpenMachinery($"private readonly struct YYLexerTables : {Engine}ILexerTables");
        code.Lines($"""
            public int StartOf(int mode) => Starts[mode];
            public int NextState(int state, int characterClass) => Transitions[state * {Number(table.ClassCount)} + characterClass];
            public int EffectOf(int state) => Effects[state];
            public int TerminalOf(int effect) => Terminals[effect];
            public int ModeChangeOf(int effect) => ModeChanges[effect];
            """);
        CharacterClassesWriter.Write(code, table.Classes);
        var data = new StaticData(code);
        data.Write("Starts", table.Dfa.Starts);
        data.WriteRows("Transitions", table.Transitions, table.ClassCount, "state");
        data.Write("Effects", table.EffectsByState);
        data.Write("Terminals", table.Terminals);
        data.Write("ModeChanges", table.ModeChanges);
        code.Close();
    }
}

using ParserBuild.Core.Tables;
using static ParserBuild.Core.Emit.CSharp;

namespace ParserBuild.Core.Emit.Tokens;

/// <summary>Writes the built-in lexer's DFA.</summary>
internal static class LexerTablesWriter
{
    public static void Write(CodeWriter code, LexerTable table)
    {
        code.Summary($"The lexer's DFA: {Number(table.Dfa.StateCount)} states over {Number(table.ClassCount)} classes of characters.");
        code.OpenMachinery($"private readonly struct YYLexerTables : {Engine}.ILexerTables");
        code.Lines($"""
            public int StartOf(int mode) => Starts[mode];
            public int NextState(int state, int characterClass) => Transitions[state * {Number(table.ClassCount)} + characterClass];
            public int EffectOf(int state) => Effects[state];
            public int TerminalOf(int effect) => Terminals[effect];
            public int ModeChangeOf(int effect) => ModeChanges[effect];
            """);
        CharacterClassesWriter.Write(code, table.Classes);
        StaticData.Write(code, "Starts", table.Dfa.Starts);
        StaticData.Write(code, "Transitions", table.Transitions);
        StaticData.Write(code, "Effects", table.EffectsByState);
        StaticData.Write(code, "Terminals", table.Terminals);
        StaticData.Write(code, "ModeChanges", table.ModeChanges);
        code.Close();
    }
}

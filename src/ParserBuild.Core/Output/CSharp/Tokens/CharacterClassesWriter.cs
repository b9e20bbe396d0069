using ParserBuild.Core.Output.Tables;

namespace ParserBuild.Core.Output.CSharp.Tokens;

/// <summary>Writes the members of the runtime's <c>ICharacterClasses</c>, for a lexer or a scannerless parser.</summary>
internal static class CharacterClassesWriter
{
    public static void Write(CodeWriter code, CharacterTable table)
    {
        code.Lines($"""
            public int RangeCount => {CSharpText.Number(table.RangeStarts.Length)};
            public int RangeStart(int range) => RangeStarts[range];
            public int RangeClass(int range) => RangeClasses[range];
            public int AsciiClass(int character) => AsciiClasses[character];
            """);
        var data = new StaticData(code);
        data.Write("RangeStarts", table.RangeStarts);
        data.Write("RangeClasses", table.RangeClasses);
        data.Write("AsciiClasses", table.Ascii);
    }
}

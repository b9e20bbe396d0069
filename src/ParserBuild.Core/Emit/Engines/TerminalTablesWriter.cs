using ParserBuild.Core.Grammars;
using ParserBuild.Core.Tables;
using static ParserBuild.Core.Emit.CSharp;

namespace ParserBuild.Core.Emit.Engines;

/// <summary>Writes the members of the runtime's <c>ITerminalTables</c>, which the tables of every algorithm have.</summary>
internal static class TerminalTablesWriter
{
    public static void Write(CodeWriter code, Grammar grammar)
    {
        WriteCare(code, grammar);
        code.Gap();
        code.Open("public string[] GetTerminalNames() => new[]");
        foreach (string name in TerminalNames.Of(grammar)) code.Line($"{StringLiteral(name)},");
        code.Close("};");
    }

    public static void WriteCare(CodeWriter code, Grammar grammar)
    {
        List<string> needsCare = [];
        if (grammar.Rules.Skip(1).Any(rule => rule.Right.Contains(grammar.End))) needsCare.Add("terminal == 0");
        if (grammar.Fallbacks.Count > 0) needsCare.Add("Fallbacks[terminal] != 0");
        code.Lines($"""

            public bool NeedsCare(int terminal) => {(needsCare.Count == 0 ? "false" : string.Join(" || ", needsCare))};
            public int FallbackOf(int terminal) => {(grammar.Fallbacks.Count == 0 ? "0" : "Fallbacks[terminal]")};
            """);
        if (grammar.Fallbacks.Count > 0)
        {
            StaticData.Write(code, "Fallbacks", [.. grammar.Terminals.Select(terminal => grammar.Fallbacks.TryGetValue(terminal, out Symbol? other) ? other.Index : 0)]);
        }
    }
}

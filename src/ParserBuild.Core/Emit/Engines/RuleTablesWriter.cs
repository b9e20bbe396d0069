using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Emit.Engines;

/// <summary>Writes <c>LeftOf</c> and <c>LengthOf</c>, which the tables of every algorithm have.</summary>
internal static class RuleTablesWriter
{
    public static void Write(CodeWriter code, Grammar grammar)
    {
        StaticData.WriteLookup(code, "LeftOf(int rule)", "Lefts[rule]");
        StaticData.WriteLookup(code, "LengthOf(int rule)", "Lengths[rule]");
        StaticData.Write(code, "Lefts", Array.ConvertAll(grammar.Rules, rule => rule.Left.Index - grammar.TerminalCount));
        StaticData.Write(code, "Lengths", Array.ConvertAll(grammar.Rules, rule => rule.Right.Length));
    }
}

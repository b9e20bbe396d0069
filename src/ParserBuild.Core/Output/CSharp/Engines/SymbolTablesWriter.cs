using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.Tables;

namespace ParserBuild.Core.Output.CSharp.Engines;

/// <summary>Writes the members that describe rules and symbols, which the tables of several algorithms share.</summary>
internal sealed class SymbolTablesWriter(CodeWriter code, Grammar grammar)
{
    private readonly StaticData _data = new(code);

    /// <summary>Writes the members of <c>ITerminalTables</c> and <c>ITreeTables</c>, except <c>RuleCount</c>.</summary>
    public void WriteRulesAndNames()
    {
        _data.WriteList("LeftOf", "rule", "Lefts", Array.ConvertAll(grammar.Rules, rule => rule.Left.Index - grammar.TerminalCount));
        _data.WriteList("LengthOf", "rule", "Lengths", Array.ConvertAll(grammar.Rules, rule => rule.Right.Length));
        WriteSpecialTerminals();
        code.Lines("""

            public string[] GetTerminalNames() => Names.InMessages;
            public string KindOfTerminal(int terminal) => Names.OfTokens[terminal];
            public string KindOfNonterminal(int nonterminal) => Names.OfRules[nonterminal];

            // These arrays have a class of their own, so that they are made only for an error or a tree.
            """);
        code.Open("private static class Names");
        var names = new StaticData(code, "public");
        names.Write("InMessages", TerminalNames.Of(grammar));
        names.Write("OfTokens", grammar.Terminals.Select(KindOf));
        names.Write("OfRules", grammar.Nonterminals.Select(KindOf));
        code.Close();
    }

    /// <summary>
    /// Writes the test for the terminals that the engine handles outside its loop: the soft keywords, and the end of
    /// input if a rule names it.
    /// </summary>
    public void WriteSpecialTerminals()
    {
        bool hasSoftKeywords = grammar.Fallbacks.Count > 0;
        List<string> tests = [];
        if (grammar.Rules.Skip(1).Any(rule => rule.Right.Contains(grammar.End))) tests.Add("terminal == 0");
        if (hasSoftKeywords) tests.Add("Fallbacks[terminal] != 0");
        code.Lines($"""

            public bool NeedsCare(int terminal) => {(tests.Count == 0 ? "false" : string.Join(" || ", tests))};
            public int FallbackOf(int terminal) => {(hasSoftKeywords ? "Fallbacks[terminal]" : "0")};
            """);
        if (hasSoftKeywords) _data.Write("Fallbacks", grammar.Terminals.Select(FallbackOf).ToArray());
    }

    /// <summary>
    /// The kind of a symbol's nodes. An empty kind tells the runtime to put the children in a node's place.
    /// </summary>
    private static string KindOf(Symbol symbol) => NodeKinds.IsHidden(symbol) ? "" : NodeKinds.Of(symbol);

    private int FallbackOf(Symbol terminal) =>
        grammar.Fallbacks.TryGetValue(terminal, out Symbol? other) ? other.Index : 0;
}

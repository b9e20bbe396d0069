using ParserBuild.Core.Grammars;
using ParserBuild.Core.Tables;
using static ParserBuild.Core.Emit.CSharp;

namespace ParserBuild.Core.Emit;

/// <summary>Writes what <c>ParseTree</c> and <c>TryParseTree</c> call, and the names that their nodes get.</summary>
internal sealed class TreeMembers(CodeWriter code, Grammar grammar)
{
    /// <summary>Writes the methods that the entry points call. They call those of <paramref name="target"/>, with some arguments first.</summary>
    public void WriteOutcomes(string target, string arguments)
    {
        if (grammar.IsScannerless) WriteOutcome("string text", $"{target}.ParseCharacters({arguments}, text)");
        if (grammar.Lexicon is not null)
        {
            const string Text = "text ?? throw new global::System.ArgumentNullException(nameof(text))";
            WriteOutcome("string text", $"{target}.ParseTokens({arguments}, new {Engine}.TextTokenReader<YYLexerTables>(default), {Text})");
        }

        if (!grammar.IsScannerless) WriteOutcome("ILexer lexer, string? text", $"{target}.ParseTokens({arguments}, new YYLexerTokens(lexer), text)");
    }

    /// <summary>Writes <c>YYTreeTables</c>.</summary>
    public void WriteTables()
    {
        code.Summary("The kinds of a tree's nodes. A nonterminal without one leaves its place to its children.");
        code.OpenMachinery($"private readonly struct YYTreeTables : {Engine}.ITreeTables");
        code.Lines($"""
            public int RuleCount => {Number(grammar.Rules.Length)};
            public int LeftOf(int rule) => default(YYTables).LeftOf(rule);
            public int LengthOf(int rule) => default(YYTables).LengthOf(rule);
            public string KindOfTerminal(int terminal) => TerminalKinds[terminal];
            public string KindOfNonterminal(int nonterminal) => NonterminalKinds[nonterminal];
            """);
        WriteKinds("TerminalKinds", grammar.Terminals);
        WriteKinds("NonterminalKinds", grammar.Nonterminals);
        code.Close();
    }

    private void WriteOutcome(string parameters, string call) => code.Lines($"\nprivate {Engine}.TreeOutcome YYTreeOf({parameters}) =>\n    {call};");

    // As data, since the compiler takes quadratic time over a switch with a case for each symbol.
    private void WriteKinds(string name, IEnumerable<Symbol> symbols)
    {
        code.Gap();
        code.Open($"private static readonly string[] {name} =");
        foreach (Symbol symbol in symbols) code.Line($"{StringLiteral(NodeKinds.IsHidden(symbol) ? "" : NodeKinds.Of(symbol))},");
        code.Close("};");
    }
}

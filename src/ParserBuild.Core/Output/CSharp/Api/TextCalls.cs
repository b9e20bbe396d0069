using ParserBuild.Core.Output.CSharp.Engines;
using ParserBuild.Core.Output.CSharp.Planning;
using static ParserBuild.Core.Output.CSharp.CSharpText;

namespace ParserBuild.Core.Output.CSharp.Api;

/// <summary>Writes the private methods that run the engine on the built-in lexer, with the parser's filter if it has one.</summary>
internal sealed class TextCalls(CodeWriter code, ParserPlan plan, LexerPlan lexer, EngineWriter engine)
{
    /// <summary>The expression that refuses what would read the text without running the actions.</summary>
    public const string NeedsActions = "throw new global::System.NotSupportedException(\n"
        + "    \"The actions of this grammar change the lexer's mode. Trees, repair and completion run no action.\")";

    private bool AsksParser => lexer.Lexicon.AsksParser;

    public void Write()
    {
        WriteParse();
        WriteTree();
        string typeArguments = $"YYSlot, {plan.Names.TokenEnum}, YYTextTokens";
        code.Lines($"""

            private {NewerEngine}FilteredTokens<YYSlot> YYFiltered(YYTextTokens tokens, string text) =>
                {NewerEngine}FilteredTokens.Of<{typeArguments}>(yyengine, text, tokens, {(AsksParser ? lexer.TablesExpression : "null")});
            """);
    }

    private void WriteParse()
    {
        string scanner = AsksParser ? $"yyengine.Inform(yyengine.Scanner, default({engine.ParseTables}))" : "yyengine.Scanner";
        code.Gap();
        code.Open($"private bool YYParse({CharSpan} text, out YYSlot top)");
        code.Lines($"""
            var tokens = new YYTextTokens(this, {scanner});
            if (yyengine.Filter is null) return {engine.Parse("text", "tokens")};
            using var filtered = YYFiltered(tokens, text.ToString());
            return {engine.Parse("text", "filtered")};
            """);
        code.Close();
    }

    private void WriteTree()
    {
        const string Head = $"private {Engine}TreeOutcome YYTreeOf(string text)";
        if (plan.ActionsChangeModes)
        {
            code.Lines($"\n{Head} => {NeedsActions};");
            return;
        }

        // An action may build a tree in the middle of a parse, so a tree has a scanner of its own.
        string text = AsksParser ? "text, tokens.Scanner" : "text";
        code.Gap();
        code.Open(Head);
        code.Lines($"""
            var tokens = new YYTextTokens(this, new {Engine}Scanner());
            if (yyengine.Filter is null) return {engine.ParseTree("tokens", text)};
            using var filtered = YYFiltered(tokens, text);
            return {engine.ParseTree("filtered", text)};
            """);
        code.Close();
    }
}

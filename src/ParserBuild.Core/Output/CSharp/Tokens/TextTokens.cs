using ParserBuild.Core.Output.CSharp.Planning;
using static ParserBuild.Core.Output.CSharp.CSharpText;

namespace ParserBuild.Core.Output.CSharp.Tokens;

/// <summary>
/// Writes the built-in lexer: <c>Tokenize</c> for programs, the adapter that feeds the runtime's loop, and the tables.
/// </summary>
internal sealed class TextTokens(CodeWriter code, ParserPlan plan, LexerPlan lexer)
{
    private readonly Conversions _conversions = new(code, plan, lexer);
    private readonly ShortcutTables _shortcutTables = new();

    public void WriteTokenize()
    {
        string modifier = plan.Access.WithRuntime();
        string kind = plan.Names.TokenEnum;
        string tokenizer = lexer.IsExtended
            ? $"{NewerEngine}ExtendedTokenizer<{kind}>({lexer.TablesExpression}, YYKindOf)"
            : $"{NewerEngine}Tokenizer<{kind}, YYLexerTables>(YYKindOf)";
        code.Summary("Cuts a text into tokens without parsing it.");
        code.Document("returns", "The tokens, with skipped text and mistakes among them, so that they cover the whole text.");
        code.Lines($"""
            {modifier} static global::System.Collections.Generic.IEnumerable<{Runtime}.Token<{kind}>> Tokenize(
                string text) =>
                new {tokenizer}.Tokenize(text);

            /// <inheritdoc cref="Tokenize(string)"/>
            {modifier} static {NewerEngine}TokenEnumerator<{kind}> Tokenize({CharSpan} text) =>
                new {tokenizer}.Tokenize(text);
            """);
    }

    public void WriteConversions() => _conversions.WriteMethods();

    /// <summary>Writes what an action calls to change the mode, if any does.</summary>
    public void WriteModeHelpers()
    {
        if (!plan.ActionsChangeModes) return;
        HashSet<string> taken = [];
        string modes = string.Join(", ", lexer.Lexicon.Modes.Select(mode => Escape(Claim(ToIdentifier(mode), taken))));
        code.Lines($$"""

            // How an action changes the mode in which the next token is read.
            private enum YYMode { {{modes}} }
            private void YYPushMode(YYMode mode) => yyengine.Scanner.ChangeMode(2 * ((int)mode + 1), skippedFrom: -1);
            private void YYPopMode() => yyengine.Scanner.ChangeMode(1, skippedFrom: -1);
            """);
    }

    /// <param name="readsInPlace">As <see cref="Engines.EngineWriter.ReadsInPlace"/>.</param>
    public void WriteAdapter(bool readsInPlace)
    {
        code.Summary("The built-in lexer. The token last read runs from <c>start</c> to <c>end</c> in the text.");
        string kind = plan.Names.TokenEnum;
        code.OpenMachinery($"private struct YYTextTokens : {NewerEngine}ITextTokens<YYSlot, {kind}>");
        code.Lines($$"""
            private readonly {{plan.Names.Class}} parser;
            private readonly {{Engine}}Scanner scanner;
            private int start, end, effect, mode;

            public YYTextTokens({{plan.Names.Class}} parser, {{Engine}}Scanner scanner)
                : this() => (this.parser, this.scanner) = (parser, scanner);

            public {{Location}} Location => new(start, end, 0, 0, 0, 0);
            public long Position => end;
            public bool GivesErrorToken => false;

            {{Inline}}
            """);
        code.Open($"public void Shift({CharSpan} text, int terminal, ref YYSlot slot)");
        _conversions.WriteSwitch();
        if (plan.Values.Location is not null) code.Line("slot.Location = Location;");
        code.Close();

        new ShortcutWriter(code, lexer, _shortcutTables).Write(readsInPlace, isSoft: plan.Grammar.Fallbacks.ContainsKey);
        code.Lines($"""

            // What a filter needs.
            public {Engine}Scanner Scanner => scanner;
            public int Effect => effect;
            public void MoveTo(int tokenStart, int tokenEnd, int tokenEffect) => (start, end, effect) = (tokenStart, tokenEnd, tokenEffect);
            public {kind} KindOf(int terminal) => YYKindOf(terminal);
            public int TerminalOf({kind} kind) => YYTerminalOf(kind);
            """);
        _conversions.WriteValueIn();
        code.Close();
    }

    /// <summary>Writes the tables. <see cref="WriteAdapter"/> finds some of them, and must come first.</summary>
    public void WriteTables()
    {
        _shortcutTables.Write(code);
        LexerTablesWriter.Write(code, lexer.Table, plan.Grammar.TerminalCount);
    }
}

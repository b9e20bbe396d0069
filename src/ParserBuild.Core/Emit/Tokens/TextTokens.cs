using ParserBuild.Core.Emit.Actions;
using ParserBuild.Core.Emit.Engines;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lexing.Shortcuts;
using ParserBuild.Core.Tables;
using static ParserBuild.Core.Emit.CSharp;

namespace ParserBuild.Core.Emit.Tokens;

/// <summary>Writes the built-in lexer: <c>Tokenize</c> for programs, and the adapter that feeds the runtime's loop.</summary>
internal sealed class TextTokens(CodeWriter code, Grammar grammar, ValueLayout values, ClassNames names, MemberAccess access, LexerTable table)
{
    private readonly Conversions _conversions = new(code, grammar, values, table);

    private string Token => $"{Runtime}.Token<{names.TokenEnum}>";

    public void WriteTokenize() => code.Lines($$"""

        /// <summary>Cuts a text into tokens without parsing it. Skipped text and mistakes are among them, so they cover all of it.</summary>
        {{access.WithRuntime()}} static global::System.Collections.Generic.IEnumerable<{{Token}}> Tokenize(string text)
        {
            {{Engine}}.Scanner scanner = new();
            while (scanner.End < text.Length) yield return YYNextToken(scanner, global::System.MemoryExtensions.AsSpan(text));
        }

        /// <inheritdoc cref="Tokenize(string)"/>
        {{access.WithRuntime()}} static YYTokenEnumerator Tokenize({{CharSpan}} text) => new(text);
        """);

    public void WriteConversions() => _conversions.WriteMethods();

    /// <param name="readsInPlace">As <see cref="EngineWriter.ReadsInPlace"/>.</param>
    public void WriteMachinery(bool readsInPlace, CancellationToken cancel)
    {
        WriteEnumerator();
        WriteAdapter(readsInPlace, cancel);
        LexerTablesWriter.Write(code, table);
    }

    private void WriteEnumerator()
    {
        code.Summary("The tokens of a span, for <c>foreach</c>.");
        code.OpenMachinery($"{access.WithRuntime()} ref struct YYTokenEnumerator");
        code.Lines($$"""
            private readonly {{CharSpan}} text;
            private readonly {{Engine}}.Scanner scanner;

            internal YYTokenEnumerator({{CharSpan}} text) : this()
            {
                this.text = text;
                scanner = new();
            }

            public {{Token}} Current { get; private set; }

            public YYTokenEnumerator GetEnumerator() => this;

            public bool MoveNext()
            {
                if (scanner.End == text.Length) return false;
                Current = YYNextToken(scanner, text);
                return true;
            }
            """);
        code.Close();
        code.Lines($$"""

            private static {{Token}} YYNextToken({{Engine}}.Scanner scanner, {{CharSpan}} text)
            {
                int terminal = scanner.Match(default(YYLexerTables), text, scanner.End);
                return new(YYKindOf(terminal < 0 ? {{Number(grammar.Undefined.Index)}} : terminal), scanner.Start, scanner.End, isSkipped: terminal < 0);
            }
            """);
    }

    private void WriteAdapter(bool readsInPlace, CancellationToken cancel)
    {
        code.Summary("The tokens of a text.");
        code.OpenMachinery($"private struct YYTextTokens : {Engine}.ITokenSource<YYSlot>");
        code.Lines($$"""
            private readonly {{names.Class}} parser;
            private int start, end, effect, mode;

            public YYTextTokens({{names.Class}} parser) : this() => this.parser = parser;

            public {{Location}} Location => new(start, end, 0, 0, 0, 0);
            public long Position => end;
            public bool GivesErrorToken => false;
            """);

        code.Gap();
        code.Line(Inline);
        code.Open($"public void Shift({CharSpan} text, int terminal, ref YYSlot slot)");
        _conversions.WriteSwitch();
        if (values.Location is not null) code.Line("slot.Location = Location;");
        code.Close();

        new ShortcutWriter(code, table, ShortcutPlanner.Plan(table.Dfa, _conversions.DependsOnSpelling, cancel), _conversions)
            .Write(readsInPlace, isSoft: grammar.Fallbacks.ContainsKey);
        code.Close();
    }
}

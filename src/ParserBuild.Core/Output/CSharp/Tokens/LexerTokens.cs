using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.CSharp.Planning;
using static ParserBuild.Core.Output.CSharp.CSharpText;

namespace ParserBuild.Core.Output.CSharp.Tokens;

/// <summary>
/// Writes the adapter that feeds the tokens of a user's own lexer to the runtime's loop, and the tables that translate
/// between the token enum and the terminals.
/// </summary>
internal sealed class LexerTokens(CodeWriter code, ParserPlan plan)
{
    // Codes this far past the number of terminals were given by hand, and get a switch in place of a table.
    private const int MaxSpareCodes = 1024;

    private readonly Grammar _grammar = plan.Grammar;
    private readonly ValueLayout _values = plan.Values;
    private readonly string _tokenEnum = plan.Names.TokenEnum;

    public void WriteAdapter()
    {
        code.Summary("The tokens of an <see cref=\"ILexer\"/>.");
        code.OpenMachinery($"private struct YYLexerTokens : {Engine}ITokenSource<YYSlot>");
        code.Line("private readonly ILexer lexer;");
        code.MappedLine(_values.Common?.Origin, $"private {_values.TokenValueType} value;");
        code.Lines($$"""
            private {{Location}} location;

            public YYLexerTokens(ILexer lexer) : this()
            {
                this.lexer = lexer ?? throw new global::System.ArgumentNullException(nameof(lexer));
                value = default!;
            }

            public {{Location}} Location => location;
            public long Position { get; private set; }
            public bool GivesErrorToken => true;
            public int ReadPunctuation({{CharSpan}} text) => 0;

            {{Inline}}
            public int Read({{CharSpan}} text)
            {
                Position++;
                return YYTerminalOf(lexer.Next(ref value, out location));
            }

            {{Inline}}
            """);
        code.Open($"public void Shift({CharSpan} text, int terminal, ref YYSlot slot)");
        WriteValueCopy();
        if (_values.Location is not null) code.Line($"slot.Location = {(_values.HasOwnLocationType ? "lexer.yylloc" : "location")};");
        code.Close();
        code.Close();
    }

    /// <summary>Writes the tables between the token enum and the listing's numbers.</summary>
    /// <param name="needsKinds">Whether <c>yychar</c> or <c>Tokenize</c> goes from a number back to the enum.</param>
    public void WriteTables(bool needsKinds)
    {
        WriteTerminalOf();
        if (needsKinds) WriteKindOf();
    }

    private void WriteKindOf()
    {
        code.Lines($"""

            private const {_tokenEnum} YYEMPTY = ({_tokenEnum})(-2), YYEOF = 0;

            private static {_tokenEnum} YYKindOf(int terminal) => terminal < 0 ? YYEMPTY : ({_tokenEnum})YYCodes[terminal];
            """);
        new StaticData(code).Write("YYCodes", _grammar.Terminals.Select(terminal => terminal.Code).ToArray());
    }

    private void WriteValueCopy()
    {
        if (_values.Common is not null)
        {
            code.Line($"slot.{_values.Common.Name} = value;");
            return;
        }

        List<IGrouping<SlotField, Symbol>> types = [.. TokenTypes.TypedTokens(plan)];
        if (types.Count == 0) return;
        code.Open("switch (terminal)");
        foreach (IGrouping<SlotField, Symbol> tokens in types)
        {
            foreach (Symbol token in tokens) code.Line($"case {Number(token.Index)}: // {OnOneLine(token.Name)}");
            code.Line($"    slot.{tokens.Key.Name} = value.{tokens.Key.Name};");
            code.Line("    break;");
        }

        code.Close();
    }

    private void WriteTerminalOf()
    {
        ILookup<bool, Symbol> inTable = _grammar.Terminals.ToLookup(terminal => terminal.Code <= _grammar.TerminalCount + MaxSpareCodes);
        int[] terminals = [.. Enumerable.Repeat(_grammar.Undefined.Index, inTable[true].Max(terminal => terminal.Code) + 1)];
        foreach (Symbol terminal in inTable[true]) terminals[terminal.Code] = terminal.Index;

        code.Summary("The number of a token in the listing. As in yacc, a negative code ends the input.");
        code.Line(Inline);
        code.Open($"private static int YYTerminalOf({_tokenEnum} kind) => (int)kind switch");
        code.Line("< 0 => 0,");
        code.Line($"< {Number(terminals.Length)} => YYTerminals[(int)kind],");
        foreach (Symbol terminal in inTable[false]) code.Line($"{Number(terminal.Code)} => {Number(terminal.Index)},");
        code.Line($"_ => {Number(_grammar.Undefined.Index)},");
        code.Close("};");
        new StaticData(code).Write("YYTerminals", terminals);
    }
}

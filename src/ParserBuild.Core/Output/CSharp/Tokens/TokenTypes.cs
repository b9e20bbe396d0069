using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.CSharp.Planning;
using static ParserBuild.Core.Output.CSharp.CSharpText;

namespace ParserBuild.Core.Output.CSharp.Tokens;

/// <summary>Writes what a lexer of the user's own needs, and the adapter that feeds its tokens to the runtime's loop.</summary>
internal sealed class TokenTypes(CodeWriter code, Grammar grammar, ValueLayout values, ClassNames names, MemberAccess access)
{
    // Codes this far past the number of terminals were given by hand, and get a switch in place of a table.
    private const int MaxSpareCodes = 1024;

    private readonly string[] _members = TokenMembers.Name(grammar);

    private string ValueType => values.Common?.Type ?? ValueLayout.TokenValue;

    private IEnumerable<IGrouping<SlotField, Symbol>> TypedTokens =>
        grammar.Terminals.Where(terminal => terminal.Tag is not null).GroupBy(terminal => values.FieldFor(terminal.Tag)!);

    public void WritePublicTypes()
    {
        bool keepsCharacterCodes = grammar.Terminals.All(terminal => !terminal.IsCharacter || terminal.Code == char.ConvertToUtf32(terminal.Spelling, 0));
        code.Summary(keepsCharacterCodes
            ? "The tokens of the grammar. A character literal has the code of its character."
            : "The tokens of the grammar, numbered without gaps. A character literal does not have the code of its character, so use its name.");
        code.Open($"public enum {names.TokenEnum}");
        foreach (Symbol terminal in grammar.Terminals.OrderBy(terminal => terminal.Code))
        {
            code.Line($"/// <summary>{Describe(terminal)}</summary>");
            code.Line($"{Escape(_members[terminal.Index])} = {Number(terminal.Code)},");
        }

        code.Close();
        if (values.Common is null) WriteTokenValue();
        if (grammar.CodeSettings.ValueType is null) values.Union?.Write(code, $"public partial struct {ValueLayout.TokenValue}", access);

        code.Summary("A lexer of your own.");
        code.Open($"{access.WithRuntime(values.LexerTypes)} interface ILexer");
        code.Summary($"Reads the next token, sets its value if it has one, and returns its kind: <c>{_members[0]}</c> at the end of input.");
        code.MappedLine(values.Common?.Origin, $"{names.TokenEnum} Next(ref {ValueType} value, out {Location} location);");
        if (values.HasOwnLocationType)
        {
            code.Summary("The location of the token last read, as actions see it.");
            code.MappedLine(values.Location!.Origin, $"{values.Location.Type} yylloc {{ get; }}");
        }

        code.Close();
    }

    public void WriteAdapter()
    {
        code.Summary("The tokens of an <see cref=\"ILexer\"/>.");
        code.OpenMachinery($"private struct YYLexerTokens : {Engine}ITokenSource<YYSlot>");
        code.Line("private readonly ILexer lexer;");
        code.MappedLine(values.Common?.Origin, $"private {ValueType} value;");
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
        if (values.Location is not null) code.Line($"slot.Location = {(values.HasOwnLocationType ? "lexer.yylloc" : "location")};");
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

            private const {names.TokenEnum} YYEMPTY = ({names.TokenEnum})(-2), YYEOF = 0;

            private static {names.TokenEnum} YYKindOf(int terminal) => terminal < 0 ? YYEMPTY : ({names.TokenEnum})YYCodes[terminal];
            """);
        new StaticData(code).Write("YYCodes", grammar.Terminals.Select(terminal => terminal.Code).ToArray());
    }

    private static string Describe(Symbol terminal) => terminal.Index switch
    {
        0 => "The end of input.",
        1 => "A mistake that the lexer has reported itself: the parser starts to recover.",
        2 => "Input that is no token: the parser reports it.",
        _ => $"<c>{XmlText(terminal.Name)}</c>",
    };

    private void WriteTokenValue()
    {
        HashSet<string> taken = [ValueLayout.TokenValue, "Equals", "GetHashCode", "GetType", "ToString", "MemberwiseClone", "ReferenceEquals", .. values.Fields.Select(field => field.Name)];
        code.Summary("The value of a token. A lexer sets the property named after the token that it returns.");
        code.OpenMachinery($"public struct {ValueLayout.TokenValue}");
        foreach (IGrouping<SlotField, Symbol> tokens in TypedTokens)
        {
            (string type, string field, _) = tokens.Key;
            code.Gap();
            code.MappedLine(tokens.Key.Origin, $"internal {type} {field};");
            foreach (Symbol token in tokens)
            {
                // A property also takes the names of its two accessors.
                string name = Claim(_members[token.Index], taken);
                while (taken.Contains("get_" + name) || taken.Contains("set_" + name)) name = Claim(_members[token.Index], taken);
                taken.UnionWith(["get_" + name, "set_" + name]);
                code.Summary($"The value of <c>{XmlText(token.Name)}</c>.");
                code.MappedLine(token.Tag!.Span, $"{access.For(type)} {type} {Escape(name)} {{ readonly get => {field}; set => {field} = value; }}");
            }
        }

        code.Close();
    }

    private void WriteValueCopy()
    {
        if (values.Common is not null)
        {
            code.Line($"slot.{values.Common.Name} = value;");
            return;
        }

        List<IGrouping<SlotField, Symbol>> types = [.. TypedTokens];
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
        ILookup<bool, Symbol> inTable = grammar.Terminals.ToLookup(terminal => terminal.Code <= grammar.TerminalCount + MaxSpareCodes);
        int[] terminals = [.. Enumerable.Repeat(grammar.Undefined.Index, inTable[true].Max(terminal => terminal.Code) + 1)];
        foreach (Symbol terminal in inTable[true]) terminals[terminal.Code] = terminal.Index;

        code.Summary("The number of a token in the listing. As in yacc, a negative code ends the input.");
        code.Line(Inline);
        code.Open($"private static int YYTerminalOf({names.TokenEnum} kind) => (int)kind switch");
        code.Line("< 0 => 0,");
        code.Line($"< {Number(terminals.Length)} => YYTerminals[(int)kind],");
        foreach (Symbol terminal in inTable[false]) code.Line($"{Number(terminal.Code)} => {Number(terminal.Index)},");
        code.Line($"_ => {Number(grammar.Undefined.Index)},");
        code.Close("};");
        new StaticData(code).Write("YYTerminals", terminals);
    }
}

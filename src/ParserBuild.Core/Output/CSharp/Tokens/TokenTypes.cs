using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.CSharp.Planning;
using static ParserBuild.Core.Output.CSharp.CSharpText;

namespace ParserBuild.Core.Output.CSharp.Tokens;

/// <summary>
/// Writes the public types that a user's own lexer needs: the token enum, <c>TokenValue</c> and <c>ILexer</c>.
/// </summary>
internal sealed class TokenTypes(CodeWriter code, ParserPlan plan)
{
    // No property of TokenValue may have the name of the struct, or of a member that it inherits.
    private static readonly string[] ReservedNames =
        [ValueLayout.TokenValue, "Equals", "GetHashCode", "GetType", "ToString", "MemberwiseClone", "ReferenceEquals"];

    private readonly Grammar _grammar = plan.Grammar;
    private readonly ValueLayout _values = plan.Values;
    private readonly string _tokenEnum = plan.Names.TokenEnum;
    private readonly string[] _members = TokenMembers.Name(plan.Grammar);

    /// <summary>The tokens that have a type, grouped by the field that holds their values.</summary>
    public static IEnumerable<IGrouping<SlotField, Symbol>> TypedTokens(ParserPlan plan)
    {
        IEnumerable<Symbol> typed = plan.Grammar.Terminals.Where(terminal => terminal.Tag is not null);
        return typed.GroupBy(terminal => plan.Values.FieldFor(terminal.Tag)!);
    }

    public void Write()
    {
        WriteEnum();
        if (_values.Common is null) WriteTokenValue();
        if (_grammar.CodeSettings.ValueType is null)
        {
            _values.Union?.Write(code, $"public partial struct {ValueLayout.TokenValue}", plan.Access);
        }

        WriteLexerInterface();
    }

    private static bool HasCodeOfCharacter(Symbol literal) => literal.Code == char.ConvertToUtf32(literal.Spelling, 0);

    private void WriteEnum()
    {
        code.Summary(_grammar.Terminals.Where(terminal => terminal.IsCharacter).All(HasCodeOfCharacter)
            ? "The tokens of the grammar. A character literal has the code of its character."
            : "The tokens of the grammar, numbered without gaps. "
                + "A character literal does not have the code of its character, so use its name.");
        code.Open($"public enum {_tokenEnum}");
        foreach (Symbol terminal in _grammar.Terminals.OrderBy(terminal => terminal.Code))
        {
            code.Line($"/// <summary>{Describe(terminal)}</summary>");
            code.Line($"{Escape(_members[terminal.Index])} = {Number(terminal.Code)},");
        }

        code.Close();
    }

    private void WriteLexerInterface()
    {
        code.Summary("A lexer of your own.");
        code.Open($"{plan.Access.WithRuntime(_values.LexerTypes)} interface ILexer");
        code.Summary($"Reads the next token, sets its value if it has one, and returns its kind: "
            + $"<c>{_members[0]}</c> at the end of input.");
        string next = $"{_tokenEnum} Next(ref {_values.TokenValueType} value, out {Location} location);";
        code.MappedLine(_values.Common?.Origin, next);
        if (_values.HasOwnLocationType)
        {
            code.Summary("The location of the token last read, as actions see it.");
            code.MappedLine(_values.Location!.Origin, $"{_values.Location.Type} yylloc {{ get; }}");
        }

        code.Close();
    }

    private static string Describe(Symbol terminal) => terminal.Index switch
    {
        0 => "The end of input.",
        1 => "A mistake that the lexer has reported itself: the parser starts to recover.",
        2 => "Input that is no token: the parser reports it.",
        _ => $"<c>{XmlText(terminal.Name)}</c>",
    };

    /// <summary>Takes a free name for a property, which also needs the names of its two accessors.</summary>
    private static string ClaimProperty(string wanted, HashSet<string> taken)
    {
        string name = Claim(wanted, taken);
        while (taken.Contains("get_" + name) || taken.Contains("set_" + name)) name = Claim(wanted, taken);
        taken.UnionWith(["get_" + name, "set_" + name]);
        return name;
    }

    private void WriteTokenValue()
    {
        HashSet<string> taken = [.. ReservedNames, .. _values.Fields.Select(field => field.Name)];
        code.Summary("The value of a token. A lexer sets the property named after the token that it returns.");
        code.OpenMachinery($"public struct {ValueLayout.TokenValue}");
        foreach (IGrouping<SlotField, Symbol> tokens in TypedTokens(plan))
        {
            (string type, string field, _) = tokens.Key;
            code.Gap();
            code.MappedLine(tokens.Key.Origin, $"internal {type} {field};");
            foreach (Symbol token in tokens)
            {
                string name = Escape(ClaimProperty(_members[token.Index], taken));
                string accessors = $"{{ readonly get => {field}; set => {field} = value; }}";
                code.Summary($"The value of <c>{XmlText(token.Name)}</c>.");
                SourceSpan? origin = tokens.Key.Origin is null ? null : token.Tag!.Span;
                code.MappedLine(origin, $"{plan.Access.For(type)} {type} {name} {accessors}");
            }
        }

        code.Close();
    }
}

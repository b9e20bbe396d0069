using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Common.UserCode;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.Binding;

/// <summary>Checks that each spelling of a token gives it a value if, and only if, it has a type.</summary>
internal sealed class ConversionBinder(SourceFile file, ValueModel model, DiagnosticBag diagnostics)
{
    // Spellings that share their code share the conversion, and its mistakes are reported once.
    private readonly Dictionary<Token, Conversion> _bound = [];

    /// <summary>Whether a token of this type has its text for a value without being told to.</summary>
    public static bool HoldsText(string type) => type.TrimEnd('?') is "string" or "String" or "System.String" or "object" or "dynamic";

    public Conversion? Bind(SymbolDraft token, Spelling spelling)
    {
        if (spelling.Conversion is not { } code)
        {
            bool isOwnValue = token.Tag?.Text == "char" && token.Literal?.Kind == TokenKind.Character;
            if (model == ValueModel.Types && token.Tag is { } tag && !HoldsText(tag.Text) && !isOwnValue)
            {
                string example = tag.Text == "char" ? "$text[0]" : $"{tag.Text}.Parse($text, CultureInfo.InvariantCulture)";
                string remedy = token.Identifier is not null && spelling.Text!.Kind != TokenKind.Regex
                    ? $"It matches just the text \"{spelling.Text.Value}\". If that is only its name, add a regex. Then add a conversion in braces."
                    : $"Add a conversion, such as {{ {example} }}.";
                diagnostics.Report(Codes.ConversionMismatch, spelling.Text!.Span, $"{token.Quoted} has the type <{tag.Text}>, but nothing makes its value.", remedy);
            }

            return null;
        }

        if (_bound.TryGetValue(code, out Conversion? known)) return known;
        if (model == ValueModel.Types && token.Tag is null)
        {
            diagnostics.Report(Codes.ConversionMismatch, code.Span, $"{token.Quoted} has no type, so this value would be lost.", $"Give it one, as in %token <int> {token.Name}.");
        }

        return _bound[code] = FindReferences(code.Code!);
    }

    private Conversion FindReferences(CodeBlock code)
    {
        ILookup<string, SourceSpan> references =
            code.Tokens.Where(token => token.Kind == CodeTokenKind.Reference).ToLookup(token => file.TextOf(token.Span), token => token.Span);
        foreach (IGrouping<string, SourceSpan> uses in references)
        {
            if (uses.Key is "$text" or "$$" or "@$" || ReferenceSyntax.Parse(file, uses.First()) is not { IsAtName: false }) continue;
            diagnostics.Report(Codes.InvalidReference, uses.First(), $"{uses.Key} means nothing in a token's conversion.", "Use $text for the text of the token, and @$ for its location.");
        }

        return new Conversion(code, [.. references["$text"]], [.. references["$$"]], [.. references["@$"]]);
    }
}

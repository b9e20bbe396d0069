using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Common.UserCode;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.Binding;

/// <summary>Checks that each spelling of a token gives it a value if, and only if, it has a type.</summary>
internal sealed class ConversionBinder(ValueModel model, DiagnosticBag diagnostics)
{
    // Spellings that share their code share the conversion, and its mistakes are reported once.
    private readonly Dictionary<Token, Conversion> _bound = [];

    /// <summary>Whether a token of this type gets its text as its value when it has no conversion.</summary>
    public static bool HoldsText(string type) =>
        type.TrimEnd('?') is "string" or "String" or "System.String" or "object" or "dynamic";

    /// <summary>The conversion of one spelling of a token; null if it has none.</summary>
    public Conversion? Bind(SymbolDraft token, Spelling spelling)
    {
        if (spelling.Conversion is not { } code)
        {
            if (model == ValueModel.Types) CheckNeedsNoConversion(token, spelling.Text!);
            return null;
        }

        if (_bound.TryGetValue(code, out Conversion? known)) return known;
        if (model == ValueModel.Types && token.Tag is null)
        {
            diagnostics.Report(
                Codes.ConversionMismatch,
                code.Span,
                $"{token.Quoted} has no type, so this value would be lost.",
                $"Give it one, as in %token <int> {token.Name}.");
        }

        Conversion conversion = FindReferences(code.Code!);
        _bound.Add(code, conversion);
        return conversion;
    }

    private void CheckNeedsNoConversion(SymbolDraft token, Token text)
    {
        if (token.Tag?.Text is not { } type || HoldsText(type)) return;
        if (type == "char" && token.Literal?.Kind == TokenKind.Character) return;

        string example = type == "char" ? "$text[0]" : $"{type}.Parse($text, CultureInfo.InvariantCulture)";
        bool isSpelledByAlias = token.Identifier is not null && text.Kind != TokenKind.Regex;
        string remedy = isSpelledByAlias
            ? $"It matches just the text \"{text.Value}\". "
                + "If that is only its name, add a regex. Then add a conversion in braces."
            : $"Add a conversion, such as {{ {example} }}.";
        string problem = $"{token.Quoted} has the type <{type}>, but nothing makes its value.";
        diagnostics.Report(Codes.ConversionMismatch, text.Span, problem, remedy);
    }

    private Conversion FindReferences(CodeBlock code)
    {
        ILookup<string, SourceSpan> references = code.Tokens
            .Where(token => token.Kind == CodeTokenKind.Reference)
            .ToLookup(token => token.Span.Text, token => token.Span);
        foreach (IGrouping<string, SourceSpan> uses in references)
        {
            bool isAllowed = uses.Key is "$text" or "$$" or "@$";
            if (isAllowed || ReferenceSyntax.Parse(uses.First()) is not { IsAtName: false }) continue;
            diagnostics.Report(
                Codes.InvalidReference,
                uses.First(),
                $"{uses.Key} means nothing in a token's conversion.",
                "Use $text for the text of the token, and @$ for its location.");
        }

        return new Conversion(code, [.. references["$text"]], [.. references["$$"]], [.. references["@$"]]);
    }
}

using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Frontend.Syntax;

// Rules and their alternatives.
internal sealed partial class GrammarParser
{
    // Bison lets a declaration stand among the rules, and no semicolon need come before it.
    private bool AtRuleEnd => _token.Kind switch
    {
        TokenKind.RuleName or TokenKind.Prologue or TokenKind.Separator or TokenKind.End => true,
        TokenKind.Directive => Directives.SyntaxOf(_token)?.Place is DirectivePlace.Declarations or DirectivePlace.Spelling,
        _ => _token.Is(';'),
    };

    private bool AtAlternativeEnd => AtRuleEnd || _token.Is('|') || (_nesting > 0 && _token.Is(')'));

    private void ParseRuleOrDeclaration()
    {
        const string remedy = "Begin a rule with a name and a colon, and a further alternative with '|'. "
            + "A rule with parameters begins with %rule.";
        if (_token.Kind == TokenKind.RuleName) ParseRule();
        else if (!TryParseDeclaration()) Recover("a rule", remedy);
    }

    private void ParseRule()
    {
        Token left = Advance();
        Token? label = Accept(TokenKind.Label);
        List<Alternative> alternatives = ParseAlternatives();
        _grammar.Rules.Add(new WrittenRule(left.Span.To(_previous), left, label, alternatives));
    }

    /// <summary>Reads from the colon of a rule to its end.</summary>
    private List<Alternative> ParseAlternatives()
    {
        List<Alternative> alternatives = [];
        do
        {
            alternatives.Add(ParseAlternative(opener: Advance(), isArgument: false));
            _hasGivenUp = false;
            while (_token.Is(';')) Advance();
        }
        while (_token.Is('|'));

        return alternatives;
    }

    private Alternative ParseAlternative(Token opener, bool isArgument)
    {
        SourceSpan first = _token.Span;
        List<Element> elements = [];
        List<Setting>? modifiers = null;
        bool isBlank = AtEnd();
        while (!AtEnd())
        {
            if (_token.Kind == TokenKind.Directive)
            {
                if (ParseModifier() is { } modifier) (modifiers ??= []).Add(modifier);
            }
            else if (ParseElement() is { } element)
            {
                elements.Add(element);
            }
        }

        SourceSpan span = isBlank ? opener.Span : first.To(_previous);
        return new Alternative(span, elements, (IReadOnlyList<Setting>?)modifiers ?? []);

        bool AtEnd() => AtAlternativeEnd || (isArgument && _token.Is(','));
    }

    /// <summary>Reads a directive in an alternative, such as <c>%prec</c>. Returns null after an error.</summary>
    private Setting? ParseModifier()
    {
        if (Directives.SyntaxOf(_token) is { } syntax) return ParseSetting(syntax.Form);
        ReportUnknownDirective();
        while (!AtAlternativeEnd) Skip();
        return null;
    }

    private Element? ParseElement()
    {
        if (AtWord) return ParseSuffixes(ParseSymbolOrCall());
        if (Accept(',') is { } comma)
        {
            ReportStrayComma(comma);
            return null;
        }

        // Early yacc wrote an equals sign before an action.
        Token? prefix = Accept(TokenKind.Tag) ?? Accept('=');
        if (_token.Is('(') && prefix?.Is('=') != true) return ParseSuffixes(ParseGroup(prefix));
        if (_token.Kind is TokenKind.Code or TokenKind.Predicate)
        {
            return new ActionElement(Advance(), prefix?.Kind == TokenKind.Tag ? prefix : null, Accept(TokenKind.Label));
        }

        ReportStray(prefix ?? Advance());
        return null;
    }

    private void ReportStrayComma(Token comma)
    {
        // In parentheses, the comma is more likely right and the space before them wrong.
        bool mayBeCall = _nesting > 0;
        string forCall = mayBeCall ? " For a call, put no space before the parenthesis." : "";
        _diagnostics.Report(
            Codes.StrayComma,
            comma.Span,
            "This comma is ignored.",
            $"Write ',' in quotes for the token, or remove it.{forCall}",
            fix: mayBeCall ? null : Fix.Replacing(comma.Span, "','"));
    }

    private void ReportStray(Token stray)
    {
        string remedy = stray.Kind switch
        {
            TokenKind.Punctuation => "Put it in quotes if it is a token, or remove it.",
            TokenKind.Label when stray.Text.Contains("-") =>
                $"Write a class of characters as a regex, between slashes: /[{stray.Text}]/.",
            TokenKind.Label => $"Write {stray.Text}? for an optional symbol. A label follows the symbol that it names.",
            _ => "Remove it.",
        };
        string problem = $"Expected a symbol, an action, '|' or ';', but found {stray.Describe()}.";
        _diagnostics.Report(Codes.UnexpectedToken, stray.Span, problem, remedy);
    }
}

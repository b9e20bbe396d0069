using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Frontend.Syntax;

internal sealed partial class GrammarParser
{
    // Bison lets a declaration stand among the rules, and no semicolon need come before it.
    private bool AtRuleEnd => _token.Kind switch
    {
        TokenKind.RuleName or TokenKind.Prologue or TokenKind.Separator or TokenKind.End => true,
        TokenKind.Directive => !Directives.IsForRules(_token.Value) && Directives.TryGetForm(_token.Value, out _),
        _ => _token.Is(';'),
    };

    private bool AtAlternativeEnd => AtRuleEnd || _token.Is('|') || (_nesting > 0 && _token.Is(')'));

    private void ParseRuleOrDeclaration()
    {
        if (_token.Kind == TokenKind.RuleName) ParseRule();
        else if (!TryParseDeclaration()) Recover("a rule", "Begin a rule with a name and a colon, and a further alternative with '|'. A rule with parameters begins with %rule.");
    }

    private void ParseRule()
    {
        var rule = new WrittenRule(Advance(), Accept(TokenKind.Label), []);
        _grammar.Rules.Add(rule);
        ParseAlternatives(rule);
    }

    private void ParseAlternatives(WrittenRule rule)
    {
        do
        {
            rule.Alternatives.Add(ParseAlternative(opener: Advance(), isArgument: false));
            _hasGivenUp = false;
            while (_token.Is(';')) Advance();
        }
        while (_token.Is('|'));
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

        return new Alternative(isBlank ? opener.Span : first.To(_previous), elements, (IReadOnlyList<Setting>?)modifiers ?? []);

        bool AtEnd() => AtAlternativeEnd || (isArgument && _token.Is(','));
    }

    private Setting? ParseModifier()
    {
        if (Directives.TryGetForm(_token.Value, out DirectiveForm form)) return ParseSetting(form);
        ReportUnknownDirective();
        while (!AtAlternativeEnd) Skip();
        return null;
    }

    private Element? ParseElement()
    {
        if (AtWord) return ParseSuffixes(ParseSymbolOrCall());
        if (Accept(',') is { } comma)
        {
            string inCall = _nesting > 0 ? " For a call, put no space before the parenthesis." : "";
            _diagnostics.Report(Codes.StrayComma, comma.Span, "This comma is ignored.", $"Write ',' in quotes for the token, or remove it.{inCall}");
            return null;
        }

        // Early yacc wrote an equals sign before an action.
        Token? prefix = Accept(TokenKind.Tag) ?? Accept('=');
        if (_token.Is('(') && prefix?.Is('=') != true) return ParseSuffixes(ParseGroup(prefix));
        if (_token.Kind is TokenKind.Code or TokenKind.Predicate)
        {
            return new ActionElement(Advance(), prefix?.Kind == TokenKind.Tag ? prefix : null, Accept(TokenKind.Label));
        }

        Token stray = prefix ?? Advance();
        string remedy = stray.Kind switch
        {
            TokenKind.Punctuation => "Put it in quotes if it is a token, or remove it.",
            TokenKind.Label when stray.Text.Contains("-") => $"Write a class of characters as a regex, between slashes: /[{stray.Text}]/.",
            TokenKind.Label => $"Write {stray.Text}? for an optional symbol. A label follows the symbol that it names.",
            _ => "Remove it.",
        };
        _diagnostics.Report(Codes.UnexpectedToken, stray.Span, $"Expected a symbol, an action, '|' or ';', but found {stray.Describe()}.", remedy);
        return null;
    }
}

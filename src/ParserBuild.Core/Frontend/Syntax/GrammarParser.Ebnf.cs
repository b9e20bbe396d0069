using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Frontend.Syntax;

// Operators, groups, calls, and the %rule that defines what is called.
internal sealed partial class GrammarParser
{
    /// <summary>How deep operators, groups and calls may nest. It lets every later pass recurse over them.</summary>
    public const int DeepestNesting = 100;

    // How many parentheses are open.
    private int _nesting;

    // Whether the alternative nests too deep. Its parentheses are then not reported as unclosed too.
    private bool _hasGivenUp;

    private bool AtOperator => _token.Is('?') || _token.Is('*') || _token.Is('+');

    /// <summary>
    /// Whether a call's arguments begin here. <c>f(</c> is a call, but <c>f (</c> is a symbol and a group.
    /// </summary>
    private bool AtArguments => _token.Is('(') && _token.Span.Start == _previous.End;

    private Element ParseSymbolOrCall()
    {
        Token name = TakeWord();
        if (name.Kind != TokenKind.Identifier || !AtArguments) return new SymbolElement(name, null);

        List<GroupElement> arguments = ParseParenthesized(isCall: true);

        // Each argument is a group, whose height already counts the parentheses of the call.
        int height = arguments.Max(argument => argument.Height);
        return new CallElement(name.Span.To(_previous), name, arguments) { Height = height };
    }

    private GroupElement ParseGroup(Token? tag)
    {
        SourceSpan first = (tag ?? _token).Span;
        return ParseParenthesized(isCall: false)[0] with { Span = first.To(_previous), Tag = tag };
    }

    /// <summary>A group, or the arguments of a call, each as a group.</summary>
    private List<GroupElement> ParseParenthesized(bool isCall)
    {
        Token open = _token;
        List<GroupElement> groups = [];
        if (++_nesting > DeepestNesting)
        {
            GiveUp(open.Span);
            groups.Add(new GroupElement(open.Span, []));
        }
        else
        {
            do groups.Add(ParseChoice(isCall));
            while (_token.Is(','));
        }

        _nesting--;
        if (Accept(')') is null && !_hasGivenUp && !_scanner.IsCutShort)
        {
            _diagnostics.Report(
                Codes.NotClosed,
                open.Span,
                "This parenthesis is not closed.",
                "Add the missing ')', or write '(' in quotes for the token.");
        }

        return groups;
    }

    private GroupElement ParseChoice(bool isArgument)
    {
        List<Alternative> alternatives = [];
        do alternatives.Add(ParseAlternative(opener: Advance(), isArgument));
        while (_token.Is('|'));

        IEnumerable<Element> elements = alternatives.SelectMany(alternative => alternative.Elements);
        int height = 1 + elements.Select(element => element.Height).DefaultIfEmpty().Max();
        SourceSpan span = alternatives[0].Span.To(alternatives[alternatives.Count - 1].Span);
        return new GroupElement(span, alternatives) { Height = height };
    }

    /// <summary>
    /// The operators and the label after a symbol, a call or a group. The label names the whole, wherever it stands.
    /// </summary>
    private Element ParseSuffixes(Element element)
    {
        Token? label = Accept(TokenKind.Label);
        while (AtOperator && element.Height <= DeepestNesting)
        {
            Token mark = Advance();
            element = new RepeatElement(element.Span.To(mark.Span), element, mark.Text[0]) { Height = element.Height + 1 };
            label ??= Accept(TokenKind.Label);
        }

        if (element.Height <= DeepestNesting && !_hasGivenUp) return label is null ? element : element with { Label = label };
        GiveUp(_previous);
        return new GroupElement(element.Span, []);
    }

    /// <summary>Reports that the nesting is too deep, and skips the rest of the rule.</summary>
    private void GiveUp(SourceSpan span)
    {
        if (_hasGivenUp) return;
        _hasGivenUp = true;
        _diagnostics.Report(
            Codes.ExpansionTooLarge,
            span,
            FormattableString.Invariant($"Operators, groups and calls nest more than {DeepestNesting} deep here."),
            "Give the inner part a rule of its own.");
        while (!AtRuleEnd) Skip();
    }

    /// <summary>
    /// <c>%rule %inline name(X, Y)[label] &lt;tag&gt; : ...</c>, where <c>%inline</c> alone will do for both
    /// directives.
    /// </summary>
    private bool TryParseTemplate()
    {
        Token directive = Advance();
        bool isInline = directive.Value == "%inline";
        if (!isInline && _token is { Kind: TokenKind.Directive, Value: "%inline" })
        {
            Advance();
            isInline = true;
        }

        if ((Accept(TokenKind.RuleName) ?? Accept(TokenKind.Identifier)) is not { } name)
        {
            ReportMissing(directive, "a name, a colon and alternatives");
            return false;
        }

        // Until its colon is found the name counts as skipped, so that its uses are not reported as undefined.
        _grammar.SkippedNames.Add(name.Text);
        if (ParseParameters() is not { } parameters) return false;
        Token? label = Accept(TokenKind.Label);
        Token? tag = Accept(TokenKind.Tag);
        if (!_token.Is(':'))
        {
            ReportUnexpected("':'", "Write it as in %rule pair(X, Y) <(X, Y)> : X Y ;");
            return false;
        }

        _grammar.SkippedNames.Remove(name.Text);
        List<Alternative> alternatives = ParseAlternatives();
        var rule = new WrittenRule(directive.Span.To(_previous), name, label, alternatives);
        _grammar.Templates.Add(new WrittenTemplate(rule, parameters, tag, isInline));
        return true;
    }

    /// <summary>Reads <c>(X, Y)</c> if it is there. Returns null after an error.</summary>
    private List<Token>? ParseParameters()
    {
        List<Token> parameters = [];
        if (!_token.Is('(')) return parameters;
        do
        {
            Advance();
            if (Accept(TokenKind.Identifier) is not { } parameter) return Refuse("the name of a parameter");
            parameters.Add(parameter);
        }
        while (_token.Is(','));

        return Accept(')') is null ? Refuse("',' or ')'") : parameters;

        List<Token>? Refuse(string expected)
        {
            ReportUnexpected(expected, "Write the parameters as in %rule pair(X, Y).");
            return null;
        }
    }
}

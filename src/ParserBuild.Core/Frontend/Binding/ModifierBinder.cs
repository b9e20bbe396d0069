using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Expansion;
using ParserBuild.Core.Frontend.Syntax;

namespace ParserBuild.Core.Frontend.Binding;

/// <summary>
/// Binds the directives that stand in an alternative, such as <c>%prec</c>, and stores them on its rule.
/// </summary>
internal sealed class ModifierBinder(SymbolTable symbols, DiagnosticBag diagnostics)
{
    public void Bind(IReadOnlyList<Setting> modifiers, RuleDraft rule)
    {
        foreach ((Token directive, _, Token? value) in modifiers)
        {
            switch (directive.Value)
            {
                case "%prec": SetPrec(rule, directive, value!); break;
                case "%empty": CheckIsEmpty(rule, directive); break;
                case "%node": SetNode(rule, directive, value!); break;
                case "%dprec" or "%merge":
                    Unsupported(
                        directive,
                        "is for GLR parsers, which are not supported",
                        "Remove it, and remove the ambiguity.");
                    break;
                default:
                    Unsupported(
                        directive,
                        "on one rule is not supported and is ignored",
                        "Give the total before the first %%.");
                    break;
            }
        }
    }

    private void CheckIsEmpty(RuleDraft rule, Token directive)
    {
        if (rule.Right.Length == 0) return;
        diagnostics.Report(
            Codes.NotEmpty,
            directive.Span,
            "This alternative is not empty.",
            "Remove %empty, or add the missing '|'.",
            fix: Fix.Removing(directive.Span));
    }

    private void SetNode(RuleDraft rule, Token directive, Token name)
    {
        SourceSpan whole = directive.Span.To(name.Span);
        if (rule.Node is not null)
        {
            diagnostics.Report(Codes.MisplacedNode, whole, "This alternative already has a %node.", "Keep one of them.");
        }
        else if (rule.Left.IsGenerated || rule.Left.IsInline)
        {
            diagnostics.Report(
                Codes.MisplacedNode,
                whole,
                "An alternative of a group or of an %inline rule has no node of its own.",
                "Move %node to the alternative that holds it, or make it an ordinary rule.");
        }
        else
        {
            rule.Node = name;
        }
    }

    private void SetPrec(RuleDraft rule, Token directive, Token name)
    {
        if (rule.Prec is not null)
        {
            diagnostics.Report(
                Codes.ContradictoryDeclaration,
                directive.Span,
                "This alternative already has a %prec.",
                "Keep one of them.");
            return;
        }

        Term? argument = rule.Left.Instance?.ArgumentFor(name.Text);
        rule.Prec = argument is null ? ResolveName(name) : ResolveParameter(name, argument.Value);
    }

    private SymbolDraft? ResolveParameter(Token parameter, Term argument)
    {
        if (argument.Symbol is { Kind: SymbolKind.Terminal } or { Precedence.IsDeclared: true }) return argument.Symbol;
        diagnostics.Report(
            Codes.TokenAndNonterminal,
            parameter.Span,
            $"{parameter.Describe()} is {argument.Name} here, but only a token can follow %prec.",
            "Pass a token instead.");
        return null;
    }

    private SymbolDraft ResolveName(Token name)
    {
        SymbolDraft symbol = symbols.Mention(name);
        bool isDefined = symbol.Kind != SymbolKind.Unknown;
        bool isDeclared = symbols.IsScannerless ? symbol.Precedence.IsDeclared : isDefined;
        if (!isDeclared)
        {
            diagnostics.Report(
                Codes.UndeclaredPrecedence,
                name.Span,
                $"{name.Describe()} is not declared, so this rule has no precedence.",
                "Put it on a %left, %right, %nonassoc or %precedence line.");
        }

        // With a lexer, the name must be a token. Without one, any symbol may have a precedence.
        bool mayBeAnySymbol = symbols.IsScannerless && (isDefined || isDeclared);
        return mayBeAnySymbol ? symbol : symbols.Mention(name, SymbolKind.Terminal);
    }

    private void Unsupported(Token directive, string problem, string remedy) =>
        diagnostics.Report(Codes.NotSupported, directive.Span, $"{directive.Text} {problem}.", remedy);
}

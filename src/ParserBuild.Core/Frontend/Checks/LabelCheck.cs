using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.UserCode;
using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Syntax;

namespace ParserBuild.Core.Frontend.Checks;

/// <summary>
/// Warns of <c>a [b]</c> where it is meant as in ISO EBNF, for an optional b. Bison's notation reads it as a label.
/// The signs of that mistake are that the label follows a space, names a symbol, and is used by no action.
/// </summary>
internal sealed class LabelCheck(SymbolTable symbols, DiagnosticBag diagnostics)
{
    public static void Run(WrittenGrammar written, SymbolTable symbols, DiagnosticBag diagnostics)
    {
        var check = new LabelCheck(symbols, diagnostics);
        foreach (Alternative alternative in written.AllRules.SelectMany(rule => rule.Alternatives)) check.Check(alternative);
    }

    private static HashSet<string?> NamesInActions(Alternative alternative) =>
    [
        .. from action in alternative.Elements.OfType<ActionElement>()
           from token in action.Block.Code!.Tokens
           where token.Kind == CodeTokenKind.Reference
           select ReferenceSyntax.Parse(token.Span)?.Name,
    ];

    private static IEnumerable<Alternative> AlternativesIn(Element element) => element switch
    {
        RepeatElement repeat => AlternativesIn(repeat.Operand),
        GroupElement group => group.Alternatives,
        CallElement call => call.Arguments.SelectMany(argument => argument.Alternatives),
        _ => [],
    };

    private void Check(Alternative alternative)
    {
        HashSet<string?>? used = null;
        foreach (Element element in alternative.Elements)
        {
            foreach (Alternative inner in AlternativesIn(element)) Check(inner);
            if (element.Label is not { } label || !LooksLikeOption(label)) continue;

            used ??= NamesInActions(alternative);
            if (used.Contains(label.Text)) continue;
            diagnostics.Report(
                Codes.LabelLikeOption,
                label.Span,
                $"{label.Describe()} is a label for what stands before it, not an optional '{label.Text}'.",
                $"Write {label.Text}? for that. If the label is meant, remove the space before it.",
                fix: Fix.Replacing(label.Span, $"{label.Text}?"));
        }
    }

    private bool LooksLikeOption(Token label)
    {
        bool followsSpace = char.IsWhiteSpace(label.Span.File.Text[label.Span.Start - 1]);
        return followsSpace && symbols.Find(label.Text) is { Kind: not SymbolKind.Unknown };
    }
}

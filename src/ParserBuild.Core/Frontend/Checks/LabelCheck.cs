using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Common.UserCode;
using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Syntax;

namespace ParserBuild.Core.Frontend.Checks;

/// <summary>Finds the <c>a [b]</c> of ISO EBNF, which Bison's notation reads as a label: it follows a space, names a symbol, and is never used.</summary>
internal sealed class LabelCheck(SourceFile file, SymbolTable symbols, DiagnosticBag diagnostics)
{
    public void Run(WrittenGrammar written)
    {
        foreach (Alternative alternative in written.AllRules.SelectMany(rule => rule.Alternatives)) Check(alternative);
    }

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
            if (element.Label is not { } label || !char.IsWhiteSpace(file.Text[label.Span.Start - 1])) continue;
            if (symbols.Find(label.Text) is not { Kind: not SymbolKind.Unknown } || (used ??= NamesInActions(alternative)).Contains(label.Text)) continue;
            diagnostics.Report(
                Codes.LabelLikeOption,
                label.Span,
                $"{label.Describe()} is a label for what stands before it, not an optional '{label.Text}'.",
                $"Write {label.Text}? for that. If the label is meant, remove the space before it.");
        }
    }

    private HashSet<string?> NamesInActions(Alternative alternative) =>
    [
        .. alternative.Elements.OfType<ActionElement>().SelectMany(action => action.Block.Code!.Tokens)
            .Where(token => token.Kind == CodeTokenKind.Reference).Select(token => ReferenceSyntax.Parse(file, token.Span)?.Name),
    ];
}

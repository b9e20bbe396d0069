using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Common.UserCode;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Rewriting.Actions;

/// <summary>Edits the text of one action, so that its references find their values from its new place.</summary>
internal sealed class ActionRenumberer(GrammarText source, Action<ActionSite, string> reportLoss)
{
    private SourceFile File => source.File;

    /// <summary>Spells <c>$$</c>. A mid-rule action has no declared type, so there it gets the tag.</summary>
    public static string SpellResult(Tag? tag, bool isFinal) =>
        GrammarText.SpellReference(isLocation: false, isFinal ? null : tag?.Text, position: null);

    /// <summary>Returns the action's new text, or a placeholder if it cannot be carried over.</summary>
    /// <param name="stack">Ends with the values of the symbols that stood before the action.</param>
    /// <param name="rule">The rule that the action ended; null if it was a mid-rule action.</param>
    /// <param name="isFinal">Whether the action ends its new production.</param>
    public string Renumber(ActionSite action, IReadOnlyList<ValueSlot?> stack, Rule? rule, bool isFinal)
    {
        var edits = new TextEdits(File);
        int firstOperand = stack.Count - action.Index;
        foreach ((ActionReference reference, int? position) in source.ReferencesIn(action))
        {
            string text = reference.Span.Text;
            ValueSlot? slot = position > 0 ? stack[firstOperand + position.Value - 1] : null;
            if (position is not null && slot is null) return Lose(action, $"{text} is out of reach");

            // From here on, a reference without a slot is $$ or @$.
            bool isLocated = slot?.IsLocated ?? rule is not null;
            if (reference.IsLocation && !isLocated) return Lose(action, $"{text} would be another location");

            bool isTyped = reference.IsLocation || (slot?.IsTyped ?? isFinal);
            string? tag = isTyped ? ReferenceSyntax.Parse(reference.Span)?.Tag?.Text : reference.Tag?.Text;
            edits.Replace(reference.Span, GrammarText.SpellReference(reference.IsLocation, tag, slot?.Position));
        }

        SourceSpan block = action.Element.Span;
        if (rule is not null && MayRelyOnDefault(action, rule.Left.Tag))
        {
            if (stack[firstOperand] is not { } first) return Lose(action, "$1 is out of reach");
            SourceSpan openingBrace = File.Span(block.Start, block.Start + 1);
            edits.Replace(openingBrace, $"{{ {SpellResult(rule.Left.Tag, isFinal)} = {first.Spell(rule.Left.Tag)};");
        }

        return edits.Apply(block);
    }

    /// <summary>Reports that an action is lost, and returns the placeholder for it.</summary>
    public string Lose(ActionSite action, string reason)
    {
        reportLoss(action, reason);
        return "{ /* not carried over: see above */ }";
    }

    /// <summary>Whether a final action may depend on the <c>$$ = $1</c> that yacc does before it.</summary>
    private bool MayRelyOnDefault(ActionSite action, Tag? resultTag) =>
        action.Index > 0
        && source.HasValue(resultTag)
        && resultTag?.Text == source.FirstTagOf(action.Alternative)?.Text
        && !BeginsBySettingResult(action);

    /// <summary>
    /// Whether the action's first statement assigns to <c>$$</c> without reading it. A later assignment is not sure to
    /// run.
    /// </summary>
    private bool BeginsBySettingResult(ActionSite action)
    {
        SourceSpan[] results =
        [
            .. from found in source.ReferencesIn(action)
               where found.Reference is { IsLocation: false, Offset: null }
               select found.Reference.Span,
        ];
        if (results is not [var first, ..]) return false;

        SourceSpan block = action.Element.Span;
        string before = File.Span(block.Start + 1, first.Start).Text;
        string after = File.Span(first.End, block.End).Text;
        int statementEnd = first.End + after.IndexOf(';');
        bool isAssigned = after.TrimStart() is ['=', not '=', ..];
        bool isAlsoRead = results.Count(result => result.Start < statementEnd) > 1;
        return before.Trim().Length == 0 && isAssigned && !isAlsoRead;
    }
}

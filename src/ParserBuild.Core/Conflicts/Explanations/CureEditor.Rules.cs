using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Explanations;

// The steps that edit rules.
internal sealed partial class CureEditor
{
    private Dictionary<SourceSpan, WrittenPlace> PlaceOfSpan => field ??= (Written?.AllRules ?? [])
        .SelectMany(rule => rule.Alternatives.Select((_, index) => new WrittenPlace(rule, index)))
        .ToDictionary(place => place.Alternative.Span);

    /// <summary>Adds <c>%prec</c> to a rule, or changes the one that it has.</summary>
    public GrammarEdit SetPrec(Rule rule, string name)
    {
        string verb = rule.HasExplicitPrecedence ? "put in place of the %prec of" : "add to";
        var step = new GrammarEdit($"%prec {name}", $"{verb} {Wording.Cite(rule, grammar)}");
        if (PlaceOf(rule)?.Alternative is not { } alternative) return step;

        Token? old = alternative.PrecedenceWords().FirstOrDefault();
        SourceEdit change = old is null ? InsertAt(EndOfSymbols(alternative), $" {step.Text}") : new(old.Span, name);
        return step with { Changes = [change] };
    }

    /// <summary>Turns <c>x?</c> into <c>ioption(x)</c> wherever the rule has it.</summary>
    public GrammarEdit InlineOption(Rule rule, Symbol option)
    {
        string place = $"put in place of {option} in {Wording.Cite(rule, grammar)}";
        var step = new GrammarEdit(Wording.AsInlineOption(option.Name), place);
        if (PlaceOf(rule)?.Alternative is not { } alternative) return step;

        // Where other parts were inlined, the symbols of the rule no longer line up with the written ones.
        IReadOnlyList<Element> elements = alternative.Elements;
        int symbolCount = elements is [.., ActionElement] ? elements.Count - 1 : elements.Count;
        if (symbolCount != rule.Right.Length) return step;

        Element[] uses = [.. elements.Take(symbolCount).Where((_, i) => rule.Right[i] == option)];
        if (!Array.TrueForAll(uses, use => use is RepeatElement { Operator: '?' })) return step;
        bool hasAction = elements.Any(element => element is ActionElement);
        return step with { Changes = [.. uses.Cast<RepeatElement>().Select(use => Inline(use, hasAction))] };
    }

    /// <summary>Removes the alternative of a rule. The text of the step cites the rule.</summary>
    public GrammarEdit RemoveRule(Rule rule)
    {
        var step = new GrammarEdit(Wording.Cite(rule, grammar), "remove");
        bool sharesAlternative = Array.Exists(grammar.Rules, other => other != rule && other.Span == rule.Span);
        if (sharesAlternative || PlaceOf(rule) is not { } place || SpanToRemove(place) is not { } span) return step;
        return step with { Changes = [new SourceEdit(span, "")] };
    }

    /// <summary>Where a <c>%prec</c> is customary: after the last symbol, and before the final action.</summary>
    private static int EndOfSymbols(Alternative alternative) => alternative.Elements is [.., var last, ActionElement]
        ? Math.Max(last.Span.End, last.Label?.Span.End ?? 0)
        : alternative.Span.End;

    /// <summary>An alternative with no text has the span of the <c>:</c> or <c>|</c> before it.</summary>
    private static int StartOfText(Alternative alternative) =>
        alternative is { Elements: [], Modifiers: [] } ? alternative.Span.End : alternative.Span.Start;

    /// <summary>Null for a rule that stands for an EBNF operator, a group or a mid-rule action.</summary>
    private WrittenPlace? PlaceOf(Rule rule)
    {
        if (rule.Index == 0 || rule.Left.IsGenerated || rule.Left.IsMidRule) return null;
        return PlaceOfSpan.TryGetValue(rule.Span, out WrittenPlace? place) ? place : null;
    }

    private SourceEdit Inline(RepeatElement option, bool hasAction)
    {
        string operand = option.Operand.Span.Text;
        string call = option.Operand is GroupElement { Tag: null, Alternatives.Count: 1 }
            ? $"ioption{operand}"
            : $"ioption({operand})";

        // An action can call x? by the name $x, and a label keeps that name. A label after the '?' stays where it is.
        bool hasLabelAfter = option.Label?.Span.Start >= option.Span.End;
        bool needsLabel = hasAction && !hasLabelAfter && option.ReferenceName is not null;
        string label = needsLabel ? $"[{option.ReferenceName}]" : "";
        string gap = char.IsWhiteSpace(_file.Text[option.Span.Start - 1]) ? "" : " ";
        return new SourceEdit(option.Span, gap + call + label);
    }

    /// <summary>The alternative with one <c>|</c> beside it, or the whole written rule if it has no other.</summary>
    private SourceSpan? SpanToRemove(WrittenPlace place)
    {
        List<Alternative> alternatives = place.Rule.Alternatives;
        int end = place.Alternative.Span.End;
        if (place.Index > 0) return _file.Span(alternatives[place.Index - 1].Span.End, end);
        if (alternatives.Count > 1) return _file.Span(StartOfText(place.Alternative), StartOfText(alternatives[1]));

        // The first rule chooses the start symbol, and a %rule is the only definition of its name.
        if (Written!.Rules.IndexOf(place.Rule) <= 0) return null;
        int next = end;
        while (next < _file.Text.Length && char.IsWhiteSpace(_file.Text[next])) next++;
        bool hasSemicolon = next < _file.Text.Length && _file.Text[next] == ';';
        return _file.Span(place.Rule.Left.Span.Start, hasSemicolon ? next + 1 : end);
    }

    /// <summary>One alternative of a written rule.</summary>
    private sealed record WrittenPlace(WrittenRule Rule, int Index)
    {
        public Alternative Alternative => Rule.Alternatives[Index];
    }
}

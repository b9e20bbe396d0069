using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Transforms;

namespace ParserBuild.Core.Output.Rewriting.Actions;

/// <summary>Prints one production for the <see cref="ActionRelocator"/>, and tracks the values as it goes.</summary>
/// <param name="frame">The values that the production takes from its caller.</param>
/// <param name="reportCall">Gets each nonterminal that the production calls, with the frame that it passes.</param>
internal sealed class ProductionPrinter(
    GrammarText source,
    PlainBnf bnf,
    ValueSlot?[] frame,
    Action<LlNonterminal, ValueSlot?[]> reportCall,
    Action<ActionSite, string> reportLoss)
{
    private readonly ActionRenumberer _actions = new(source, reportLoss);

    // The stack as the markers see it. Null stands for a value that is out of reach.
    private readonly List<ValueSlot?> _stack = [.. frame];

    // The symbols and actions printed so far. The first is yacc's $1.
    private readonly List<string> _elements = [];

    // Whether the last element is a final action, which sets the value of the production.
    private bool _hasFinalAction;

    public string Print(Production production)
    {
        for (int i = 0; i < production.Right.Length; i++)
        {
            LlSymbol symbol = production.Right[i];
            if (symbol.Marker is { } rule) AddReduction(rule, isLast: i == production.Right.Length - 1);
            else if (symbol.Nonterminal is { } callee) AddCall(callee);
            else AddTerminal(symbol.Terminal!);
        }

        bool isEmpty = _elements.Count == (_hasFinalAction ? 1 : 0);
        if (!_hasFinalAction) AddResult(production.Left.Origin.Tag);
        return string.Join(" ", isEmpty ? _elements.Prepend("%empty") : _elements);
    }

    private void AddTerminal(Symbol terminal)
    {
        if (!bnf.MidRuleActions.TryGetValue(terminal, out ActionSite action))
        {
            Push(terminal.Name, isTyped: true, isLocated: true);
            return;
        }

        string tag = action.Element.Tag is { } written ? $"<{written.Text}>" : "";
        Push(tag + _actions.Renumber(action, _stack, rule: null, isFinal: false), isTyped: false, isLocated: true);
    }

    private void AddCall(LlNonterminal callee)
    {
        ValueSlot?[] taken = Pop(callee.Effect.Taken);
        reportCall(callee, Array.ConvertAll(taken, slot => slot?.SeenFromCallee(_elements.Count)));
        Push(callee.Name, isTyped: true, isLocated: callee.IsWholePhrase);
    }

    private void AddReduction(Rule rule, bool isLast)
    {
        ValueSlot?[] operands = Pop(rule.Right.Length);
        Alternative alternative = bnf.AlternativeOf(rule);
        if (GrammarText.FinalAction(alternative) is null)
        {
            AddDefaultAction(alternative, rule.Left.Tag, operands, isLast);
            return;
        }

        var action = new ActionSite(alternative, operands.Length);
        bool keepsExtent = isLast && AreAllElements(operands);
        string code = !keepsExtent && source.ExtentUsedBy(alternative) is { } extent
            ? _actions.Lose(action, $"{extent} would cover other text")
            : _actions.Renumber(action, operands, rule, isLast);
        PushAction(code, isLast);
    }

    /// <summary>Reduces a rule that has no action, for which yacc does <c>$$ = $1</c>.</summary>
    /// <param name="tag">The type of the rule's left side.</param>
    private void AddDefaultAction(Alternative alternative, Tag? tag, ValueSlot?[] operands, bool isLast)
    {
        Tag? firstTag = source.FirstTagOf(alternative);
        bool hasValue = source.HasValue(tag);
        if (hasValue && (operands.Length == 0 || !source.HasValue(firstTag)))
        {
            // The rule sets no value, but later actions need a place to read it from.
            PushAction("{ }", isLast);
        }
        else if (!hasValue || operands[0] is not { } first)
        {
            // There is nothing to copy. A single operand still gives the phrase its location.
            if (hasValue) reportLoss(ActionSite.DefaultOf(alternative), "its value is out of reach");
            _stack.Add(operands is [{ } only] ? only with { IsTyped = false } : null);
        }
        else if (tag?.Text == firstTag?.Text && (isLast || first.Position == _elements.Count))
        {
            // The value can be read where it lies.
            _stack.Add(first with { IsLocated = first.IsLocated && operands.Length == 1 });
        }
        else
        {
            PushAction($"{{ {ActionRenumberer.SpellResult(tag, isLast)} = {first.Spell(firstTag)}; }}", isLast);
        }
    }

    /// <summary>
    /// Adds a final action that passes on the production's value, unless yacc's default action does so.
    /// </summary>
    private void AddResult(Tag? tag)
    {
        if (!source.HasValue(tag) || _stack[0] is not { } result) return;

        // A mid-rule action must not be left last, where yacc would take it for the final action.
        bool endsInAction = _elements is [.., var last] && last.EndsWith("}", StringComparison.Ordinal);
        bool defaultSuffices = result is { Position: 1, IsTyped: true } && !endsInAction;
        if (!defaultSuffices) _elements.Add($"{{ $$ = {result.Spell(tag)}; }}");
    }

    /// <summary>Whether the operands are just the elements printed so far, so that they cover the same text.</summary>
    private bool AreAllElements(ValueSlot?[] operands)
    {
        if (operands.Length != _elements.Count) return false;
        for (int i = 0; i < operands.Length; i++)
        {
            if (operands[i] is not { IsLocated: true } slot || slot.Position != i + 1) return false;
        }

        return true;
    }

    private ValueSlot?[] Pop(int count)
    {
        ValueSlot?[] top = [.. _stack.GetRange(_stack.Count - count, count)];
        _stack.RemoveRange(_stack.Count - count, count);
        return top;
    }

    private void Push(string element, bool isTyped, bool isLocated)
    {
        _elements.Add(element);
        _stack.Add(new ValueSlot(_elements.Count, isTyped, isLocated));
    }

    private void PushAction(string code, bool isLast)
    {
        Push(code, isTyped: false, isLocated: false);
        _hasFinalAction = isLast;
    }
}

using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.CSharp.Planning;

namespace ParserBuild.Core.Output.CSharp.Actions;

/// <summary>
/// Finds the rules whose reduction runs generated code: an action, or a default action that has a value to move.
/// </summary>
internal static class RuleWork
{
    /// <summary>By rule, whether its reduction runs any code.</summary>
    public static bool[] Find(Grammar grammar, ValueLayout values)
    {
        bool[] hasMethod = Array.ConvertAll(grammar.Rules, rule => HasMethod(rule, values));
        return grammar.IsScannerless ? new TextSlots(grammar, values).FindWork(hasMethod) : hasMethod;
    }

    /// <summary>Whether <see cref="ActionMethods"/> writes a method for the rule.</summary>
    public static bool HasMethod(Rule rule, ValueLayout values)
    {
        if (rule.Index == 0 ? rule.Action is null : rule.IsExclusion) return false;
        if (rule.Action is SemanticAction or NamedAction) return true;
        if (rule.Action is null) return values.DefaultAction("slot", rule.Left.Tag, FirstOperandOf(rule), convert: true) is not null;

        // Only the number of statements matters here, so the call of a piece of code needs no name.
        return new ExpandedActions(values, callFor: _ => "").Translate(ExpansionOf(rule)).Count > 0;
    }

    /// <summary>The first symbol of a rule; null for an empty rule.</summary>
    public static Operand? FirstOperandOf(Rule rule) => rule.Right.Length == 0 ? null : new Operand(rule.Right[0].Tag);

    public static Operand? FirstOperandOf(ExpandedAction action) => action.Operands is [var first, ..] ? first : null;

    /// <summary>
    /// The action that EBNF gave a rule. A rule without one gets an action that takes its first symbol's value.
    /// </summary>
    public static ExpandedAction ExpansionOf(Rule rule) => rule.Action as ExpandedAction
        ?? new ExpandedAction(rule.Span, rule.Left.Tag, FirstOperandOf(rule) is { } first ? [first] : [], Code: null, Recipe: null);
}

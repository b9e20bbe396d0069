using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.CSharp.Planning;

namespace ParserBuild.Core.Output.CSharp.Actions;

/// <summary>Finds the rules whose reduction runs generated code: an action, or a default action that has a value to move.</summary>
internal static class RuleWork
{
    /// <summary>By rule.</summary>
    public static bool[] Find(Grammar grammar, ValueLayout values)
    {
        bool[] hasMethod = Array.ConvertAll(grammar.Rules, rule => HasMethod(rule, values));
        return grammar.IsScannerless ? new TextSlots(grammar, values).FindWork(hasMethod) : hasMethod;
    }

    public static bool HasMethod(Rule rule, ValueLayout values)
    {
        if (rule.Index == 0 ? rule.Action is null : rule.IsExclusion) return false;
        if (rule.Action is SemanticAction or NamedAction) return true;
        if (rule.Action is null) return values.DefaultAction("slot", rule.Left.Tag, FirstOperandOf(rule), convert: true) is not null;

        // Only the number of statements matters here, so the call of a piece of code needs no name.
        return new ExpandedActions(values, callFor: (_, _, _) => "").Translate(ExpansionOf(rule)).Count > 0;
    }

    /// <summary>Null for an empty rule.</summary>
    public static Operand? FirstOperandOf(Rule rule) => rule.Right.Length == 0 ? null : new Operand(rule.Right[0].Tag);

    /// <summary>For a rule that EBNF has made, or one without an action, which takes the value of its first symbol.</summary>
    public static ExpandedAction ExpansionOf(Rule rule) => rule.Action as ExpandedAction
        ?? new ExpandedAction(rule.Span, rule.Left.Tag, FirstOperandOf(rule) is { } first ? [first] : [], Code: null, Recipe: null);
}

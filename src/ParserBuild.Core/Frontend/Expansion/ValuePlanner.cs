using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.Expansion;

/// <summary>
/// Says how the rules of each instance make its value. A value that no action can see is not made, and loses its type.
/// </summary>
internal static class ValuePlanner
{
    /// <summary>
    /// Starts from the instances whose values are used, and follows each to the members that it is made of.
    /// </summary>
    /// <param name="seesAll">
    /// Whether some action reaches below its own rule, as <c>$0</c> does, where any symbol may lie.
    /// </param>
    public static void Run(
        List<SymbolDraft> instances, List<RuleDraft> rules, SymbolDraft? start, TypeInference types, bool seesAll)
    {
        Stack<SymbolDraft> pending = new(instances.Where(symbol => seesAll || symbol.IsReferenced || symbol == start));
        foreach (RuleDraft rule in rules)
        {
            if (rule.Left.Instance is null && InheritsFirstValue(rule, types)) pending.Push(rule.Right[0]);
        }

        HashSet<SymbolDraft> seen = [];
        while (pending.Count > 0)
        {
            SymbolDraft symbol = pending.Pop();
            if (symbol is not { Instance: { } instance, Tag: not null } || !seen.Add(symbol)) continue;
            for (int i = 0; i < symbol.Rules.Count; i++)
            {
                RuleDraft rule = symbol.Rules[i];
                rule.Recipe = instance.Template is LibraryRule library
                    ? library.RecipeFor(i, instance.IsTally)
                    : RecipeFor(rule, instance, types);
                foreach (int operand in OperandsOf(rule, types)) pending.Push(rule.Right[operand]);
            }
        }

        foreach (SymbolDraft symbol in instances.Where(symbol => !seen.Contains(symbol))) symbol.Tag = null;
    }

    /// <summary>The positions whose values go into that of a rule without any code naming them.</summary>
    private static int[] OperandsOf(RuleDraft rule, TypeInference types)
    {
        if (rule.Recipe is { } recipe) return recipe.Operands;
        return InheritsFirstValue(rule, types) ? [0] : [];
    }

    /// <summary>Whether <c>$$ = $1</c> applies. In a rule with an action, it does only if both have one type.</summary>
    private static bool InheritsFirstValue(RuleDraft rule, TypeInference types)
    {
        if (rule.Right is not [{ Tag: { } first }, ..] || types.TypeOf(rule.Left) is not { } left) return false;
        return rule.Action is null || left.IsSameAs(first);
    }

    /// <summary>
    /// Makes the value from the members. It is null if the action sets the value, or if yacc's default must apply.
    /// </summary>
    private static ValueRecipe? RecipeFor(RuleDraft rule, Instance instance, TypeInference types)
    {
        if (rule.SetsValue) return null;
        int[] members = types.MembersOf(rule);
        bool isInferredFromMembers = instance.Tag is null && rule.Left.Tag != InferredTag.Common;
        return isInferredFromMembers || MayFitTag(rule, members.Length) ? new ValueRecipe(ValueOperation.Take, members) : null;
    }

    /// <summary>
    /// An empty rule fits a nullable type, one member may fit any type, and several members need a tuple.
    /// </summary>
    private static bool MayFitTag(RuleDraft rule, int memberCount) => memberCount switch
    {
        0 => rule.Right.Length == 0 && rule.Left.Tag!.Text.EndsWith("?", StringComparison.Ordinal),
        1 => true,
        _ => rule.Left.Tag!.Text.StartsWith("(", StringComparison.Ordinal),
    };
}

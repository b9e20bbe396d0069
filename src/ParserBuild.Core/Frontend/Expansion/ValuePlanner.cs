using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.Expansion;

/// <summary>Says how the rules of each instance make its value. A value that no action can see is not made, and loses its type.</summary>
internal static class ValuePlanner
{
    /// <param name="seesAll">Whether some action reaches below its own rule, as <c>$0</c> does, where any symbol may lie.</param>
    public static void Run(List<SymbolDraft> instances, List<RuleDraft> rules, SymbolDraft? start, TypeInference types, bool seesAll)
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
                rule.Recipe = instance.Template is LibraryRule library ? library.RecipeFor(i, instance.IsTally) : RecipeFor(rule, instance, types);
                foreach (int operand in rule.Recipe?.Operands ?? (InheritsFirstValue(rule, types) ? [0] : [])) pending.Push(rule.Right[operand]);
            }
        }

        foreach (SymbolDraft symbol in instances.Where(symbol => !seen.Contains(symbol))) symbol.Tag = null;
    }

    /// <summary>Whether <c>$$ = $1</c> applies. Before an action it does only if both have one type.</summary>
    private static bool InheritsFirstValue(RuleDraft rule, TypeInference types) =>
        rule.Right.Length > 0 && types.TypeOf(rule.Left) is { } left && rule.Right[0].Tag is { } first && (rule.Action is null || left.IsSameAs(first));

    /// <summary>Null where the action sets the value, and where the members cannot fit a written tag, so that yacc's default applies.</summary>
    private static ValueRecipe? RecipeFor(RuleDraft rule, Instance instance, TypeInference types)
    {
        if (rule.SetsValue) return null;
        int[] members = types.MembersOf(rule);
        string tag = rule.Left.Tag!.Text;
        bool fits = (instance.Tag is null && rule.Left.Tag != InferredTag.Common) || members.Length switch
        {
            0 => rule.Right.Length == 0 && tag.EndsWith("?", StringComparison.Ordinal),
            1 => true,
            _ => tag.StartsWith("(", StringComparison.Ordinal),
        };
        return fits ? new ValueRecipe(ValueOperation.Take, members) : null;
    }
}

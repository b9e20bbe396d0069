using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.SyntaxClasses;

/// <summary>Finds the hidden rules of one symbol that a typed tree need not store.</summary>
/// <remarks>
/// The row of a hidden rule serves only to tell the roles of its symbols. Where <c>exp?</c> may stand and there is an
/// <c>exp</c>, the rule can only have been the one with that symbol. In <c>(ID[name] | NUM[count])</c> there are two such
/// rules with different roles, so both keep their rows.
/// </remarks>
internal static class IdleUnitRules
{
    public static IEnumerable<Rule> Find(Grammar grammar, RoleContext roles)
    {
        HashSet<Symbol> needRows = [];
        HashSet<RoleContext> seen = [];
        var pending = new Stack<RoleContext>(roles.InnerContexts);
        while (pending.Count > 0)
        {
            RoleContext context = pending.Pop();
            if (!seen.Add(context)) continue;
            foreach (RoleContext inner in context.InnerContexts) pending.Push(inner);

            List<ChildRole> units = [.. context.Rules.Where(each => each.Roles.Length == 1).Select(each => each.Roles[0])];
            if (!units.TrueForAll(unit => AreAlike(unit, units[0]))) needRows.Add(context.Rules[0].Rule.Left);
        }

        return grammar.Rules.Where(rule => rule.Right.Length == 1 && rule.Left.IsGenerated && !needRows.Contains(rule.Left));
    }

    private static bool AreAlike(ChildRole one, ChildRole other) =>
        one.Inner == other.Inner && one.Properties.SequenceEqual(other.Properties);
}

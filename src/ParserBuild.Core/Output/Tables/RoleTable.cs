using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Tables;

/// <summary>The roles of <c>%syntax</c> as the numbers that the runtime's <c>SyntaxShape</c> reads.</summary>
internal sealed class RoleTable
{
    private readonly Dictionary<RoleContext, int> _numbers = [];
    private readonly List<int> _table = [];

    private RoleTable()
    {
    }

    public static int[] Of(SyntaxModel model)
    {
        var table = new RoleTable();
        table.Add(model.Roles);
        return [.. table._table];
    }

    /// <summary>The index of each rule's class among the concrete ones, or -1.</summary>
    public static int[] ClassesByRule(Grammar grammar, SyntaxModel model)
    {
        int[] classes = Array.ConvertAll(grammar.Rules, _ => -1);
        List<SyntaxClass> concrete = [.. model.ConcreteClasses];
        for (int index = 0; index < concrete.Count; index++)
        {
            foreach (Rule rule in concrete[index].Rules) classes[rule.Index] = index;
        }

        return classes;
    }

    /// <summary>Adds a context after those that it refers to. It may also refer to itself.</summary>
    private void Add(RoleContext context)
    {
        foreach (RoleContext inner in context.InnerContexts)
        {
            if (inner != context && !_numbers.ContainsKey(inner)) Add(inner);
        }

        _numbers.Add(context, _numbers.Count);
        _table.Add(context.Rules.Count);
        foreach ((Rule rule, ChildRole[] roles) in context.Rules)
        {
            _table.AddRange([rule.Index, roles.Length]);
            foreach (ChildRole role in roles)
            {
                _table.AddRange([role.Inner is null ? -1 : _numbers[role.Inner], role.Properties.Count, .. role.Properties]);
            }
        }
    }
}

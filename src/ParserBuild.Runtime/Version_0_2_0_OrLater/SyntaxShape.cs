using System.ComponentModel;
using ParserBuild.Runtime.Trees;

namespace ParserBuild.Runtime.Version_0_2_0_OrLater;

/// <summary>
/// For generated code: the classes that <c>%syntax</c> gives a grammar's nodes, and the property to which each child
/// belongs.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SyntaxShape
{
    private readonly int[] _classes;
    private readonly Func<NodeOrigin, SyntaxNode>[] _factories;

    /// <summary>Makes it from its table.</summary>
    /// <param name="classes">By rule, the index of its class, or -1.</param>
    /// <param name="factories">By class, what makes a node.</param>
    /// <param name="rulesWithoutRows">The rules whose one symbol takes their place.</param>
    /// <param name="table">
    /// A list of contexts, of which the last is for the rules that have classes. The others are each for one use of a hidden
    /// nonterminal. A context is a list of rules, a rule is its number and a list of roles, and a role is the number of
    /// a context or -1, and a list of properties. Each list but the outermost begins with its length.
    /// </param>
    public SyntaxShape(int[] classes, Func<NodeOrigin, SyntaxNode>[] factories, int[] rulesWithoutRows, int[] table)
    {
        _classes = classes;
        _factories = factories;
        PassesThrough = new bool[classes.Length];
        foreach (int rule in rulesWithoutRows) PassesThrough[rule] = true;

        List<Dictionary<int, ChildRole[]>> contexts = new();
        int at = 0;
        while (at < table.Length) ReadContext();
        RolesByRule = contexts[contexts.Count - 1];

        void ReadContext()
        {
            Dictionary<int, ChildRole[]> context = new();
            contexts.Add(context);
            for (int rules = table[at++]; rules > 0; rules--)
            {
                var roles = new ChildRole[table[at + 1]];
                context[PassesThrough[table[at]] ? PropertyFinder.RuleWithoutRow : table[at]] = roles;
                at += 2;
                for (int i = 0; i < roles.Length; i++)
                {
                    int inner = table[at];
                    int[] properties = table.AsSpan(at + 2, table[at + 1]).ToArray();
                    roles[i] = new ChildRole(properties, inner < 0 ? null : contexts[inner]);
                    at += 2 + properties.Length;
                }
            }
        }
    }

    internal Dictionary<int, ChildRole[]> RolesByRule { get; }

    internal bool[] PassesThrough { get; }

    internal SyntaxNode? CreateNode(int rule, NodeOrigin origin) => _classes[rule] < 0 ? null : _factories[_classes[rule]](origin);
}

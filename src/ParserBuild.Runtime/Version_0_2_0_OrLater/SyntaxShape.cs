using System.ComponentModel;
using ParserBuild.Runtime.Trees;

namespace ParserBuild.Runtime.Version_0_2_0_OrLater;

/// <summary>For generated code: the classes that <c>%syntax</c> gives a grammar's nodes, and the property to which each child belongs.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SyntaxShape
{
    private readonly Func<int, NodeOrigin, SyntaxNode?> _createNode;

    /// <summary>Makes it from its table.</summary>
    /// <param name="table">
    /// For each rule, its length, or -1 if it passes through. Then for each of its symbols: 1 if it is a member, and otherwise 0; the
    /// property that it has without a label, or -1; the number of its labels; and their properties.
    /// </param>
    /// <param name="createNode">Makes the node for a rule.</param>
    public SyntaxShape(int[] table, Func<int, NodeOrigin, SyntaxNode?> createNode)
    {
        _createNode = createNode;
        List<ChildRole[]> roles = new();
        List<bool> passesThrough = new();
        for (int at = 0; at < table.Length;)
        {
            int length = table[at++];
            var rule = new ChildRole[Math.Abs(length)];
            for (int i = 0; i < rule.Length; i++)
            {
                int[] labels = table.AsSpan(at + 3, table[at + 2]).ToArray();
                rule[i] = new ChildRole(isMember: table[at] == 1, unlabelledProperty: table[at + 1], labels);
                at += 3 + labels.Length;
            }

            roles.Add(rule);
            passesThrough.Add(length < 0);
        }

        Roles = roles.ToArray();
        PassesThrough = passesThrough.ToArray();
    }

    /// <summary>By rule and position.</summary>
    internal ChildRole[][] Roles { get; }

    internal bool[] PassesThrough { get; }

    internal SyntaxNode? CreateNode(int rule, NodeOrigin origin) => _createNode(rule, origin);
}

using System.Collections.ObjectModel;
using System.ComponentModel;
using ParserBuild.Runtime.Trees;

namespace ParserBuild.Runtime.Version_0_2_0_OrLater;

/// <summary>For generated code: the base of the classes that <c>%syntax</c> makes.</summary>
/// <remarks>Its members begin with YY, so that no property of a grammar has their names.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class TypedNode : SyntaxNode
{
    private PropertyValue[]? _properties;

    /// <summary>Makes the node.</summary>
#pragma warning disable RS0022 // SyntaxNode has no protected members to expose, and only the runtime can make an origin.
    protected TypedNode(NodeOrigin origin)
#pragma warning restore RS0022
        : base(origin)
    {
    }

    private PropertyValue[] Properties =>
        _properties ?? Interlocked.CompareExchange(ref _properties, PropertyFinder.Find(this), null) ?? _properties;

    /// <summary>The child that a property holds; null if there is none.</summary>
    protected T? YYChild<T>(int property)
        where T : SyntaxNode
    {
        foreach (PropertyValue value in Properties)
        {
            if (value.Property == property) return value.First as T;
        }

        return null;
    }

    /// <summary>The children that a property holds.</summary>
    protected IReadOnlyList<T> YYChildren<T>(int property)
        where T : SyntaxNode
    {
        PropertyValue[] values = Properties;
        for (int i = 0; i < values.Length; i++)
        {
            ref PropertyValue value = ref values[i];
            if (value.Property != property) continue;
            if (value.List is null)
            {
                var list = new ReadOnlyCollection<T>(value.Nodes.OfType<T>().ToArray());
                Interlocked.CompareExchange(ref value.List, list, null);
            }

            return (IReadOnlyList<T>)value.List;
        }

        return Array.Empty<T>();
    }
}

using System.ComponentModel;
using ParserBuild.Runtime.Engine;
using ParserBuild.Runtime.Trees;

namespace ParserBuild.Runtime.Version_0_2_0_OrLater;

/// <summary>For generated code: the base of the visitor without a result that <c>%syntax</c> makes.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class SyntaxVisitor
{
    /// <summary>Calls the method for the node's class. It does nothing for null.</summary>
    /// <remarks>
    /// When a very deep tree has nearly filled the stack, the visit goes on in a new thread, for which this one waits.
    /// </remarks>
    public virtual void Visit(SyntaxNode? node)
    {
        if (node is null) return;
        if (!ThreadStack.HasRoom()) DeepCall.Run(VisitHere, node);
        else VisitHere(node);
    }

    /// <summary>Visits the children in order. The method for each class does this unless it is overridden.</summary>
    public virtual void VisitChildren(SyntaxNode node)
    {
        foreach (SyntaxNode child in node.Parts) Visit(child);
    }

    /// <summary>Is called for each token.</summary>
    public virtual void VisitToken(SyntaxNode token)
    {
    }

    /// <summary>
    /// Is called for each error node. Its children are what recovery dropped, and are not visited unless this is
    /// overridden.
    /// </summary>
    public virtual void VisitError(SyntaxNode node)
    {
    }

    /// <summary>Calls the method for the class of a rule's node.</summary>
    protected abstract void YYDispatch(SyntaxNode node);

    private bool VisitHere(SyntaxNode node)
    {
        if (node.IsError) VisitError(node);
        else if (node.IsToken) VisitToken(node);
        else YYDispatch(node);
        return true;
    }
}

/// <summary>For generated code: the base of the visitor with a result that <c>%syntax</c> makes.</summary>
/// <typeparam name="TResult">What a visit gives.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class SyntaxVisitor<TResult>
{
    /// <summary>Calls the method for the node's class. It gives the default value for null.</summary>
    /// <remarks>
    /// When a very deep tree has nearly filled the stack, the visit goes on in a new thread, for which this one waits.
    /// </remarks>
    public virtual TResult Visit(SyntaxNode? node)
    {
        if (node is null) return default!;
        return ThreadStack.HasRoom() ? VisitHere(node) : DeepCall.Run(VisitHere, node);
    }

    /// <summary>
    /// Visits the children in order, and combines their results. The method for each class does this unless it is
    /// overridden.
    /// </summary>
    public virtual TResult VisitChildren(SyntaxNode node)
    {
        TResult result = default!;
        foreach (SyntaxNode child in node.Parts) result = Combine(result, Visit(child));
        return result;
    }

    /// <summary>Is called for each token, and gives the default value.</summary>
    public virtual TResult VisitToken(SyntaxNode token) => default!;

    /// <summary>Is called for each error node, and gives the default value without visiting what recovery dropped.</summary>
    public virtual TResult VisitError(SyntaxNode node) => default!;

    /// <summary>Joins the result so far with that of the next child. The last one that is not the default value wins.</summary>
    protected virtual TResult Combine(TResult soFar, TResult child) =>
        EqualityComparer<TResult>.Default.Equals(child, default!) ? soFar : child;

    /// <summary>Calls the method for the class of a rule's node.</summary>
    protected abstract TResult YYDispatch(SyntaxNode node);

    private TResult VisitHere(SyntaxNode node)
    {
        if (node.IsError) return VisitError(node);
        return node.IsToken ? VisitToken(node) : YYDispatch(node);
    }
}

using System.ComponentModel;

namespace ParserBuild.Runtime.Engine;

/// <summary>For generated code: how a parse to a tree has ended.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TreeOutcome
{
    private readonly SyntaxNode? _tree;
    private readonly IReadOnlyList<SyntaxError> _errors;

    internal TreeOutcome(SyntaxNode? tree, IReadOnlyList<SyntaxError> errors) => (_tree, _errors) = (tree, errors);

    /// <summary>What <c>ParseTree</c> returns or throws.</summary>
    public SyntaxNode GetTree() => _errors.Count == 0 ? _tree! : throw new ParseException(_errors);

    /// <summary>What <c>TryParseTree</c> returns.</summary>
    public bool TryGetTree(
#if NET8_0_OR_GREATER
        [System.Diagnostics.CodeAnalysis.NotNullWhen(true)]
#endif
        out SyntaxNode? tree,
        out IReadOnlyList<SyntaxError> errors)
    {
        (tree, errors) = (_tree, _errors);
        return errors.Count == 0;
    }

    /// <summary>The same, for a grammar with <c>%syntax</c>.</summary>
    public bool TryGetTree<TRoot>(
#if NET8_0_OR_GREATER
        [System.Diagnostics.CodeAnalysis.NotNullWhen(true)]
#endif
        out TRoot? tree,
        out IReadOnlyList<SyntaxError> errors)
        where TRoot : SyntaxNode
    {
        (tree, errors) = (_tree as TRoot, _errors);
        return errors.Count == 0;
    }
}

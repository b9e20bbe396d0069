using ParserBuild.Runtime;

namespace ParserBuild.Tests.Support;

internal static class TreeLaws
{
    /// <summary>Checks that the tree is lossless, and that <c>Walk</c>, <c>Parent</c> and <c>NodeAt</c> agree with <c>Children</c>.</summary>
    public static void Check(SyntaxNode tree, string text, string context)
    {
        List<SyntaxNode> nodes = [.. tree.DescendantsAndSelf()];
        IEnumerable<SyntaxNode> tokens = nodes.Where(node => node is { IsToken: true, IsError: false });
        string joined = string.Concat(tokens.Select(token => token.LeadingTrivia + token.Text)) + tree.TrailingTrivia;
        Assert.True(joined == text, $"The tokens give [{joined}] for {context}");
        Assert.True(new SyntaxEditor(tree).ToString() == text, context);

        var walked = tree.Walk().Select(node => (node.Kind, node.IsToken, node.IsMissing, node.Start, node.End, node.ToNode()));
        var descended = nodes.Select(node => (node.Kind, node.IsToken, node.IsMissing, node.Span.Start, node.Span.End, node));
        Assert.True(walked.SequenceEqual(descended), $"The walk differs for {context}");
        Assert.True(tree.Parent is null && nodes.TrueForAll(node => node.Children.All(child => child.Parent == node)), context);

        for (int offset = -1; offset <= text.Length; offset++)
        {
            SyntaxNode innermost = nodes.FindLast(node => node.Span.Start <= offset && offset < node.Span.End);
            Assert.True(tree.NodeAt(offset) == innermost, $"NodeAt({offset}) differs for {context}");
        }
    }
}

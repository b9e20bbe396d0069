using ParserBuild.Runtime;

// The answer is the number of nodes of one kind, which a peer with another shape of tree can give too.
JsonParser json = new();
LuaParser lua = new();
Func<string, SyntaxNode?> parse = args[0] == "json"
    ? text => json.TryParseTree(text, out SyntaxNode? tree, out _) ? tree : null
    : text => lua.TryParseTree(text, out LuaSyntax.Chunk? tree, out _) ? tree : null;
string counted = args[0] == "json" ? "value" : "body";

Func<SyntaxNode, long> visit = args[1] switch
{
    "walk" => tree => Walk(tree, counted),
    "objects" => tree => tree.DescendantsAndSelf().Count(node => node.Kind == counted),
    "size" => tree => tree.Walk().LongCount(),
    _ => throw new ArgumentException($"There is no task '{args[1]}'."),
};
Worker.Serve(text => parse(text) is { } tree ? visit(tree) : Worker.Rejected);

static long Walk(SyntaxNode tree, string kind)
{
    long count = 0;
    foreach (NodeRef node in tree.Walk())
    {
        if (node.Kind == kind) count++;
    }

    return count;
}

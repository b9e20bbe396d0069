using ParserBuild.Runtime;
using static Lua.LuaSyntax;

namespace Lua;

/// <summary>Lists the functions of a file, with a line such as <c>12: List:append(item)</c> for each.</summary>
internal static class Functions
{
    public static IEnumerable<string> In(Chunk chunk) =>
        from body in chunk.DescendantsAndSelf().OfType<Body>()
        let parameters = body.Parameters.Append(body.Varargs).OfType<SyntaxNode>().Select(token => token.Text)
        select $"{body.Parent!.Span.Line}: {NameOf(body.Parent)}({string.Join(", ", parameters)})";

    private static string NameOf(SyntaxNode function) => function switch
    {
        FunctionStatement statement => statement.Name.Text,
        LocalFunction local => $"local {local.Name.Text}",
        { Parent: NamedField field } => field.Name.Text,
        _ => "function",
    };
}

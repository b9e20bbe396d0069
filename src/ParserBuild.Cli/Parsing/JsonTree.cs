using System.Buffers;
using System.Text;
using System.Text.Json;
using ParserBuild.Runtime;
using ParserBuild.Runtime.Trees;

namespace ParserBuild.Cli.Parsing;

/// <summary>The object that <c>parse --format json</c> prints. Scripts rely on its property names.</summary>
internal static class JsonTree
{
    private const int BytesPerWrite = 1 << 16;

    public static void Write(SyntaxNode? tree, IReadOnlyList<SyntaxError> errors, TextWriter output)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(buffer, JsonParts.Style);
        json.WriteStartObject();
        json.WriteObjects("errors", errors, error => WriteError(json, error));

        json.WritePropertyName("tree");
        if (tree is null) json.WriteNullValue();
        foreach ((SyntaxNode node, _, bool isLeaving) in tree is null ? [] : TreePrinter.EnterAndLeave(tree))
        {
            if (isLeaving) Close(json, node);
            else Open(json, node);
            if (buffer.WrittenCount + json.BytesPending > BytesPerWrite) Drain();
        }

        if (tree is not null) json.WriteString("trailingTrivia", tree.TrailingTrivia);
        json.WriteEndObject();
        Drain();
        output.WriteLine();

        void Drain()
        {
            json.Flush();
            output.Write(Encoding.UTF8.GetString(buffer.WrittenSpan));
            buffer.ResetWrittenCount();
        }
    }

    private static bool HasChildren(SyntaxNode node) => !node.IsToken || node.IsError;

    private static void Open(Utf8JsonWriter json, SyntaxNode node)
    {
        json.WriteStartObject();
        json.WriteString("kind", node.Kind);
        if (!node.IsToken) json.WriteNumber("rule", node.Rule);
        json.WritePlace(node.Span);
        if (HasChildren(node))
        {
            json.WriteStartArray("children");
            return;
        }

        if (node.LeadingTrivia is { Length: > 0 } trivia) json.WriteString("leadingTrivia", trivia);
        json.WriteString("text", node.Text);
        if (node.IsMissing) json.WriteBoolean("isMissing", true);
    }

    private static void Close(Utf8JsonWriter json, SyntaxNode node)
    {
        if (HasChildren(node)) json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteError(Utf8JsonWriter json, SyntaxError error)
    {
        json.WriteString("message", error.Message);
        json.WritePlace(error.Span);
        json.WriteStrings("expected", error.Expected);
        if (error.Edits.Count == 0) return;

        json.WriteObjects("edits", error.Edits, edit =>
        {
            json.WritePlace(edit.Span);
            json.WriteString("newText", edit.NewText);
        });
    }
}

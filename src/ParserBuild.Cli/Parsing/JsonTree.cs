using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using ParserBuild.Runtime;
using ParserBuild.Runtime.Trees;

namespace ParserBuild.Cli.Parsing;

/// <summary>The object that <c>parse --format json</c> prints. Scripts rely on its property names.</summary>
internal static class JsonTree
{
    private const int BytesPerWrite = 1 << 16;

    // Indentation would make the output of a deep tree quadratic.
    public static readonly JsonWriterOptions Style = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        MaxDepth = int.MaxValue,
    };

    public static void Write(SyntaxNode? tree, IReadOnlyList<SyntaxError> errors, TextWriter output)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(buffer, Style);
        json.WriteStartObject();
        json.WriteStartArray("errors");
        foreach (SyntaxError error in errors) WriteError(json, error);
        json.WriteEndArray();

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
        WritePlace(json, node.Span);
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
        json.WriteStartObject();
        json.WriteString("message", error.Message);
        WritePlace(json, error.Span);
        json.WriteStartArray("expected");
        foreach (string token in error.Expected) json.WriteStringValue(token);
        json.WriteEndArray();
        if (error.Edits.Count > 0) WriteEdits(json, error.Edits);
        json.WriteEndObject();
    }

    private static void WriteEdits(Utf8JsonWriter json, IReadOnlyList<TextEdit> edits)
    {
        json.WriteStartArray("edits");
        foreach (TextEdit edit in edits)
        {
            json.WriteStartObject();
            WritePlace(json, edit.Span);
            json.WriteString("newText", edit.NewText);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public static void WritePlace(Utf8JsonWriter json, Location place)
    {
        json.WriteNumber("start", place.Start);
        json.WriteNumber("end", place.End);
        json.WriteNumber("line", place.Line);
        json.WriteNumber("column", place.Column);
    }
}

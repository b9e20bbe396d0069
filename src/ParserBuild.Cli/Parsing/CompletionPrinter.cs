using System.Buffers;
using System.Text;
using System.Text.Json;
using ParserBuild.Runtime;

namespace ParserBuild.Cli.Parsing;

/// <summary>Prints what <c>parse --complete</c> has found. Scripts rely on the property names of the JSON.</summary>
internal static class CompletionPrinter
{
    public static void WriteText(Completion completion, TextWriter output)
    {
        foreach (CompletionToken token in completion.Tokens) output.WriteLine($"token  {token}");
        foreach (string phrase in completion.Phrases) output.WriteLine($"phrase {phrase}");
        foreach (OpenRule rule in completion.OpenRules) output.WriteLine($"inside {rule}");
    }

    public static void WriteJson(Completion completion, TextWriter output)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(buffer, JsonTree.Style);
        json.WriteStartObject();
        JsonTree.WritePlace(json, completion.Span);
        WriteObjects(json, "tokens", completion.Tokens, token =>
        {
            json.WriteString("kind", token.Kind);
            json.WriteString("name", token.Name);
            json.WriteString("text", token.Text);
        });
        json.WriteStartArray("phrases");
        foreach (string phrase in completion.Phrases) json.WriteStringValue(phrase);
        json.WriteEndArray();
        WriteObjects(json, "openRules", completion.OpenRules, rule =>
        {
            json.WriteString("kind", rule.Kind);
            JsonTree.WritePlace(json, rule.Start);
        });
        json.WriteEndObject();
        json.Flush();
        output.WriteLine(Encoding.UTF8.GetString(buffer.WrittenSpan));
    }

    private static void WriteObjects<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeProperties)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            writeProperties(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}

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
        using var json = new Utf8JsonWriter(buffer, JsonParts.Style);
        json.WriteStartObject();
        json.WritePlace(completion.Span);
        json.WriteObjects("tokens", completion.Tokens, token =>
        {
            json.WriteString("kind", token.Kind);
            json.WriteString("name", token.Name);
            json.WriteString("text", token.Text);
        });
        json.WriteStrings("phrases", completion.Phrases);
        json.WriteObjects("openRules", completion.OpenRules, rule =>
        {
            json.WriteString("kind", rule.Kind);
            json.WritePlace(rule.Start);
        });
        json.WriteEndObject();
        json.Flush();
        output.WriteLine(Encoding.UTF8.GetString(buffer.WrittenSpan));
    }
}

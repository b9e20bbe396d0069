using System.Text.Encodings.Web;
using System.Text.Json;
using ParserBuild.Runtime;

namespace ParserBuild.Cli.Parsing;

/// <summary>What the JSON of a tree and that of a completion have in common.</summary>
internal static class JsonParts
{
    // Indentation would make the output of a deep tree quadratic.
    public static readonly JsonWriterOptions Style = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        MaxDepth = int.MaxValue,
    };

    public static void WritePlace(this Utf8JsonWriter json, Location place)
    {
        json.WriteNumber("start", place.Start);
        json.WriteNumber("end", place.End);
        json.WriteNumber("line", place.Line);
        json.WriteNumber("column", place.Column);
    }

    public static void WriteStrings(this Utf8JsonWriter json, string name, IEnumerable<string> items)
    {
        json.WriteStartArray(name);
        foreach (string item in items) json.WriteStringValue(item);
        json.WriteEndArray();
    }

    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeProperties)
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

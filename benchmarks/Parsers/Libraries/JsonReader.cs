using System.Text.Json;

namespace Benchmarks;

internal static class JsonReader
{
    public static long Count(ReadOnlyMemory<byte> text)
    {
        var reader = new Utf8JsonReader(text.Span);
        long count = 0;
        try
        {
            while (reader.Read())
            {
                if (reader.TokenType is not (JsonTokenType.PropertyName or JsonTokenType.EndObject or JsonTokenType.EndArray)) count++;
            }
        }
        catch (JsonException)
        {
            return Worker.Rejected;
        }

        return count;
    }
}

using System.Text.Json;

namespace Benchmarks;

/// <summary>Builds a <see cref="JsonDocument"/> and goes through all of it.</summary>
internal static class JsonTree
{
    public static long Count(ReadOnlyMemory<byte> bytes)
    {
        try
        {
            using var document = JsonDocument.Parse(bytes);
            return Count(document.RootElement);
        }
        catch (JsonException)
        {
            return Worker.Rejected;
        }
    }

    private static long Count(JsonElement value)
    {
        long count = 1;
        switch (value.ValueKind)
        {
            case JsonValueKind.Object:
                foreach (JsonProperty member in value.EnumerateObject()) count += Count(member.Value);
                break;
            case JsonValueKind.Array:
                foreach (JsonElement element in value.EnumerateArray()) count += Count(element);
                break;
        }

        return count;
    }
}

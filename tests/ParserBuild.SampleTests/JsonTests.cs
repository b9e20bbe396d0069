using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Json;

namespace ParserBuild.SampleTests;

public class JsonTests
{
    private static readonly byte[][] SdkFiles =
    [
        .. Directory.GetFiles((string)AppContext.GetData("DotnetRoot"), "*.json", SearchOption.AllDirectories)
            .Order(StringComparer.Ordinal).Select(File.ReadAllBytes),
    ];

    // A character stands for one byte.
    private static readonly string[] Fragments =
    [
        "{", "}", "[", "]", ",", ":", "\"", "\\", "\\u", "\\ud800", "\\uD83D\\uDE00", "\\n",
        "\\x", "/", "//", "/**/", "'", "0", "-", "+", ".", "e", "1e999",
        "true", "null", "NaN", " ", "\t", "\r", "\f", "\0", "\u007F",
        "\u00C3\u00A9", "\u00C2\u00A0", "\u00F0\u009F\u0098\u0080", "\u00EF\u00BB\u00BF",
        "\u00FF", "\u00C0\u0080", "\u00ED\u00A0\u0080", "\"a\":-0.5E+3,\"a\":[],",
    ];

    [Fact]
    public void The_sdks_files_are_read_as_system_text_json_reads_them() => Assert.InRange(SdkFiles.Count(AgreedVerdict), 20, int.MaxValue);

    [Fact]
    public void So_are_mutations_of_them()
    {
        const int Cases = 10_000;
        var random = new Random(8259);
        byte[] everyKind = """[0,-1.5,2e10,{"a":1E-2},"\t\u0041",true,false,null]"""u8.ToArray();
        byte[][] small = [.. SdkFiles.Where(file => file.Length is > 0 and < 3000), everyKind];
        byte[] Original(int i) => i % 4 == 0 ? everyKind : small[random.Next(small.Length)];
        int accepted = Enumerable.Range(0, Cases).Count(i => AgreedVerdict(Mutate(Original(i), random)));
        Assert.InRange(accepted, Cases / 10, Cases * 9 / 10);
    }

    [Theory]
    [InlineData(true, "0", "-0", "1E400", "123456789012345678901234567890.5", " null ", "\u00EF\u00BB\u00BF{}",
        "{\"a\":1,\"a\":2}", "{\"\":{}}")]
    [InlineData(true, "\"\\ud800\"", "{\"\\udc00x\\n\":1}", "\"\\u0000\\b\\f\\r\\\"\\\\\"", "\"\u007F\"", "\"\u00F0\u009D\u0092\u00B3\"")]
    [InlineData(false, "", " ", "01", "1.", ".5", "+1", "-", "1e", "True", "truefalse", "1 2", "[1,]",
        "{\"a\":1,}", "{a:1}", "[1]\0", "[] // c")]
    [InlineData(false, "\"\t\"", "\"\\a\"", "\"\\u12\"", "\"\\U0041\"", "\"\u00FF\"", "\"\u00ED\u00A0\u0080\"",
        "\u00EF\u00BB\u00BF\u00EF\u00BB\u00BF1", "\f1")]
    public void Edge_cases_get_the_verdict_of_the_rfc(bool valid, params string[] texts) =>
        Assert.All(texts, bytes => Assert.Equal(valid, AgreedVerdict(Encoding.Latin1.GetBytes(bytes))));

    [Fact]
    public void Depth_is_not_limited_by_the_call_stack()
    {
        string text = new string('[', 200_000) + new string(']', 200_000);
        Assert.Equal(text, JsonText.Format(new JsonParser().Parse(text)));
    }

    private static byte[] Mutate(byte[] bytes, Random random)
    {
        for (int edits = random.Next(1, 3); edits > 0; edits--)
        {
            int start = random.Next(bytes.Length + 1), end = Math.Min(bytes.Length, start + random.Next(3));
            string inserted = random.Next(4) == 0 ? "" : Fragments[random.Next(Fragments.Length)];
            bytes = [.. bytes[..start], .. Encoding.Latin1.GetBytes(inserted), .. bytes[end..]];
        }

        return bytes;
    }

    private static bool AgreedVerdict(byte[] bytes)
    {
        using JsonDocument expected = ReadWithSystemTextJson(bytes);
        JsonValue actual = ReadWithSample(bytes);
        string verdict = actual is null ? "rejects" : "accepts";
        if (expected is null != actual is null) Assert.Fail($"Only the sample {verdict} {Encoding.Latin1.GetString(bytes)}");
        if (actual is null) return false;

        AssertSame(expected.RootElement, actual);
        AssertSame(expected.RootElement, new JsonParser().Parse(JsonText.Format(actual)));
        return true;
    }

    private static JsonValue ReadWithSample(byte[] bytes)
    {
        try
        {
            return new JsonParser().TryParse(JsonText.Decode(bytes), out JsonValue value, out _) ? value : null;
        }
        catch (DecoderFallbackException)
        {
            return null;
        }
    }

    private static JsonDocument ReadWithSystemTextJson(byte[] bytes)
    {
        // It checks the encoding of a string only when asked for its value, and skips a byte order mark only in a stream.
        if (!Utf8.IsValid(bytes)) return null;
        try
        {
            return JsonDocument.Parse(new MemoryStream(bytes), new JsonDocumentOptions { MaxDepth = int.MaxValue });
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static void AssertSame(JsonElement expected, JsonValue actual)
    {
        switch (actual)
        {
            case JsonObject(var members):
                Assert.Equal(expected.GetPropertyCount(), members.Count);
                foreach (var (property, member) in expected.EnumerateObject().Zip(members))
                {
                    string RawName() => Encoding.UTF8.GetString(JsonMarshal.GetRawUtf8PropertyName(property));
                    Assert.Equal(Unescaped(() => property.Name, RawName), member.Name);
                    AssertSame(property.Value, member.Value);
                }

                break;
            case JsonArray(var items):
                Assert.Equal(expected.GetArrayLength(), items.Count);
                foreach (var (element, item) in expected.EnumerateArray().Zip(items)) AssertSame(element, item);
                break;
            case JsonString(var value): Assert.Equal(Unescaped(expected.GetString, () => expected.GetRawText()[1..^1]), value); break;
            case JsonNumber(var text): Assert.Equal((JsonValueKind.Number, expected.GetRawText()), (expected.ValueKind, text)); break;
            case JsonBoolean(var value): Assert.Equal(expected.GetBoolean(), value); break;
            default: Assert.Equal(JsonValueKind.Null, expected.ValueKind); break;
        }
    }

    // System.Text.Json accepts an escaped lone surrogate but will not give its value. JSON's escapes are among those of Regex.
    private static string Unescaped(Func<string> value, Func<string> raw)
    {
        try
        {
            return value();
        }
        catch (InvalidOperationException)
        {
            return Regex.Unescape(raw());
        }
    }
}

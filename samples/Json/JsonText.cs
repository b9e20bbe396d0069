using System.Globalization;
using System.Text;

namespace Json;

internal static class JsonText
{
    private static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    /// <summary>JSON is UTF-8. A reader may ignore a byte order mark (RFC 8259, section 8.1), and the parser does.</summary>
    /// <exception cref="DecoderFallbackException">The bytes are not UTF-8.</exception>
    public static string Decode(ReadOnlySpan<byte> bytes) => StrictUtf8.GetString(bytes);

    /// <summary>The value of the text between a string's quotes. The token's regex has already checked the escapes.</summary>
    public static string Unescape(ReadOnlySpan<char> text)
    {
        if (!text.Contains('\\')) return text.ToString();

        var value = new StringBuilder(text.Length);
        for (int backslash; (backslash = text.IndexOf('\\')) >= 0;)
        {
            char letter = text[backslash + 1];
            value.Append(text[..backslash]).Append(letter switch
            {
                'b' => '\b',
                'f' => '\f',
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                'u' => (char)ushort.Parse(text.Slice(backslash + 2, 4), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture),
                _ => letter,
            });
            text = text[(backslash + (letter == 'u' ? 6 : 2))..];
        }

        return value.Append(text).ToString();
    }

    /// <summary>The value in ASCII, without white space. It does not recurse, because the parser takes any depth.</summary>
    public static string Format(JsonValue root)
    {
        var text = new StringBuilder();
        var pending = new Stack<object>([root]);
        while (pending.TryPop(out object? next))
        {
            switch (next)
            {
                case JsonObject(var members): Open('{', members, '}'); break;
                case JsonArray(var items): Open('[', items, ']'); break;
                case JsonMember(var name, var value):
                    AppendQuoted(text, name).Append(':');
                    pending.Push(value);
                    break;
                case JsonString(var value): AppendQuoted(text, value); break;
                case JsonNumber(var number): text.Append(number); break;
                case JsonBoolean(var value): text.Append(value ? "true" : "false"); break;
                case JsonNull: text.Append("null"); break;
                case char punctuation: text.Append(punctuation); break;
            }
        }

        return text.ToString();

        void Open<T>(char opener, IReadOnlyList<T> parts, char closer)
            where T : notnull
        {
            text.Append(opener);
            pending.Push(closer);
            for (int i = parts.Count - 1; i >= 0; i--)
            {
                pending.Push(parts[i]);
                if (i > 0) pending.Push(',');
            }
        }
    }

    private static StringBuilder AppendQuoted(StringBuilder text, string value)
    {
        text.Append('"');
        foreach (char c in value)
        {
            if (c is '"' or '\\') text.Append('\\').Append(c);
            else if (c is < ' ' or > '~') text.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:x4}");
            else text.Append(c);
        }

        return text.Append('"');
    }
}

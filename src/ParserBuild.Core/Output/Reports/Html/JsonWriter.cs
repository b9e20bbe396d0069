using System.Text;
using static System.FormattableString;

namespace ParserBuild.Core.Output.Reports.Html;

/// <summary>Compact JSON that can stand inside a script element: it is ASCII, and has no angle bracket.</summary>
internal sealed class JsonWriter(ReportBuffer text)
{
    private bool _needsComma;

    public JsonWriter Key(string name)
    {
        Separate().Add("\"").Add(name).Add("\":");
        _needsComma = false;
        return this;
    }

    public JsonWriter Value(int number)
    {
        Separate().Add(number < 0 ? "-" : "").Add(Math.Abs(number));
        return this;
    }

    public JsonWriter Value(bool truth)
    {
        Separate().Add(truth ? "true" : "false");
        return this;
    }

    public JsonWriter Value(string? value)
    {
        Separate().Add(value is null ? "null" : Quote(value));
        return this;
    }

    public JsonWriter Values(IEnumerable<int> numbers) => Array(numbers, number => Value(number));

    public JsonWriter Values(IEnumerable<string> values) => Array(values, value => Value(value));

    public JsonWriter Array<T>(IEnumerable<T> items, Action<T> write) => Enclose("[", "]", () =>
    {
        foreach (T item in items) write(item);
    });

    public JsonWriter Object(Action writeMembers) => Enclose("{", "}", writeMembers);

    /// <summary>An array with an object for each item.</summary>
    public JsonWriter Objects<T>(IEnumerable<T> items, Action<T> writeMembers) =>
        Array(items, item => Object(() => writeMembers(item)));

    private static string Quote(string value)
    {
        var quoted = new StringBuilder("\"");
        foreach (char c in value)
        {
            if (c is '"' or '\\') quoted.Append('\\').Append(c);
            else if (c is < ' ' or > '~' or '<' or '>') quoted.Append(Invariant($"\\u{(int)c:x4}"));
            else quoted.Append(c);
        }

        return quoted.Append('"').ToString();
    }

    private JsonWriter Enclose(string open, string close, Action write)
    {
        Separate().Add(open);
        _needsComma = false;
        write();
        text.Add(close);
        _needsComma = true;
        return this;
    }

    private ReportBuffer Separate()
    {
        if (_needsComma) text.Add(",");
        _needsComma = true;
        return text;
    }
}

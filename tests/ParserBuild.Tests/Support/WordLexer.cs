using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;
using ParserBuild.Runtime;

namespace ParserBuild.Tests.Support;

/// <summary>
/// A lexer for any generated parser. Words are parted by white space: <c>NAME</c>, a character such as <c>+</c>, or a code such
/// as <c>#258</c>. <c>NAME=1</c> also sets the token's value, and <c>NAME.field=1</c> a field of the union.
/// </summary>
/// <param name="onRead">Told of each word as it is read, and of <c>EOF</c>.</param>
public class WordLexer<TKind, TValue>(string text, Action<string>? onRead = null)
    where TKind : struct, Enum
{
    private const BindingFlags Members = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private Match _word = WordSyntax.Word().Match(text);

    public TKind Next(ref TValue value, out Location location)
    {
        Match word = _word;
        _word = word.NextMatch();
        onRead?.Invoke(word.Success ? word.Value : "EOF");
        location = word.Success ? Locate(word.Index, word.Length) : Locate(text.Length, 0);
        if (!word.Success) return default;

        string name = word.Groups["name"].Value;
        string field = word.Groups["field"].Success ? word.Groups["field"].Value : name;
        if (word.Groups["value"].Success) value = With(value, field, word.Groups["value"].Value);
        if (name is ['#', _, ..]) return (TKind)(object)int.Parse(name[1..], CultureInfo.InvariantCulture);
        return name.Length == 1 && !Enum.GetNames<TKind>().Contains(name) ? (TKind)(object)(int)name[0] : Enum.Parse<TKind>(name);
    }

    private Location Locate(int start, int length)
    {
        ReadOnlySpan<char> before = text.AsSpan(0, start);
        return new Location(start, start + length, before.Count('\n') + 1, start - before.LastIndexOf('\n'));
    }

    private static TValue With(TValue value, string member, string content)
    {
        object boxed = value;
        if (typeof(TValue).IsPrimitive) return (TValue)As(typeof(TValue));
        if (typeof(TValue).GetProperty(member, Members) is { } property) property.SetValue(boxed, As(property.PropertyType));
        else if (typeof(TValue).GetField(member, Members) is { } field) field.SetValue(boxed, As(field.FieldType));
        else throw new MissingMemberException(typeof(TValue).Name, member);
        return (TValue)boxed;

        object As(Type type) => Convert.ChangeType(content, type, CultureInfo.InvariantCulture);
    }
}

internal static partial class WordSyntax
{
    [GeneratedRegex(@"(?<name>#?-?\w+)(\.(?<field>\w+))?(=(?<value>\S+))?|(?<name>\S)")]
    public static partial Regex Word();
}

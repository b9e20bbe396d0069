using System.Globalization;
using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Grammars;

/// <summary>
/// A C# type that EBNF builds from the values of other symbols, such as <c>List&lt;T&gt;</c>. It is a type in every
/// <see cref="ValueModel"/>. Its arguments stay tags, since what type a field of a union has is found out later.
/// </summary>
internal sealed record InferredTag : Tag
{
    /// <summary>Stands for the one type that every symbol holds, where there is one.</summary>
    public static readonly InferredTag Common = new("value", [], default);

    private readonly string _format;
    private readonly IReadOnlyList<Tag> _arguments;

    /// <param name="format">The type, with <c>{0}</c> for the first argument.</param>
    public InferredTag(string format, IReadOnlyList<Tag> arguments, SourceSpan span)
        : base(Spell(format, arguments, argument => argument.Text), span) => (_format, _arguments) = (format, arguments);

    public string ToType(Func<Tag, string> typeOf) => Spell(_format, _arguments, typeOf);

    // T? is right for value and reference types alike, but C# has no T??.
    private static string Spell(string format, IReadOnlyList<Tag> arguments, Func<Tag, string> typeOf) =>
        string.Format(CultureInfo.InvariantCulture, format, [.. arguments.Select(argument => Shorten(typeOf(argument)))]).Replace("??", "?");

    private static string Shorten(string type)
    {
        int open = type.IndexOf('<');
        bool isNullable = open > 0 && type[type.Length - 1] == '>' && type.Substring(0, open).Trim() is "Nullable" or "System.Nullable" or "global::System.Nullable";
        return isNullable ? type.Substring(open + 1, type.Length - open - 2).Trim() + "?" : type;
    }
}

using System.Globalization;
using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Grammars;

/// <summary>
/// A C# type that EBNF builds from the values of other symbols, such as <c>List&lt;T&gt;</c>. It is a type in every
/// <see cref="ValueModel"/>. Its arguments stay tags, because a tag may name a field whose type is not known yet.
/// </summary>
internal sealed record InferredTag : Tag
{
    /// <summary>
    /// Stands for the one type that all symbols hold, in a grammar that has one. It is written in no file.
    /// </summary>
    public static readonly InferredTag Common = new("value", [], new SourceFile(path: "", text: "").Span(0, 0));

    private readonly string _format;
    private readonly IReadOnlyList<Tag> _arguments;

    /// <param name="format">The type, with <c>{0}</c> for the first argument.</param>
    public InferredTag(string format, IReadOnlyList<Tag> arguments, SourceSpan span)
        : base(Spell(format, arguments, argument => argument.Text), span) => (_format, _arguments) = (format, arguments);

    public string ToType(Func<Tag, string> typeOf) => Spell(_format, _arguments, typeOf);

    private static string Spell(string format, IReadOnlyList<Tag> arguments, Func<Tag, string> typeOf)
    {
        object[] types = [.. arguments.Select(argument => ShortenNullable(typeOf(argument)))];

        // An option of an option would be T??, which C# does not have.
        return string.Format(CultureInfo.InvariantCulture, format, types).Replace("??", "?");
    }

    /// <summary>Writes <c>Nullable&lt;T&gt;</c> as <c>T?</c>.</summary>
    private static string ShortenNullable(string type)
    {
        int open = type.IndexOf('<');
        if (open <= 0 || type[type.Length - 1] != '>') return type;

        bool isNullable = type.Substring(0, open).Trim() is "Nullable" or "System.Nullable" or "global::System.Nullable";
        return isNullable ? type.Substring(open + 1, type.Length - open - 2).Trim() + "?" : type;
    }
}

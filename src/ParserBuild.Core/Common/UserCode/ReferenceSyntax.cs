using System.Globalization;
using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Common.UserCode;

/// <summary>The <c>T</c> of <c>$&lt;T&gt;1</c>.</summary>
/// <param name="Text">What stands between the angle brackets, trimmed.</param>
internal sealed record ReferenceTag(string Text, SourceSpan Span);

/// <summary>
/// The parts of a reference in an action. It has a position or a name; <c>$$</c> and <c>@$</c> have neither.
/// </summary>
internal sealed record ReferenceSyntax(SourceSpan Span, bool IsLocation, ReferenceTag? Tag, int? Position, string? Name)
{
    // Larger positions are cut to this one, which is beyond every rule and cannot overflow in a sum.
    private const int MaxPosition = 1_000_000_000;

    /// <summary>Whether it is <c>@name</c>, which may just as well be a verbatim identifier of C#.</summary>
    public bool IsAtName => IsLocation && Span.Length == Name?.Length + 1;

    /// <summary>The character that it begins with.</summary>
    public char Sigil => IsLocation ? '@' : '$';

    /// <summary>Where <see cref="Name"/> stands, without the brackets of <c>$[name]</c>.</summary>
    public SourceSpan NameSpan
    {
        get
        {
            int end = Span.File.Text[Span.End - 1] == ']' ? Span.End - 1 : Span.End;
            return Span.File.Span(end - (Name?.Length ?? 0), end);
        }
    }

    /// <summary>The references in some code. <c>@class</c> and <c>x.@name</c> are C#, and are left out.</summary>
    public static IEnumerable<ReferenceSyntax> AllIn(CodeBlock code)
    {
        for (int i = 0; i < code.Tokens.Count; i++)
        {
            CodeToken token = code.Tokens[i];
            if (token.Kind != CodeTokenKind.Reference || Parse(token.Span) is not { } reference) continue;

            bool followsDot = i > 0 && IsMemberAccess(code.Tokens[i - 1].Span);
            bool isCSharp = reference.IsAtName && (followsDot || CSharpKeywords.Contains(reference.Name!));
            if (!isCSharp) yield return reference;
        }
    }

    /// <summary>Takes a <see cref="CodeTokenKind.Reference"/> apart; null if it is none after all.</summary>
    public static ReferenceSyntax? Parse(SourceSpan span)
    {
        string text = span.Text;
        bool hasTag = text.Length > 1 && text[1] == '<';
        int targetStart = hasTag ? Math.Max(1, text.LastIndexOf('>') + 1) : 1;
        if (targetStart == text.Length) return null;

        SourceSpan inBrackets = span.File.Span(span.Start + "$<".Length, span.Start + targetStart - ">".Length);
        ReferenceTag? tag = inBrackets.Length > 0 ? new ReferenceTag(inBrackets.Text.Trim(), inBrackets) : null;
        bool isLocation = text[0] == '@';
        string target = text.Substring(targetStart);
        return target[0] switch
        {
            '$' => new(span, isLocation, tag, Position: null, Name: null),
            '-' => new(span, isLocation, tag, -ParsePosition(target.Substring(1)), Name: null),
            >= '0' and <= '9' => new(span, isLocation, tag, ParsePosition(target), Name: null),
            _ => new(span, isLocation, tag, Position: null, target.Trim('[', ']')),
        };
    }

    /// <summary>How a name is written after <c>$</c> or <c>@</c>: in brackets if it has a dot or a dash.</summary>
    public static string Spell(string name) => name.IndexOfAny(['.', '-']) < 0 ? name : $"[{name}]";

    /// <summary>The text to put in place of a <see cref="NameSpan"/>, so that the reference has another name.</summary>
    public static string Respell(SourceSpan nameSpan, string name) =>
        nameSpan.File.Text[nameSpan.Start - 1] == '[' ? name : Spell(name);

    // The second dot of a range, as in a..@b, is no member access.
    private static bool IsMemberAccess(SourceSpan token) =>
        token.File.Text[token.Start] == '.' && token.File.Text[token.Start - 1] != '.';

    private static int ParsePosition(string digits)
    {
        bool fits = int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int position);
        return fits ? Math.Min(position, MaxPosition) : MaxPosition;
    }
}

using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Patterns;

namespace ParserBuild.Core.Frontend.Regexes;

// Characters, escapes and classes.
internal sealed partial class PatternParser
{
    private const string EscapeLetters = "atrvfne";
    private const string EscapeValues = "\a\t\r\v\f\n\e";

    private CodePointSet ParseClass(int start)
    {
        if (++_depth > PatternReader.MaxDepth) FailAsTooDeep();
        bool isNegated = Accept('^');
        List<CodePointSet> ranges = [], categories = [];
        CodePointSet subtracted = CodePointSet.Empty;

        // A bracket that comes first is a member.
        for (bool isFirst = true; Peek() != End && (isFirst || Peek() != ']'); isFirst = false)
        {
            int member = _position;
            if (!isFirst && Accept("-["))
            {
                subtracted = ParseClass(member + 1);
                if (Peek() is not (']' or End))
                {
                    Invalid(
                        member,
                        "A subtraction must come last in its class.",
                        "Move it to just before the closing bracket.");
                }
            }
            else if (ParseClassEscape() is { } category)
            {
                categories.Add(category);
            }
            else
            {
                RefusePosixClass();
                ranges.Add(ParseRange());
            }
        }

        if (!Accept(']'))
        {
            Fail(
                Codes.InvalidRegex,
                span.File.Span(start, start + 1),
                "This '[' is not closed.",
                "Add the missing ']', or write \\[ for the character.");
        }

        _depth--;

        CodePointSet listed = CodePointSet.Union(ranges);
        CodePointSet members = CodePointSet.Union([IgnoresCase ? UnicodeData.InAnyCase(listed) : listed, .. categories]);
        return (isNegated ? members.Complement() : members).Except(subtracted);
    }

    // .NET would read lex's [[:alpha:]] as a class of six characters and a bracket.
    private void RefusePosixClass()
    {
        int start = _position;
        bool isPosix = Accept("[:") && TakeWhile(char.IsLetter).Length > 0 && Accept(":]");
        if (isPosix) Invalid(start, "POSIX classes are not part of .NET's syntax.", @"Use \p{L}, \d, \s, \w or a range.");
        else _position = start;
    }

    private CodePointSet ParseRange()
    {
        int start = _position;
        int first = ParseCharacter(inClass: true);
        if (Peek(1) is ']' or '[' or End || !Accept('-')) return CodePointSet.Of(first);
        if (ParseClassEscape() is not null)
        {
            Invalid(start, "A range cannot end with a class.", "Write \\- for the dash.");
        }

        int last = ParseCharacter(inClass: true);
        if (last < first)
        {
            Invalid(start, "This range runs backwards.", "Put the lower character first, or write \\- for the dash.");
        }

        return CodePointSet.Range(first, Math.Max(first, last));
    }

    /// <summary>
    /// <c>\d</c>, <c>\w</c>, <c>\s</c>, <c>\p{..}</c> or a negation of one; null if none stands here.
    /// </summary>
    private CodePointSet? ParseClassEscape()
    {
        int start = _position;
        int letter = Peek(1);
        if (Peek() != '\\' || letter is not ('d' or 'D' or 'w' or 'W' or 's' or 'S' or 'p' or 'P')) return null;

        _position += 2;
        CodePointSet set = letter switch
        {
            'd' or 'D' => UnicodeData.Digit,
            'w' or 'W' => UnicodeData.Word,
            's' or 'S' => UnicodeData.Space,
            _ => ParseProperty(start),
        };
        return char.IsUpper((char)letter) ? set.Complement() : set;
    }

    private CodePointSet ParseProperty(int start)
    {
        string name = Accept('{') ? TakeWhile(c => c != '}') : "";
        string[] names = IgnoresCase && name is "Lu" or "Ll" or "Lt" ? ["Lu", "Ll", "Lt"] : [name];
        CodePointSet[] sets = [.. names.Select(FindProperty).OfType<CodePointSet>()];
        if (!Accept('}') || sets.Length == 0)
        {
            Invalid(
                start,
                "This is no Unicode category or block.",
                @"Use a name that .NET knows, as in \p{L}, \p{Nd} or \p{IsGreek}.");
        }

        CodePointSet set = CodePointSet.Union(sets);
        return IgnoresCase && name.Length > 2 ? UnicodeData.InAnyCase(set) : set;
    }

    private static CodePointSet? FindProperty(string name) => UnicodeData.Category(name) ?? UnicodeData.Block(name);

    private int ParseCharacter(bool inClass)
    {
        int start = _position;
        if (!Accept('\\')) return TakeCodePoint();

        int letter = TakeCodePoint();
        switch (letter)
        {
            case 'b' when inClass: return '\b';
            case 'x' or 'u' when Accept('{'): return ParseHex(start, digits: null);
            case 'x': return ParseHex(start, digits: 2);
            case 'u': return JoinSurrogates(ParseHex(start, digits: 4));
            case 'U': return ParseHex(start, digits: 8);
            case 'c' when Peek() is (>= '@' and <= '_') or (>= 'a' and <= 'z'): return TakeCodePoint() & 0x1F;
            case '0':
            case >= '1' and <= '7' when inClass: return ParseOctal(letter - '0');
            case (>= '1' and <= '9') or 'k' when !inClass:
                Unsupported(
                    start,
                    "A backreference",
                    @"Only the regex after %until can have one, outside any lookahead, as in /<(?<n>\w+)>/ %until /<\/\k<n>>/.");
                return 0;
            case 'G' when !inClass:
                Unsupported(start, "This anchor", "Remove it. A token always begins where the last one ended.");
                return 0;
            case < 128 when EscapeLetters.IndexOf((char)letter) is >= 0 and int index: return EscapeValues[index];
            default:
                if (letter < 128 && char.IsLetterOrDigit((char)letter))
                {
                    Invalid(
                        start,
                        $"\\{(char)letter} is not an escape.",
                        "Remove the backslash, or write \\\\ for one.");
                }

                return letter;
        }
    }

    private int TakeCodePoint()
    {
        if (Peek() == End) return 0;
        int codePoint = Pattern.CodePointAt(_text, _position);
        _position += codePoint > char.MaxValue ? 2 : 1;
        return codePoint;
    }

    private int ParseOctal(int value)
    {
        for (int i = 0; i < 2 && Peek() is >= '0' and <= '7'; i++) value = (value * 8) + TakeCodePoint() - '0';
        return value & 0xFF;
    }

    /// <param name="digits">Null for as many as stand before a closing brace.</param>
    private int ParseHex(int start, int? digits)
    {
        long value = 0;
        int count = 0;
        for (; count < (digits ?? 8) && Peek() != End && Uri.IsHexDigit(_text[_position]); count++)
        {
            value = (value * 16) + Uri.FromHex(_text[_position++]);
        }

        bool isWhole = digits is null ? count > 0 && Accept('}') : count == digits;
        if (isWhole && value < CodePointSet.Limit) return (int)value;
        Invalid(start, "This escape is no code point.", @"Write \x41, \u00E9 or \u{1D4B3}.");
        return 0;
    }

    /// <summary>Joins an escape with the next one if the two spell a surrogate pair, which is one character.</summary>
    private int JoinSurrogates(int high)
    {
        int start = _position;
        if (char.IsHighSurrogate((char)high) && Peek(2) != '{' && Accept(@"\u"))
        {
            char low = (char)ParseHex(start, digits: 4);
            if (char.IsLowSurrogate(low)) return char.ConvertToUtf32((char)high, low);
        }

        _position = start;
        return high;
    }
}

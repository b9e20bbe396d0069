using System.Buffers;

namespace Benchmarks;

/// <summary>Strict recursive descent with no tokens: about the most that C# can do.</summary>
internal ref struct HandJson(ReadOnlySpan<char> text)
{
    private static readonly SearchValues<char> StringStops =
        SearchValues.Create([.. Enumerable.Range(0, ' ').Select(code => (char)code), '"', '\\']);

    private readonly ReadOnlySpan<char> _text = text;
    private int _position;

    private readonly char Current => (uint)_position < (uint)_text.Length ? _text[_position] : '\0';

    public static long Count(string text)
    {
        try
        {
            var parser = new HandJson(text);
            long count = parser.Value(parser.Next());
            return parser.Next() == '\0' ? count : Worker.Rejected;
        }
        catch (FormatException)
        {
            return Worker.Rejected;
        }
    }

    private static void Require(bool condition)
    {
        if (!condition) throw new FormatException();
    }

    private long Value(char first)
    {
        switch (first)
        {
            case '{': return Container('}');
            case '[': return Container(']');
            case '"': RestOfString(); break;
            case 't': RestOfWord("rue"); break;
            case 'f': RestOfWord("alse"); break;
            case 'n': RestOfWord("ull"); break;
            case '-' or (>= '0' and <= '9'): RestOfNumber(first); break;
            default: throw new FormatException();
        }

        return 1;
    }

    private long Container(char closer)
    {
        long count = 1;
        char next = Next();
        if (next == closer) return count;
        while (true)
        {
            if (closer == '}')
            {
                Require(next == '"');
                RestOfString();
                Require(Next() == ':');
                next = Next();
            }

            count += Value(next);
            next = Next();
            if (next == closer) return count;
            Require(next == ',');
            next = Next();
        }
    }

    private void RestOfString()
    {
        while (true)
        {
            int run = _text[_position..].IndexOfAny(StringStops);
            Require(run >= 0);
            _position += run;
            char stop = _text[_position++];
            if (stop == '"') return;
            char escape = Current;
            Require(stop == '\\' && "\"\\/bfnrtu".Contains(escape));
            _position++;
            for (int digits = escape == 'u' ? 4 : 0; digits > 0; digits--, _position++) Require(char.IsAsciiHexDigit(Current));
        }
    }

    private void RestOfWord(string rest)
    {
        Require(_text[_position..].StartsWith(rest));
        _position += rest.Length;
    }

    private void RestOfNumber(char first)
    {
        if (first != '-') _position--;
        if (Current == '0') _position++;
        else SkipDigits();
        if (Current == '.')
        {
            _position++;
            SkipDigits();
        }

        if (Current is not ('e' or 'E')) return;
        _position++;
        if (Current is '+' or '-') _position++;
        SkipDigits();
    }

    private void SkipDigits()
    {
        ReadOnlySpan<char> text = _text;
        int i = _position;
        while ((uint)i < (uint)text.Length && char.IsAsciiDigit(text[i])) i++;
        Require(i > _position);
        _position = i;
    }

    /// <summary>Takes the next character that is no white space; NUL at the end.</summary>
    private char Next()
    {
        ReadOnlySpan<char> text = _text;
        for (int i = _position; (uint)i < (uint)text.Length; i++)
        {
            if (text[i] is ' ' or '\n' or '\r' or '\t') continue;
            _position = i + 1;
            return text[i];
        }

        return '\0';
    }
}

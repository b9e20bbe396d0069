namespace Benchmarks;

/// <summary>Recursive descent with no tokens: about the most that C# can do.</summary>
internal ref struct HandExpr(ReadOnlySpan<char> text)
{
    private readonly ReadOnlySpan<char> _text = text;
    private int _position;

    public static long Sum(string text)
    {
        try
        {
            return new HandExpr(text).Lines();
        }
        catch (FormatException)
        {
            return Worker.Rejected;
        }
    }

    private long Lines()
    {
        long sum = 0;
        while (_position < _text.Length) sum += Expression(closer: '\n');
        return sum;
    }

    private long Expression(char closer)
    {
        long sum = 0;
        long term = Operand();
        for (bool adds = true; ;)
        {
            char next = Next();
            if (next == '*')
            {
                term *= Operand();
            }
            else if (next == '/')
            {
                term /= Operand();
            }
            else
            {
                sum += adds ? term : -term;
                if (next is not ('+' or '-')) return next == closer ? sum : throw new FormatException();
                adds = next == '+';
                term = Operand();
            }
        }
    }

    private long Operand()
    {
        char first = Next();
        if (!char.IsAsciiDigit(first))
        {
            if (first == '(') return Expression(closer: ')');
            return first == '-' ? -Operand() : throw new FormatException();
        }

        ReadOnlySpan<char> text = _text;
        int i = _position;
        long value = first - '0';
        for (; (uint)i < (uint)text.Length && char.IsAsciiDigit(text[i]); i++) value = (value * 10) + (text[i] - '0');
        _position = i;
        return value;
    }

    /// <summary>Takes the next character that is no space; NUL at the end.</summary>
    private char Next()
    {
        ReadOnlySpan<char> text = _text;
        for (int i = _position; (uint)i < (uint)text.Length; i++)
        {
            if (text[i] == ' ') continue;
            _position = i + 1;
            return text[i];
        }

        return '\0';
    }
}

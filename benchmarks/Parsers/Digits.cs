namespace Benchmarks;

internal static class Digits
{
    /// <summary>The loop that the lexers in C use too, so that E compares parsers and not number libraries.</summary>
    public static long Value(ReadOnlySpan<char> digits)
    {
        long value = 0;
        foreach (char digit in digits) value = (value * 10) + (digit - '0');
        return value;
    }
}

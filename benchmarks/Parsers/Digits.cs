namespace Benchmarks;

internal static class Digits
{
    /// <summary>Converts with the same loop as the lexers in C, so that parsers are compared and not number libraries.</summary>
    public static long Value(ReadOnlySpan<char> digits)
    {
        long value = 0;
        foreach (char digit in digits) value = (value * 10) + (digit - '0');
        return value;
    }
}

using System.Runtime.CompilerServices;
using ParserBuild.Core.Common;

namespace ParserBuild.Core.Output.Reports;

/// <summary>
/// Gathers small pieces of text into large writes, since a listing can have half a million lines. Lines end in LF on
/// every system.
/// </summary>
internal sealed class ReportBuffer(TextWriter writer, CancellationToken cancel)
{
    // One very long literal must not widen every line of its column.
    private const int MaxPadding = 1_024;
    private const string Blanks = "                                                                ";

    private readonly char[] _buffer = new char[32 * 1024];
    private int _length;

    [MethodImpl(Jit.Optimize)]
    public ReportBuffer Add(string text)
    {
        if (text.Length > _buffer.Length - _length) Flush();
        if (text.Length > _buffer.Length) writer.Write(text);
        else Copy(text, text.Length);
        return this;
    }

    /// <summary>Adds a number that is not negative, aligned to the right in <paramref name="width"/> columns.</summary>
    [MethodImpl(Jit.Optimize)]
    public ReportBuffer Add(int number, int width = 0)
    {
        int digits = 1;
        for (int rest = number; rest >= 10; rest /= 10) digits++;
        Pad(width - digits);
        if (digits > _buffer.Length - _length) Flush();
        _length += digits;
        for (int i = 1; i <= digits; i++, number /= 10) _buffer[_length - i] = (char)('0' + (number % 10));
        return this;
    }

    [MethodImpl(Jit.Optimize)]
    public ReportBuffer Pad(int count)
    {
        for (count = Math.Min(count, MaxPadding); count > 0; count -= Blanks.Length)
        {
            if (Blanks.Length > _buffer.Length - _length) Flush();
            Copy(Blanks, Math.Min(count, Blanks.Length));
        }

        return this;
    }

    public void Flush()
    {
        cancel.ThrowIfCancellationRequested();
        writer.Write(_buffer, 0, _length);
        _length = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Copy(string text, int count)
    {
        text.CopyTo(0, _buffer, _length, count);
        _length += count;
    }
}

using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace ParserBuild.Runtime.Engine;

/// <summary>For generated code: the code points of a text, as tokens without values.</summary>
/// <typeparam name="TTables">The terminal of each code point.</typeparam>
/// <typeparam name="TSlot">What the parser's stack holds for a symbol.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct CharacterReader<TTables, TSlot> : ITokenSource<TSlot>
    where TTables : struct, ICharacterClasses
{
    private const int Ascii = 128;

    private readonly TTables _tables;
    private int _start;
    private int _end;

    internal CharacterReader(TTables tables, int start) => (_tables, _start, _end) = (tables, start, start);

    /// <inheritdoc/>
    public readonly Location Location => new(_start, _end, 0, 0, 0, 0);

    /// <summary>The offset of the character last read.</summary>
    public readonly long Position => _start;

    /// <inheritdoc/>
    public readonly bool GivesErrorToken => false;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Read(ReadOnlySpan<char> text)
    {
        int position = _start = _end;
        if ((uint)position >= (uint)text.Length) return Terminals.End;

        TTables tables = _tables;
        int character = text[position];
        _end = position + 1;
        if (character < Ascii) return tables.AsciiClass(character);
        if ((character & 0xF800) == 0xD800)
        {
            if (character >= 0xDC00 || _end == text.Length || (text[_end] & 0xFC00) != 0xDC00) return Terminals.Undefined;
            character = 0x10000 + ((character - 0xD800) << 10) + (text[_end++] - 0xDC00);
        }

        // No call, which would cost the parse loop its registers.
        int low = 0;
        for (int count = tables.RangeCount; count > 1; count -= count >> 1)
        {
            if (tables.RangeStart(low + (count >> 1)) <= character) low += count >> 1;
        }

        return tables.RangeClass(low);
    }

    /// <inheritdoc/>
    public readonly int ReadPunctuation(ReadOnlySpan<char> text) => 0;

    /// <inheritdoc/>
    public readonly void Shift(ReadOnlySpan<char> text, int terminal, ref TSlot slot)
    {
    }
}

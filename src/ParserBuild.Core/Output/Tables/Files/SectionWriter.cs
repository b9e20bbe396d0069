using System.Text;
using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Patterns;

namespace ParserBuild.Core.Output.Tables.Files;

/// <summary>Collects the content of one section of a table file.</summary>
internal sealed class SectionWriter(string tag)
{
    private readonly List<byte> _bytes = [];

    public string Tag => tag;

    public byte[] ToArray() => [.. _bytes];

    /// <summary>Writes a number in LEB128: seven bits to a byte, the lowest first.</summary>
    public void Number(int number)
    {
        for (; number >= 0x80; number >>= 7) _bytes.Add((byte)((number & 0x7F) | 0x80));
        _bytes.Add(checked((byte)number));
    }

    public void Numbers(params int[] numbers)
    {
        foreach (int number in numbers) Number(number);
    }

    public void Flag(bool isSet) => Number(isSet ? 1 : 0);

    /// <summary>Writes the number of a set's bounds, and then their gaps.</summary>
    public void Set(CodePointSet set)
    {
        Number(set.Bounds.Count);
        Gaps([.. set.Bounds]);
    }

    public void Text(string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        Number(bytes.Length);
        _bytes.AddRange(bytes);
    }

    /// <summary>Writes the class of each ASCII character, and then the ranges of code points from 128 on.</summary>
    public void Classes(CharacterTable table)
    {
        int[] starts = table.RangeStarts;
        Numbers([.. table.Ascii, starts.Length]);
        for (int range = 0; range < starts.Length; range++)
        {
            int gap = range == 0 ? 0 : starts[range] - starts[range - 1] - 1;
            Numbers(gap, table.RangeClasses[range]);
        }
    }

    /// <summary>Writes each distinct list of entries once, and then the list and the default of each row.</summary>
    public void Matrix(SparseRow[] rows, int[] defaults)
    {
        var lists = new Pool<SparseRow>();
        int[] listOfRow = Array.ConvertAll(rows, lists.NumberOf);

        Number(lists.Count);
        foreach (SparseRow list in lists.Values)
        {
            Number(list.Count);
            Gaps(list.Columns);
            Numbers(list.Values);
        }

        for (int row = 0; row < rows.Length; row++) Numbers(listOfRow[row], defaults[row]);
    }

    /// <summary>Writes each number as its distance from the one before, less one.</summary>
    private void Gaps(int[] rising)
    {
        for (int i = 0; i < rising.Length; i++) Number(i == 0 ? rising[0] : rising[i] - rising[i - 1] - 1);
    }
}

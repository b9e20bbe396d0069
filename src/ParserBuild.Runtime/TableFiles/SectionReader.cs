using System.Text;

namespace ParserBuild.Runtime.TableFiles;

/// <summary>Reads a section of a table file. Each number is read with a bound, and checked against it.</summary>
internal sealed class SectionReader
{
    private readonly string _tag;
    private readonly byte[] _bytes;
    private readonly int _end;
    private int _position;

    public SectionReader(string tag, byte[] bytes, int start, int end) =>
        (_tag, _bytes, _position, _end) = (tag, bytes, start, end);

    public bool IsAtEnd => _position == _end;

    /// <summary>Refuses the file unless the condition holds.</summary>
    public void Require(bool condition, string otherwise)
    {
        if (!condition) throw TableFile.Damaged($"in section {_tag}, {otherwise}");
    }

    /// <summary>A number from <paramref name="least"/> up to, but not including, <paramref name="limit"/>.</summary>
    public int Number(int least, long limit)
    {
        long number = 0;
        for (int shift = 0; ; shift += 7)
        {
            Require(_position < _end && shift < 35, "a number has no end");
            byte next = _bytes[_position++];
            number |= (long)(next & 0x7F) << shift;
            if (next < 0x80) break;
        }

        Require(number >= least && number < limit && number <= int.MaxValue, "a number is out of range");
        return (int)number;
    }

    public int Below(long limit) => Number(0, limit);

    /// <summary>Reads a gap, and gives the next number of a rising series that stays below the limit.</summary>
    public int After(int previous, int limit) => previous + 1 + Below(limit - previous - 1);

    /// <summary>
    /// The number of things that follow. Each takes a byte or more, so a small file cannot ask for much memory.
    /// </summary>
    public int Count(int least = 0) => Number(least, _end - _position);

    /// <summary>As <see cref="Count"/>, for a list that may be empty or take the whole rest of the section.</summary>
    public int Length() => Below(_end - _position + 1L);

    public bool Flag() => Below(2) == 1;

    public T[] Many<T>(int count, Func<T> read)
    {
        Require(count <= _end - _position, "a list runs past the end");
        var items = new T[count];
        for (int i = 0; i < count; i++) items[i] = read();
        return items;
    }

    public string Text()
    {
        int length = Count();
        Require(length <= _end - _position, "a name runs past the end");
        _position += length;
        return Encoding.UTF8.GetString(_bytes, _position - length, length);
    }
}

using System.Globalization;
using System.Runtime.CompilerServices;
using ParserBuild.Core.Common;
using static ParserBuild.Core.Output.CSharp.CSharpText;

namespace ParserBuild.Core.Output.CSharp;

/// <summary>Writes tables as data in the assembly, which costs nothing at start-up.</summary>
/// <param name="modifier">The access of the members that it writes.</param>
internal sealed class StaticData(CodeWriter code, string modifier = "private")
{
    private const int LineWidth = 100;
    private const int MaxNumbersBesideName = 12;

    // This leaves room, within 140 columns, for the indentation and for the comment that names the row.
    private const int MaxRowWidth = 100;

    public void Write(string name, int[] numbers)
    {
        string type = ElementType(numbers);
        if (numbers.Length <= MaxNumbersBesideName && IsByte(type))
        {
            code.Gap();
            code.Line($"{SpanDeclaration(name, type)} {{ {string.Join(", ", numbers.Select(Number))} }};");
            return;
        }

        Open(name, type);
        WriteNumbers(numbers);
        code.Close("};");
    }

    /// <summary>Writes a matrix. Short rows get a line each, with the row's number.</summary>
    /// <param name="rowName">What a row stands for, such as "state".</param>
    public void WriteRows(string name, int[] cells, int width, string rowName)
    {
        int digits = Number(cells.Max()).Length;
        if (width * (digits + ", ".Length) > MaxRowWidth)
        {
            Write(name, cells);
            return;
        }

        Open(name, ElementType(cells));
        for (int row = 0; row * width < cells.Length; row++)
        {
            var rowCells = new ArraySegment<int>(cells, row * width, width);
            IEnumerable<string> entries = rowCells.Select(cell => Number(cell).PadLeft(digits));
            code.Line($"{string.Join(", ", entries)}, // {rowName} {Number(row)}");
        }

        code.Close("};");
    }

    public void Write(string name, ulong[] numbers)
    {
        Open(name, "ulong");
        WriteWrapped(numbers.Select(number => "0x" + number.ToString("X", CultureInfo.InvariantCulture)));
        code.Close("};");
    }

    /// <summary>Writes an array. A switch with a case for each name would take the compiler quadratic time.</summary>
    public void Write(string name, IEnumerable<string> texts)
    {
        code.Gap();
        code.Open($"{modifier} static readonly string[] {name} =");
        WriteWrapped(texts.Select(StringLiteral));
        code.Close("};");
    }

    /// <summary>Writes an array of <c>int</c>, for a table that is read once and not in a parse loop.</summary>
    public void WriteArray(string name, int[] numbers)
    {
        code.Gap();
        code.Open($"{modifier} static readonly int[] {name} =");
        WriteNumbers(numbers);
        code.Close("};");
    }

    /// <summary>Writes a method that reads a table.</summary>
    public void WriteLookup(string signature, string expression) =>
        code.Lines($"\n{Inline}\npublic int {signature} => {expression};");

    /// <summary>Writes a table, and the method that reads an element of it.</summary>
    public void WriteList(string method, string parameter, string name, int[] numbers)
    {
        WriteLookup($"{method}(int {parameter})", $"{name}[{parameter}]");
        Write(name, numbers);
    }

    private static bool IsByte(string type) => type is "byte" or "sbyte";

    /// <summary>The narrowest type that holds all the numbers.</summary>
    private static string ElementType(int[] numbers)
    {
        int min = 0;
        int max = 0;
        foreach (int number in numbers)
        {
            if (number < min) min = number;
            if (number > max) max = number;
        }

        return (min, max) switch
        {
            (0, <= byte.MaxValue) => "byte",
            ( >= sbyte.MinValue, <= sbyte.MaxValue) => "sbyte",
            (0, <= ushort.MaxValue) => "ushort",
            ( >= short.MinValue, <= short.MaxValue) => "short",
            _ => "int",
        };
    }

    private string SpanDeclaration(string name, string type) =>
        $"{modifier} static global::System.ReadOnlySpan<{type}> {name} => new {type}[]";

    private void Open(string name, string type)
    {
        code.Gap();
        if (IsByte(type))
        {
            code.Line(SpanDeclaration(name, type));
        }
        else
        {
            // Before .NET 7, and in a Debug build, a span of anything wider than a byte allocates each time it is read.
            code.Lines($"""
                #if NET7_0_OR_GREATER && !DEBUG
                {SpanDeclaration(name, type)}
                #else
                {modifier} static readonly {type}[] {name} =
                #endif
                """);
        }

        code.Open();
    }

    private void WriteWrapped(IEnumerable<string> elements)
    {
        string line = "";
        foreach (string element in elements)
        {
            if (line.Length > 0 && line.Length + element.Length > LineWidth)
            {
                code.Line(line.TrimEnd());
                line = "";
            }

            line += $"{element}, ";
        }

        if (line.Length > 0) code.Line(line.TrimEnd());
    }

    /// <summary>As <see cref="WriteWrapped"/>, but with no string for each number: a table can hold millions.</summary>
    [MethodImpl(Jit.Optimize)]
    private void WriteNumbers(int[] numbers)
    {
        var line = new char[LineWidth + "-2147483648, ".Length];
        int length = 0;
        for (int i = 0; i < numbers.Length; i++)
        {
            length = AppendNumber(line, length, numbers[i]);
            line[length++] = ',';
            line[length++] = ' ';
            if (length < LineWidth && i + 1 < numbers.Length) continue;
            code.Line(new string(line, 0, length - 1));
            length = 0;
        }
    }

    /// <summary>
    /// Puts a number after the first <paramref name="length"/> characters of a line, and returns the new length.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int AppendNumber(char[] line, int length, int number)
    {
        if (number < 0) line[length++] = '-';
        int rest = Math.Abs(number);
        int last = length;
        for (int higher = rest / 10; higher > 0; higher /= 10) last++;
        for (int at = last; at >= length; at--)
        {
            line[at] = (char)('0' + (rest % 10));
            rest /= 10;
        }

        return last + 1;
    }
}

namespace ParserBuild.Core.Emit;

/// <summary>Writes tables as data in the assembly, which costs nothing at start-up.</summary>
internal static class StaticData
{
    public static void Write(CodeWriter code, string name, int[] numbers)
    {
        Open(code, name, ElementType(numbers));
        code.Numbers(numbers);
        code.Close("};");
    }

    public static void Write(CodeWriter code, string name, ulong[] numbers)
    {
        const int PerLine = 6;
        Open(code, name, "ulong");
        for (int i = 0; i < numbers.Length; i += PerLine) code.Line(string.Join(" ", numbers.Skip(i).Take(PerLine).Select(number => FormattableString.Invariant($"0x{number:X},"))));
        code.Close("};");
    }

    public static void WriteLookup(CodeWriter code, string signature, string expression) => code.Lines($"\n{CSharp.Inline}\npublic int {signature} => {expression};");

    /// <summary>Writes a table, and the method that reads an element of it.</summary>
    public static void WriteList(CodeWriter code, string method, string parameter, string name, int[] numbers)
    {
        WriteLookup(code, $"{method}(int {parameter})", $"{name}[{parameter}]");
        Write(code, name, numbers);
    }

    private static void Open(CodeWriter code, string name, string type)
    {
        code.Gap();
        if (type is "byte" or "sbyte")
        {
            code.Line($"private static global::System.ReadOnlySpan<{type}> {name} => new {type}[]");
        }
        else
        {
            // Elsewhere, a span of anything wider than a byte allocates each time it is read.
            code.Lines($"""
                #if NET7_0_OR_GREATER && !DEBUG
                private static global::System.ReadOnlySpan<{type}> {name} => new {type}[]
                #else
                private static readonly {type}[] {name} =
                #endif
                """);
        }

        code.Open();
    }

    private static string ElementType(int[] numbers)
    {
        int least = 0;
        int most = 0;
        foreach (int number in numbers)
        {
            if (number < least) least = number;
            if (number > most) most = number;
        }

        return (least, most) switch
        {
            (0, <= byte.MaxValue) => "byte",
            ( >= sbyte.MinValue, <= sbyte.MaxValue) => "sbyte",
            (0, <= ushort.MaxValue) => "ushort",
            ( >= short.MinValue, <= short.MaxValue) => "short",
            _ => "int",
        };
    }
}

namespace ParserBuild.Core.Emit;

/// <summary>Writes tables as data in the assembly, which costs nothing at start-up.</summary>
internal static class StaticData
{
    public static void Write(CodeWriter code, string name, int[] numbers)
    {
        string type = ElementType(numbers);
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
        code.Numbers(numbers);
        code.Close("};");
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

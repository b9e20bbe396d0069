using System.Text.RegularExpressions;

namespace Benchmarks.Measuring;

/// <summary>Adds up the sizes of the arrays of numbers in a generated parser.</summary>
internal static class TableBytes
{
    private const string CSharpArray = @"ReadOnlySpan<(?<type>\w+)> \w+ => new \w+\[\][^{]*\{(?<items>[^}]*)\}";

    // yyrline is left out, since only Bison's debugging code uses it.
    private const string CArray = @"static const yytype_(?<type>\w+) (?!yyrline)\w+\[\] =\s*\{(?<items>[^}]*)\}";

    public static long InCSharp(string[] files) => Sum(files, CSharpArray);

    public static long InC(string file) => Sum([file], CArray);

    private static long Sum(string[] files, string arrayPattern)
    {
        long bytes = files.SelectMany(file => Regex.Matches(File.ReadAllText(file), arrayPattern)).Sum(SizeOf);
        return bytes > 0 ? bytes : throw new BenchmarkException($"No table was found in {string.Join(", ", files)}.");
    }

    private static long SizeOf(Match array)
    {
        long length = array.Groups["items"].Value.Split(',').Count(item => !string.IsNullOrWhiteSpace(item));
        return length * SizeOf(array.Groups["type"].Value);
    }

    private static int SizeOf(string type) => type switch
    {
        "byte" or "sbyte" or "int8" or "uint8" => 1,
        "short" or "ushort" or "int16" or "uint16" => 2,
        "int" or "uint" => 4,
        "long" or "ulong" => 8,
        _ => throw new BenchmarkException($"The size of '{type}' is not known."),
    };
}

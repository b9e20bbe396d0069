namespace ParserBuild.Core.Output.CSharp;

/// <summary>Writes a class that holds the bytes of a table file, and loads them into its field <c>Grammar</c>.</summary>
internal static class EmbeddedFile
{
    // Text compiles faster than numbers, but all the string literals of an assembly share 16 MB.
    private const int MaxBytesAsText = 256 * 1024;
    private const int BytesPerLine = 90;

    /// <param name="type">The runtime's class, whose <c>Load</c> takes the bytes or their base 64.</param>
    /// <param name="arguments">Any further arguments, each after a comma.</param>
    public static void Write(CodeWriter code, string name, string type, byte[] file, string arguments = "")
    {
        string load = $"public static readonly {type} Grammar = {type}.Load(";
        code.OpenMachinery($"private static class {name}");

        // With a static constructor, .NET loads the file at its first use and no sooner.
        code.Line($"static {name}() {{ }}");
        code.Gap();
        if (file.Length <= MaxBytesAsText)
        {
            code.Line($"{load}@\"");
            for (int start = 0; start < file.Length; start += BytesPerLine)
            {
                code.Directive(Convert.ToBase64String(file, start, Math.Min(BytesPerLine, file.Length - start)));
            }

            code.Line($"\"{arguments});");
        }
        else
        {
            code.Line($"{load}Bytes.ToArray(){arguments});");
            new StaticData(code).Write("Bytes", Array.ConvertAll(file, value => (int)value));
        }

        code.Close();
    }
}

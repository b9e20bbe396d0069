using ParserBuild.Core.Common.UserCode;

namespace ParserBuild.Hosting;

/// <summary>
/// The C# files that are compiled with a parser. They are read at most once, and only if the generator asks for their types.
/// </summary>
internal sealed class ProjectSources(Func<IEnumerable<string>> listPaths)
{
    private DeclaredTypes? _types;

    public bool WereRead => _types is not null;

    /// <summary>The C# files in a grammar's folder. The tool uses these, since it knows no project.</summary>
    public static ProjectSources Beside(string grammar) =>
        new(() => Directory.EnumerateFiles(Path.GetDirectoryName(FilePaths.Full(grammar))!, "*.cs"));

    public DeclaredTypes ReadTypes() => _types ??= new DeclaredTypes(listPaths().Select(TextOf));

    private static string TextOf(string path)
    {
        try
        {
            return InputFile.Read(path).Decode(warn: _ => { }).Text;
        }
        catch (HostException)
        {
            // Another target may yet write the file. If none does, the compiler will say so.
            return "";
        }
    }
}

using System.Reflection;
using ParserBuild.Core.Common.Text;

namespace ParserBuild.Tasks;

/// <summary>The source files of the runtime, which this assembly carries for <c>ParserBuildEmbedRuntime</c>.</summary>
internal static class RuntimeSources
{
    /// <summary>The file that they are joined into. It cannot clash with a parser, whose name ends in <c>.g.cs</c>.</summary>
    public const string OutputName = "ParserBuild.Runtime.embedded.cs";

    public static IEnumerable<SourceFile> Read()
    {
        Assembly assembly = typeof(RuntimeSources).Assembly;
        foreach (string name in assembly.GetManifestResourceNames().OrderBy(name => name, StringComparer.Ordinal))
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(name));
            yield return new SourceFile(name, reader.ReadToEnd());
        }
    }
}

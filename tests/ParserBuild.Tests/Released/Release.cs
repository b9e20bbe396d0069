using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;

namespace ParserBuild.Tests.Released;

/// <summary>What release 0.1.0 wrote, and its runtime. Users hold such files, so none of them may ever be made again.</summary>
internal static class Release
{
    public static string RuntimePath => PathOf("code", "ParserBuild.Runtime.dll");

    public static MetadataReference[] Runtime { get; } = [MetadataReference.CreateFromFile(RuntimePath)];

    public static string PathOf(string folder, string name = "") =>
        Path.Combine(Repository.Root, "tests", "ParserBuild.Tests", "Cases", "released", "0.1.0", folder, name);

    /// <summary>Gives its assemblies the released runtime whatever version they ask for, as .NET Framework would.</summary>
    public sealed class LoadContext : AssemblyLoadContext
    {
        protected override Assembly Load(AssemblyName assemblyName) =>
            assemblyName.Name == "ParserBuild.Runtime" ? LoadFromAssemblyPath(RuntimePath) : null;
    }
}

using System.IO.Compression;
using System.Xml.Linq;

namespace ParserBuild.BuildTests.Support;

/// <summary>The packages of this checkout, packed once for all the tests of a run.</summary>
internal static class Feed
{
    /// <summary>No release has it, so the usual package folder cannot supply an older copy.</summary>
    public const string Version = "0.0.1-test";

    public const string AssemblyVersion = "0.0.1.0";

    private static readonly string Root = Path.Combine(AppContext.BaseDirectory, "feed");
    private static readonly Lazy<string> Packed = new(Pack);

    public static string Folder => Packed.Value;

    /// <summary>Where restore unpacks them.</summary>
    public static string PackageFolder { get; } = Path.Combine(Root, "packages");

    public static string PathOf(string id) => Path.Combine(Folder, $"{id}.{Version}.nupkg");

    public static string[] FilesIn(string package)
    {
        using ZipArchive archive = ZipFile.OpenRead(package);
        return [.. archive.Entries.Select(entry => entry.FullName).Order(StringComparer.Ordinal)];
    }

    public static byte[] Read(string package, string file)
    {
        using ZipArchive archive = ZipFile.OpenRead(package);
        using Stream entry = archive.Entries.Single(entry => entry.FullName == file).Open();
        using var bytes = new MemoryStream();
        entry.CopyTo(bytes);
        return bytes.ToArray();
    }

    public static string[] DependenciesOf(string package)
    {
        using ZipArchive archive = ZipFile.OpenRead(package);
        using Stream manifest = archive.Entries.Single(entry => entry.Name.EndsWith(".nuspec", StringComparison.Ordinal)).Open();
        var dependencies = XDocument.Load(manifest).Descendants().Where(node => node.Name.LocalName == "dependency");
        return [.. dependencies.Select(node => (string)node.Attribute("id")).Distinct()];
    }

    private static string Pack()
    {
        string folder = Path.Combine(Root, "nupkg");
        foreach (string old in new[] { folder, PackageFolder }.Where(Directory.Exists)) Directory.Delete(old, recursive: true);

        // An artifacts path of its own leaves alone the assemblies that other tests are running.
        string artifacts = Path.Combine(Root, "artifacts");
        string[] options = ["--output", folder, "--artifacts-path", artifacts, $"-p:Version={Version}", "-p:RunAnalyzers=false"];
        Dotnet.Run(Repository.Root, ["pack", "ParserBuild.sln", .. options]).EnsureSuccess();
        return folder;
    }
}

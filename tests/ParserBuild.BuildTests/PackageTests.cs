using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text;

namespace ParserBuild.BuildTests;

public class PackageTests
{
    [Fact]
    public void The_solution_packs_four_packages()
    {
        string[] packages = ["ParserBuild", "ParserBuild.Cli", "ParserBuild.Runtime", "ParserBuild.Templates"];
        Assert.Equal(packages.Select(Feed.PathOf), Directory.GetFiles(Feed.Folder).Order(StringComparer.Ordinal));
        Assert.Equal(["ParserBuild.Runtime"], Feed.DependenciesOf(Feed.PathOf("ParserBuild")));
        Assert.Equal(
            [
                "build/ParserBuild.Pack.targets",
                "build/ParserBuild.References.targets",
                "build/ParserBuild.Watch.targets",
                "build/ParserBuild.targets",
                "buildMultiTargeting/ParserBuild.targets",
                "tasks/ParserBuild.Core.dll",
                "tasks/ParserBuild.Tasks.dll",
            ],
            Feed.FilesIn(Feed.PathOf("ParserBuild")).Where(path => Path.GetExtension(path) is ".dll" or ".targets"));
        Assert.Equal(
            ["lib/net8.0/ParserBuild.Runtime.dll", "lib/netstandard2.0/ParserBuild.Runtime.dll"],
            Feed.FilesIn(Feed.PathOf("ParserBuild.Runtime")).Where(path => Path.GetExtension(path) == ".dll"));
    }

    /// <summary>
    /// MSBuild on .NET Framework binds only what it ships, in the versions that it ships. Its own assemblies have been
    /// 15.1.0.0 in every release since Visual Studio 2017.
    /// </summary>
    [Theory]
    [InlineData("ParserBuild.Core", "netstandard 2.0.0.0")]
    [InlineData(
        "ParserBuild.Tasks",
        "Microsoft.Build.Framework 15.1.0.0",
        "Microsoft.Build.Utilities.Core 15.1.0.0",
        "ParserBuild.Core " + Feed.AssemblyVersion,
        "netstandard 2.0.0.0")]
    public void The_task_refers_only_to_what_every_m_s_build_can_bind(string name, params string[] allowed)
    {
        using var assembly = new PEReader(new MemoryStream(Feed.Read(Feed.PathOf("ParserBuild"), $"tasks/{name}.dll")));
        MetadataReader metadata = assembly.GetMetadataReader();

        IEnumerable<string> references = metadata.AssemblyReferences.Select(metadata.GetAssemblyReference)
            .Select(reference => $"{metadata.GetString(reference.Name)} {reference.Version}");

        Assert.Equal(allowed, references.Order(StringComparer.Ordinal));
    }

    [Fact]
    public void Every_package_has_a_readme_and_symbols_and_no_path_of_the_checkout()
    {
        List<string> assemblies = [];
        foreach (string package in Directory.GetFiles(Feed.Folder))
        {
            Assert.Contains("README.md", Feed.FilesIn(package));
            foreach (string file in Feed.FilesIn(package))
            {
                byte[] bytes = Feed.Read(package, file);
                string text = Encoding.UTF8.GetString(bytes);
                Assert.DoesNotContain(Repository.Root + Path.DirectorySeparatorChar, text, StringComparison.Ordinal);
                bool isOurs = Path.GetFileName(file).StartsWith("ParserBuild.", StringComparison.Ordinal);
                if (!isOurs || Path.GetExtension(file) != ".dll") continue;

                using var assembly = new PEReader(new MemoryStream(bytes));
                using MetadataReaderProvider provider = assembly.ReadEmbeddedPortablePdbDebugDirectoryData(
                    assembly.ReadDebugDirectory().Single(entry => entry.Type == DebugDirectoryEntryType.EmbeddedPortablePdb));
                MetadataReader symbols = provider.GetMetadataReader();
                Assert.All(symbols.Documents, document => Assert.StartsWith("/_", symbols.GetString(symbols.GetDocument(document).Name)));
                assemblies.Add(Path.GetFileNameWithoutExtension(file));
            }
        }

        Assert.Equal(["ParserBuild.Cli", "ParserBuild.Core", "ParserBuild.Runtime", "ParserBuild.Tasks"], assemblies.Distinct().Order());
        Assert.Contains("lib/net8.0/ParserBuild.Runtime.xml", Feed.FilesIn(Feed.PathOf("ParserBuild.Runtime")));
    }

    [Fact]
    public void The_template_gives_a_language_that_runs_and_passes_its_tests()
    {
        // A name that is no C# name.
        using var project = new UserProject(folder: "my-lang");
        File.Delete(project.PathOf("App.csproj"));
        string[] hive = ["--debug:custom-hive", project.PathOf("../hive")];
        Dotnet.Run(project.Folder, ["new", "install", Feed.PathOf("ParserBuild.Templates"), .. hive]).EnsureSuccess();
        Dotnet.Run(project.Folder, ["new", "parserbuild", .. hive]).EnsureSuccess();

        Assert.Matches(@"Failed: +0, Passed: +5,", project.Run("test").SucceedsWithoutWarnings().Output);
        Assert.Equal("14", Dotnet.Run(project.Folder, "run", "--no-build", "--", "let x = 3 + 4; 2 * x").EnsureSuccess().Output.Trim());
    }

    [Fact]
    public void The_installed_tool_writes_code_that_needs_only_the_runtime()
    {
        using var project = new UserProject();
        project.Define("", UserProject.Executable, $"""<PackageReference Include="ParserBuild.Runtime" Version="{Feed.Version}" />""");
        project.Write("Calc.y", Sources.Calc);
        project.Write("Program.cs", Sources.Program);
        string[] options = ["--version", Feed.Version, "--tool-path", "../tool", "--source", Feed.Folder];
        Dotnet.Run(project.Folder, ["tool", "install", "ParserBuild.Cli", .. options]).EnsureSuccess();

        string tool = project.PathOf("../tool/parserbuild");
        Command.Run(tool, ["generate", "Calc.y", "-o", "Generated", "--namespace", "App"], project.Folder).EnsureSuccess();

        project.Build().SucceedsWithoutWarnings();
        Assert.Equal("14", project.Execute("2*(3+4)"));
    }
}

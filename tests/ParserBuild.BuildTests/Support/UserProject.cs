using System.Security;

namespace ParserBuild.BuildTests.Support;

/// <summary>A project outside the checkout that references the packed ParserBuild, as a user's does.</summary>
internal sealed class UserProject : IDisposable
{
    public const string AllGrammars = """<Grammar Include="**/*.y" />""";
    public const string Executable = "<OutputType>Exe</OutputType>";
    public const string Reference = $"""<PackageReference Include="ParserBuild" Version="{Feed.Version}" />""";

    /// <summary>Where the outputs go by default, from the project's folder.</summary>
    public const string Outputs = "obj/Debug/net10.0/ParserBuild/";

    private readonly TempFolder _temp = new();
    private bool _isRestored;

    public UserProject(string items = AllGrammars, string properties = "", string folder = "App")
    {
        Folder = _temp.PathOf(folder);
        string usualPackages = SecurityElement.Escape((string)AppContext.GetData("UsualPackageFolder"));
        _temp.Write("Directory.Build.props", $"""
            <Project>
              <PropertyGroup>
                <RestoreSources>{SecurityElement.Escape(Feed.Folder)}</RestoreSources>
                <RestorePackagesPath>{SecurityElement.Escape(Feed.PackageFolder)}</RestorePackagesPath>
                <RestoreAdditionalProjectFallbackFolders>{usualPackages}</RestoreAdditionalProjectFallbackFolders>
                <NuGetAudit>false</NuGetAudit>
                <UseAppHost>false</UseAppHost>
                <RunAnalyzers>false</RunAnalyzers>
              </PropertyGroup>
            </Project>
            """);
        Define(items, properties);
    }

    public string Folder { get; }

    /// <summary>Writes the project file. After a change to what it references, call <see cref="Run"/> with "restore".</summary>
    public void Define(string items, string properties = "", string reference = Reference, string targets = "") => Write("App.csproj", $"""
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup>
            {(properties.Contains("<TargetFramework", StringComparison.Ordinal) ? "" : "<TargetFramework>net10.0</TargetFramework>")}
            <Nullable>enable</Nullable>
            {properties}
          </PropertyGroup>
          <ItemGroup>
            {reference}
            {items}
          </ItemGroup>
          {targets}
        </Project>
        """);

    public string PathOf(string name) => Path.GetFullPath(Path.Combine(Folder, name));

    public string Write(string name, string text) => _temp.Write(PathOf(name), text);

    public string Read(string name) => File.ReadAllText(PathOf(name));

    /// <summary>The files below a folder of the project, by their paths from it.</summary>
    public string[] FilesIn(string folder) =>
    [
        .. Directory.GetFiles(PathOf(folder), "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(PathOf(folder), path).Replace('\\', '/'))
            .Order(StringComparer.Ordinal),
    ];

    public BuildLog Build(params string[] options)
    {
        string[] restore = _isRestored ? ["--no-restore"] : [];
        _isRestored = true;
        return Run("build", [.. restore, .. options]);
    }

    /// <summary>Runs a command of <c>dotnet</c> that runs MSBuild.</summary>
    public BuildLog Run(string command, params string[] options) => RunUnder([], command, options);

    /// <param name="launcher">A program with its arguments, such as <c>env</c>, that is to start <c>dotnet</c>.</param>
    public BuildLog RunUnder(string[] launcher, string command, params string[] options)
    {
        string log = _temp.PathOf($"{Guid.NewGuid()}.binlog");
        string[] line = [.. launcher, "dotnet", command, "-tl:off", $"-bl:{log};ProjectImports=None", .. options];
        return new BuildLog(Command.Run(line[0], line[1..], Folder, environment: Dotnet.Variables), log);
    }

    /// <summary>What the built program prints.</summary>
    public string Execute(string argument, string program = "bin/Debug/net10.0/App.dll") =>
        Dotnet.Run(Folder, PathOf(program), argument).EnsureSuccess().Output.Trim();

    public void Dispose() => _temp.Dispose();
}

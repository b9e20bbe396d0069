namespace ParserBuild.BuildTests;

public class PackageTests
{
    [Fact]
    public void TheSolutionPacksThreePackages()
    {
        Assert.Equal(
            [Feed.PathOf("ParserBuild"), Feed.PathOf("ParserBuild.Cli"), Feed.PathOf("ParserBuild.Runtime")],
            Directory.GetFiles(Feed.Folder).Order(StringComparer.Ordinal));
        Assert.Equal(["ParserBuild.Runtime"], Feed.DependenciesOf(Feed.PathOf("ParserBuild")));
        Assert.Equal(
            ["build/ParserBuild.targets", "tasks/ParserBuild.Core.dll", "tasks/ParserBuild.Tasks.dll"],
            Feed.FilesIn(Feed.PathOf("ParserBuild")).Where(path => Path.GetExtension(path) is ".dll" or ".targets"));
        Assert.Equal(
            ["lib/net8.0/ParserBuild.Runtime.dll", "lib/netstandard2.0/ParserBuild.Runtime.dll"],
            Feed.FilesIn(Feed.PathOf("ParserBuild.Runtime")).Where(path => Path.GetExtension(path) == ".dll"));
    }

    [Fact]
    public void ALibraryCannotBePackedWithoutItsDependencyOnTheRuntime()
    {
        const string Private = $"""<PackageReference Include="ParserBuild" Version="{Feed.Version}" PrivateAssets="all" />""";
        const string Runtime = $"""<PackageReference Include="ParserBuild.Runtime" Version="{Feed.Version}" />""";
        using var project = new UserProject();
        project.Write("Calc.y", Sources.Calc);
        BuildLog Pack(string references)
        {
            project.Define(UserProject.AllGrammars, "<Version>1.0.0-test</Version>", references);
            return project.Run("pack", "--output", "bin");
        }

        Pack(UserProject.Reference).SucceedsWithoutWarnings();
        Assert.Equal(["ParserBuild"], Feed.DependenciesOf(project.PathOf("bin/App.1.0.0-test.nupkg")));

        Assert.Equal("PB5008", Assert.Single(Pack(Private).Fails().Errors).Code);

        Pack(Private + Runtime).SucceedsWithoutWarnings();
        Assert.Equal(["ParserBuild.Runtime"], Feed.DependenciesOf(project.PathOf("bin/App.1.0.0-test.nupkg")));
    }

    [Fact]
    public void TheInstalledToolWritesCodeThatNeedsOnlyTheRuntime()
    {
        using var project = new UserProject();
        project.Define("", UserProject.Executable, $"""<PackageReference Include="ParserBuild.Runtime" Version="{Feed.Version}" />""");
        project.Write("Calc.y", Sources.Calc);
        project.Write("Program.cs", Sources.Program);
        Dotnet.Run(project.Folder, "tool", "install", "ParserBuild.Cli", "--version", Feed.Version, "--tool-path", "../tool", "--source", Feed.Folder).EnsureSuccess();

        Command.Run(project.PathOf("../tool/parserbuild"), ["generate", "Calc.y", "-o", "Generated", "--namespace", "App"], project.Folder).EnsureSuccess();

        project.Build().SucceedsWithoutWarnings();
        Assert.Equal("14", project.Execute("2*(3+4)"));
    }
}

namespace ParserBuild.BuildTests;

/// <summary>References to ParserBuild that leave out some of its assets, and so some of the runtime's.</summary>
public class ReferenceTests
{
    private const string RuntimeReference = $"""<PackageReference Include="ParserBuild.Runtime" Version="{Feed.Version}" />""";

    [Fact]
    public void A_global_reference_serves_a_library_and_a_program_without_a_grammar()
    {
        using var project = new UserProject();
        project.Define("""<ProjectReference Include="../Syntax/Syntax.csproj" />""", UserProject.Executable, reference: "");
        project.Write("Program.cs", Sources.Program);
        project.Write("../Syntax/Calc.y", Sources.Calc);
        project.Write("../Syntax/Words.y", "%token <string> WORD /[a-z]+/\n%%\ns : WORD+ ;\n");
        project.Write("../Syntax/Syntax.csproj", """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFrameworks>net10.0;netstandard2.0</TargetFrameworks>
                <LangVersion>9</LangVersion>
              </PropertyGroup>
              <ItemGroup><Grammar Include="*.y" Namespace="App" Visibility="public" /></ItemGroup>
            </Project>
            """);
        project.Write("../Directory.Packages.props", $"""
            <Project>
              <PropertyGroup><ManagePackageVersionsCentrally>true</ManagePackageVersionsCentrally></PropertyGroup>
              <ItemGroup><GlobalPackageReference Include="ParserBuild" Version="{Feed.Version}" /></ItemGroup>
            </Project>
            """);

        project.Run("build", "../Syntax").SucceedsWithoutWarnings();
        project.Build().SucceedsWithoutWarnings();

        Assert.Equal("14", project.Execute("2*(3+4)"));
        project.Build().DidNothing();

        // Such a reference is private, so a package would lack its dependency.
        Assert.All(project.Run("pack", "../Syntax", "-c", "Debug").Fails().Errors, error => Assert.Equal("PB5008", error.Code));
    }

    [Theory]
    [InlineData("""PrivateAssets="all" IncludeAssets="runtime; build; native; contentfiles; analyzers; buildtransitive" """)]
    [InlineData("""ExcludeAssets="compile" """)]
    public void A_reference_without_compile_assets_builds(string assets)
    {
        using UserProject project = Calculator(assets);

        project.Build().SucceedsWithoutWarnings();

        Assert.Equal("14", project.Execute("2*(3+4)"));
    }

    [Theory]
    [InlineData("""IncludeAssets="build" """, "PB5013", true)]
    [InlineData("""ExcludeAssets="runtime" """, "PB5014", false)]
    public void A_reference_without_runtime_assets_gets_one_diagnostic_whose_cure_works(string assets, string code, bool fails)
    {
        using UserProject project = Calculator(assets);

        BuildLog build = project.Build();

        Finding finding = Assert.Single(fails ? build.Fails().Errors : build.Succeeds().Warnings);
        Assert.Equal((code, "App.csproj"), (finding.Code, finding.FileName));
        Assert.Contains("add a plain PackageReference to ParserBuild.Runtime", finding.Text);

        project.Define(UserProject.AllGrammars, UserProject.Executable, ReferenceWith(assets) + RuntimeReference);
        project.Run("build").SucceedsWithoutWarnings();
        Assert.Equal("14", project.Execute("2*(3+4)"));
    }

    [Fact]
    public void A_library_may_leave_the_runtime_to_its_host()
    {
        using var project = new UserProject();
        project.Define(UserProject.AllGrammars, reference: ReferenceWith("""ExcludeAssets="runtime" """));
        project.Write("Calc.y", Sources.Calc);

        Assert.Equal(["Calc.y"], project.Build().SucceedsWithoutWarnings().Generated);
    }

    private static string ReferenceWith(string assets) => UserProject.Reference.Replace("/>", $"{assets}/>");

    private static UserProject Calculator(string assets)
    {
        var project = new UserProject();
        project.Define(UserProject.AllGrammars, UserProject.Executable, ReferenceWith(assets));
        project.Write("Calc.y", Sources.Calc);
        project.Write("Program.cs", Sources.Program);
        return project;
    }
}

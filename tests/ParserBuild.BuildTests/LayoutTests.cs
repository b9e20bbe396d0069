namespace ParserBuild.BuildTests;

public class LayoutTests
{
    [Fact]
    public void One_file_name_works_in_many_folders_under_an_awkward_path()
    {
        using var project = new UserProject(
            UserProject.AllGrammars + """
                <Grammar Include="../one/Calc.y" Link="Calc.y" Namespace="One" />
                <Grammar Include="../two/Calc.y" Link="Two/Calc.y" Reports="none" />
                """,
            UserProject.Executable,
            folder: "my café (x86) @home/App");
        string[] grammars = ["Calc.y", "Inner/Calc.y", "it's 100% (odd) @a/Calc.y", "../one/Calc.y", "../two/Calc.y"];
        foreach (string name in grammars) project.Write(name, Sources.Calc);
        project.Write("Parser.y", Sources.Tiny);
        project.Write("Program.cs", Sources.Program);
        project.Write("Uses.cs", Sources.Using("App.Inner.CalcParser", "One.CalcParser", "App.Two.CalcParser", "App.Parser"));

        Assert.Equal(6, project.Build().SucceedsWithoutWarnings().Generated.Length);
        Assert.Equal("7", project.Execute("1+2*3"));
        Assert.Equal(4, project.FilesIn("obj").Count(path => Path.GetFileName(path) == "Calc.output"));
        project.Build().DidNothing();
        project.Run("clean").Succeeds();
        Assert.Empty(project.FilesIn(UserProject.Outputs));
    }

    [Fact]
    public void A_linked_grammar_takes_its_namespace_from_the_pattern_that_finds_it()
    {
        using var project = new UserProject("""<Grammar Include="../shared/**/*.y" LinkBase="Syntax" />""");
        project.Write("../shared/Sql/Query.y", Sources.Tiny);
        project.Write("Uses.cs", Sources.Using("App.Syntax.Sql.QueryParser"));
        project.Build().Succeeds();

        project.Define("""<Grammar Include="../shared/Sql/*.y" LinkBase="Syntax" />""");
        project.Write("Uses.cs", Sources.Using("App.Syntax.QueryParser"));
        Assert.Equal(["../shared/Sql/Query.y"], project.Build().Succeeds().Generated);
    }

    [Fact]
    public void Two_checkouts_give_the_same_assembly()
    {
        Assert.Equal(AssemblyBuiltIn("here"), AssemblyBuiltIn("somewhere/else"));

        static byte[] AssemblyBuiltIn(string checkout)
        {
            using var project = new UserProject(
                UserProject.AllGrammars + """<Grammar Include="../Linked.y" />""",
                "<PathMap>$([System.IO.Path]::GetDirectoryName($(MSBuildProjectDirectory)))=/source</PathMap>",
                checkout + "/App");
            project.Write("Calc.y", Sources.Calc);
            project.Write("../Linked.y", Sources.Calc);
            project.Build().Succeeds();
            return File.ReadAllBytes(project.PathOf("bin/Debug/net10.0/App.dll"));
        }
    }

    [Fact]
    public void An_artifacts_path_takes_every_output()
    {
        using var project = new UserProject(properties: UserProject.Executable);
        project.Write("Calc.y", Sources.Calc);
        project.Write("Program.cs", Sources.Program);

        project.Build("--artifacts-path", project.PathOf("../out")).SucceedsWithoutWarnings();

        Assert.Equal("7", project.Execute("1+2*3", "../out/bin/App/debug/App.dll"));
        Assert.Equal(["App.csproj", "Calc.y", "Program.cs"], project.FilesIn("."));
    }

    [Fact]
    public void Generated_code_can_be_copied_into_source_control()
    {
        using var project = new UserProject();
        project.Define(UserProject.AllGrammars + """<Compile Remove="Generated/**" />""", targets: """
            <Target Name="CopyParsers" AfterTargets="GenerateParsers">
              <Copy SourceFiles="@(GeneratedParser)" DestinationFolder="Generated" SkipUnchangedFiles="true" />
            </Target>
            """);
        project.Write("Calc.y", Sources.Calc);
        project.Build().SucceedsWithoutWarnings();

        File.Delete(project.PathOf("Generated/Calc.g.cs"));
        project.Build().DidNothing();
        Assert.Equal(project.Read(UserProject.Outputs + "Calc.g.cs"), project.Read("Generated/Calc.g.cs"));
    }
}

namespace ParserBuild.BuildTests;

public class IncrementalTests
{
    [Fact]
    public void Only_an_edited_grammar_is_regenerated_and_only_changed_code_is_compiled()
    {
        using var project = new UserProject(properties: UserProject.Executable);
        project.Write("Calc.y", Sources.Calc);
        project.Write("Other.y", Sources.Tiny);
        project.Write("Program.cs", Sources.Program);

        Assert.Equal(["Calc.y", "Other.y"], project.Build().SucceedsWithoutWarnings().Generated);
        Assert.Equal("14", project.Execute("2*(3+4)"));
        Assert.Contains("State 0", project.Read(UserProject.Outputs + "Calc.output"));
        IEnumerable<string> sources = project.FilesIn(".").Where(path => path.Split('/')[0] is not ("bin" or "obj"));
        Assert.Equal(["App.csproj", "Calc.y", "Other.y", "Program.cs"], sources);
        project.Build().DidNothing();

        string code = project.PathOf(UserProject.Outputs + "Calc.g.cs");
        DateTime written = File.GetLastWriteTimeUtc(code);
        project.Write("Calc.y", Sources.Calc + "// A comment.\n");
        BuildLog afterComment = project.Build().Succeeds();
        Assert.Equal(["Calc.y"], afterComment.Generated);
        Assert.False(afterComment.Compiled);
        Assert.Equal(written, File.GetLastWriteTimeUtc(code));

        // An older file, as a backup or an archive gives.
        File.SetLastWriteTimeUtc(project.Write("Calc.y", Sources.Calc.Replace("$1 + $3", "$1 - $3")), written.AddYears(-1));
        Assert.Equal(["Calc.y"], project.Build().Succeeds().Generated);
        Assert.Equal("-2", project.Execute("2*(3+4)"));
    }

    [Fact]
    public void Changed_metadata_outputs_and_generator_each_regenerate()
    {
        using var project = new UserProject();
        Array.ForEach(["A.y", "B.y", "C.y", "D.y"], name => project.Write(name, Sources.Tiny));
        project.Run("restore").Succeeds();

        // A copy, since the other tests share the package's own.
        string generator = Directory.CreateDirectory(project.PathOf("../generator/")).FullName;
        foreach (string file in Directory.GetFiles(Path.Combine(Feed.PackageFolder, "parserbuild", Feed.Version, "tasks")))
        {
            File.Copy(file, Path.Combine(generator, Path.GetFileName(file)));
        }

        string[] Regenerated() =>
            project.Run("msbuild", "-t:GenerateParsers", $"-p:_ParserBuildTaskFolder={generator}").Succeeds().Generated;
        Assert.Equal(4, Regenerated().Length);

        // Only the case differs from the default.
        project.Define(UserProject.AllGrammars + """<Grammar Update="A.y" ClassName="Aparser" />""");
        Assert.Equal(["A.y"], Regenerated());
        Assert.Contains("class Aparser", project.Read(UserProject.Outputs + "A.g.cs"));

        File.Delete(project.PathOf(UserProject.Outputs + "B.g.cs"));
        File.Delete(project.PathOf(UserProject.Outputs + "C.output"));
        project.Write(UserProject.Outputs + "D.g.cs", "// Edited by hand.");
        Assert.Equal(["B.y", "C.y", "D.y"], Regenerated());
        Assert.Contains("class DParser", project.Read(UserProject.Outputs + "D.g.cs"));

        File.SetLastWriteTimeUtc(Path.Combine(generator, "ParserBuild.Core.dll"), DateTime.UtcNow);
        Assert.Equal(4, Regenerated().Length);
        Assert.Empty(Regenerated());
    }

    [Fact]
    public void Removing_a_grammar_or_cleaning_leaves_nothing_behind()
    {
        using var project = new UserProject();
        project.Write("Kept.y", Sources.Tiny);
        string removed = project.Write("Removed.y", Sources.Tiny);
        bool IsInAssembly(string name) => project.Read("bin/Debug/net10.0/App.dll").Contains(name, StringComparison.Ordinal);
        project.Build().Succeeds();
        Assert.True(IsInAssembly("RemovedParser"));

        File.Delete(removed);
        Assert.Empty(project.Build().Succeeds().Generated);
        Assert.False(IsInAssembly("RemovedParser"));
        Assert.True(IsInAssembly("KeptParser"));
        Assert.DoesNotContain(project.FilesIn("obj"), path => path.Contains("Removed", StringComparison.Ordinal));

        // The listing of a failed build is cleaned too.
        project.Write("Failing.y", Sources.Ambiguous);
        project.Build().Fails();
        Assert.Contains("Failing.output", project.FilesIn(UserProject.Outputs));
        project.Run("clean").Succeeds();
        Assert.Empty(project.FilesIn(UserProject.Outputs));
    }
}

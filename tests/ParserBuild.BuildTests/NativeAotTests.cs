namespace ParserBuild.BuildTests;

public class NativeAotTests
{
    [FactWith(Needs.Gcc)]
    public void The_json_sample_publishes_without_a_trim_warning_and_runs()
    {
        // The root makes the compiler check all of the runtime, and not only what the sample calls. It may have to be downloaded.
        const string Root = """<TrimmerRootAssembly Include="ParserBuild.Runtime" />""";
        using var project = new UserProject(UserProject.AllGrammars + Root, UserProject.Executable + """
            <RootNamespace>Json</RootNamespace>
            <ImplicitUsings>enable</ImplicitUsings>
            <PublishAot>true</PublishAot>
            <RunAnalyzers>true</RunAnalyzers>
            <RestoreAdditionalProjectSources>$(RestoreSources)</RestoreAdditionalProjectSources>
            <RestoreSources></RestoreSources>
            """);
        string[] sample = Directory.GetFiles(Path.Combine(Repository.Root, "samples", "Json"));
        foreach (string file in sample.Where(file => Path.GetExtension(file) is ".cs" or ".y"))
        {
            project.Write(Path.GetFileName(file), File.ReadAllText(file));
        }

        project.Run("publish", "--output", "native").SucceedsWithoutWarnings();

        string program = project.PathOf("native/App");
        Assert.DoesNotContain(project.FilesIn("native"), file => file.EndsWith(".dll", StringComparison.Ordinal));
        Assert.Equal("""{"a":[1,true]}""", Command.Run(program, [], input: """{ "a": [1, true] }""").EnsureSuccess().Output.Trim());
        CommandResult rejection = Command.Run(program, [], input: "[1,]");
        Assert.Equal(1, rejection.ExitCode);
        Assert.StartsWith("<stdin>:1:4: ", rejection.Error);
    }
}

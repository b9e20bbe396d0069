using System.Diagnostics;

namespace ParserBuild.BuildTests;

/// <summary>One project of twenty grammars goes through every mishap, because each build takes seconds. Only the last compiles.</summary>
public sealed class FaultTests : IDisposable
{
    private const string Generate = "-t:GenerateParsers";

    private static readonly DateTime FirstSaved = new(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc);
    private static readonly string[] Folders = ["a b", "é😀", "a;b", "100%41", "c#", "it's"];
    private static readonly string[] Grammars =
        [.. Enumerable.Range(0, 20).Select(i => $"{Folders[i % Folders.Length]}/Item{i}.y").Order(StringComparer.Ordinal)];

    private readonly UserProject _project = new(folder: "C# isn't 100% café/App");

    public void Dispose() => _project.Dispose();

    [FactWith(Needs.Linux)]
    public async Task No_mishap_leaves_a_parser_that_a_later_build_wrongly_trusts()
    {
        const string Items = """<Grammar Include="**/*.y" Namespace="All" Algorithm="IELR" Visibility="INTERNAL" Reports="TEXT" />""";
        _project.Define(Items, UserProject.Executable, targets: """
            <Target Name="Twice">
              <ItemGroup>
                <Lane Include="App.csproj" AdditionalProperties="Lane=1" />
                <Lane Include="App.csproj" AdditionalProperties="Lane=2" />
              </ItemGroup>
              <MSBuild Projects="@(Lane)" Targets="GenerateParsers" BuildInParallel="true" />
            </Target>
            """);
        SaveGrammars("first", FirstSaved);
        _project.Run("restore").Succeeds();

        await BuildsAtOnceGenerateEachGrammarOnce();
        SaveGrammars("second", FirstSaved.AddDays(1));
        AReadOnlyFolderIsOneError();
        KillABuildMidway();

        // As from a backup: the inputs are now exactly those of the last build that ended.
        SaveGrammars("first", FirstSaved);
        TheNextBuildMendsEverythingAlsoInTurkish();
    }

    private async Task BuildsAtOnceGenerateEachGrammarOnce()
    {
        BuildLog[] builds = await Task.WhenAll(
            Task.Run(() => _project.Run("msbuild", "-t:Twice", "-m:2")), Task.Run(() => _project.Run("msbuild", Generate)));

        Assert.Equal(Grammars, builds.SelectMany(build => build.SucceedsWithoutWarnings().Generated).Order(StringComparer.Ordinal));
    }

    private void AReadOnlyFolderIsOneError()
    {
        // Root writes anywhere, until it gives up the right to.
        string[] launcher = Environment.IsPrivilegedProcess ? ["setpriv", "--bounding-set=-dac_override"] : [];
        Command.Run("chmod", ["-R", "a-w", _project.PathOf("obj")]).EnsureSuccess();
        BuildLog build = _project.RunUnder(launcher, "msbuild", Generate);
        Command.Run("chmod", ["-R", "u+w", _project.PathOf("obj")]).EnsureSuccess();

        Assert.Equal("PB5002", Assert.Single(build.Fails().Errors).Code);
    }

    private void KillABuildMidway()
    {
        // The build waits at this grammar, since no one writes to the pipe that stands for its approval file.
        string pipe = _project.PathOf(Path.ChangeExtension(Grammars[10], "conflicts"));
        Command.Run("mkfifo", [pipe]).EnsureSuccess();
        var start = new ProcessStartInfo("dotnet", ["msbuild", Generate, "-v:q", "-nr:false"]) { WorkingDirectory = _project.Folder };
        using (var build = Process.Start(start))
        {
            for (int waits = 0; waits < 6000 && !Array.Exists(Grammars, IsSecond) && !build.WaitForExit(50); waits++) { }
            build.Kill(entireProcessTree: true);
            build.WaitForExit();
        }

        File.Delete(pipe);
        Assert.Contains(Grammars, IsSecond);
        Assert.False(IsSecond(Grammars[10]));

        // What a kill in the middle of a write leaves, whether or not this one did.
        _project.Write(UserProject.Outputs + "half.parserbuild-tmp", "partial class");

        bool IsSecond(string grammar)
        {
            string code = _project.Read(UserProject.Outputs + Path.ChangeExtension(grammar, "g.cs"));
            return code.Contains("\"second ", StringComparison.Ordinal);
        }
    }

    private void TheNextBuildMendsEverythingAlsoInTurkish()
    {
        IEnumerable<string> names = Grammars.Select(Path.GetFileNameWithoutExtension);
        IEnumerable<string> calls = names.Select(name => $"System.Console.WriteLine(new All.{name}Parser().Parse(args[0]));");
        _project.Write("Program.cs", string.Join('\n', calls));

        _project.RunUnder(["env", "LC_ALL=tr_TR.UTF-8"], "build", "--no-restore", "-m").SucceedsWithoutWarnings();

        Assert.Equal(Grammars.Select(grammar => $"first {_project.PathOf(grammar)}:5"), _project.Execute("IF").Split('\n'));
        Assert.All(_project.FilesIn(UserProject.Outputs), file => Assert.DoesNotMatch(@"-tmp$|\.lock$", file));
    }

    // The value tells the version, and the place that #line gives the action.
    private void SaveGrammars(string version, DateTime time)
    {
        const string Here = """static string Here([System.Runtime.CompilerServices.CallerFilePath] string path = "", """
            + """[System.Runtime.CompilerServices.CallerLineNumber] int line = 0) => $"{path}:{line}";""";
        string text = $$"""
            %token IF /(?i)if/
            %type <string> s
            %code { {{Here}} }
            %%
            s : IF { $$ = "{{version}} " + Here(); } ;
            """;
        foreach (string grammar in Grammars) File.SetLastWriteTimeUtc(_project.Write(grammar, text), time);
    }
}

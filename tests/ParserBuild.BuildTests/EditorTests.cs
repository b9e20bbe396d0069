using System.Text.Json.Nodes;

namespace ParserBuild.BuildTests;

public class EditorTests
{
    [Fact]
    public void Visual_studio_and_dotnet_watch_are_told_of_the_grammar()
    {
        using var project = new UserProject(properties: UserProject.Executable);
        string grammar = project.Write("Calc.y", Sources.Calc);
        string approvals = project.Write("Calc.conflicts", "");
        project.Run("restore").Succeeds();

        CommandResult query = Dotnet.Run(project.Folder, "msbuild", "-getItem:Grammar,UpToDateCheckInput,AvailableItemName");
        JsonNode items = JsonNode.Parse(query.EnsureSuccess().Output)["Items"];
        IEnumerable<string> Values(string item, string metadata) => items[item].AsArray().Select(node => (string)node[metadata]);
        Assert.Equal(["MSBuild:Compile"], Values("Grammar", "Generator"));
        Assert.Contains(grammar, Values("UpToDateCheckInput", "FullPath"));
        Assert.Contains(approvals, Values("UpToDateCheckInput", "FullPath"));
        Assert.Contains("Grammar", Values("AvailableItemName", "Identity"));

        Assert.Contains(grammar, Dotnet.Run(project.Folder, "watch", "--list").EnsureSuccess().Output);
    }

    [Fact]
    public void Directory_build_targets_may_add_and_remove_grammars()
    {
        using var project = new UserProject("""<Grammar Include="Kept.y;Dropped.y" />""", UserProject.Executable);
        string[] watched = [.. new[] { "Added.conflicts", "Added.y", "Kept.y" }.Select(name => project.Write(name, ""))];
        project.Write("Dropped.y", "");
        project.Write("../Directory.Build.targets", """
            <Project>
              <ItemGroup><Grammar Include="Added.y" /><Grammar Remove="Dropped.y" /></ItemGroup>
            </Project>
            """);
        project.Run("restore").Succeeds();

        Assert.Equal(watched, GrammarFilesIn(project, "Watch"));
        Assert.Equal(watched, GrammarFilesIn(project, "UpToDateCheckInput"));
        Assert.Contains(project.PathOf("Added.y"), Dotnet.Run(project.Folder, "watch", "--list").EnsureSuccess().Output);
    }

    [Fact]
    public void A_project_may_have_a_late_import_of_its_own()
    {
        const string collect = "CollectUpToDateCheckInputDesignTime";
        using var project = new UserProject();
        string grammar = project.Write("Calc.y", Sources.Calc);
        string own = project.Write("Own.targets", """<Project><ItemGroup><Grammar Include="Calc.y" /></ItemGroup></Project>""");
        string setting = $"<PropertyGroup><CustomAfterDirectoryBuildTargets>{own}</CustomAfterDirectoryBuildTargets></PropertyGroup>";
        project.Run("restore").Succeeds();

        // Set in the project, it is imported before ours.
        project.Define("", UserProject.Executable, targets: $"""{setting}<Target Name="{collect}" />""");
        Assert.Equal([grammar], GrammarFilesIn(project, "UpToDateCheckInput", $"-t:{collect}"));

        // Set here, it displaces ours.
        project.Write("../Directory.Build.targets", $"<Project>{setting}</Project>");
        Assert.Equal([grammar], GrammarFilesIn(project, "UpToDateCheckInput", $"-t:{collect}"));
        Assert.Contains(grammar, Dotnet.Run(project.Folder, "watch", "--list").EnsureSuccess().Output);
    }

    private static IEnumerable<string> GrammarFilesIn(UserProject project, string item, params string[] options)
    {
        string json = Dotnet.Run(project.Folder, ["msbuild", $"-getItem:{item}", .. options]).EnsureSuccess().Output;
        return JsonNode.Parse(json)["Items"][item].AsArray()
            .Select(node => (string)node["FullPath"])
            .Where(path => Path.GetExtension(path) is ".y" or ".conflicts")
            .Order(StringComparer.Ordinal);
    }
}

using System.Text.Json.Nodes;

namespace ParserBuild.BuildTests;

public class EditorTests
{
    [Fact]
    public void VisualStudioAndDotnetWatchAreToldOfTheGrammar()
    {
        using var project = new UserProject(properties: UserProject.Executable);
        string grammar = project.Write("Calc.y", Sources.Calc);
        string approvals = project.Write("Calc.conflicts", "");
        project.Run("restore").Succeeds();

        JsonNode items = JsonNode.Parse(Dotnet.Run(project.Folder, "msbuild", "-getItem:Grammar,UpToDateCheckInput,AvailableItemName").EnsureSuccess().Output)["Items"];
        IEnumerable<string> Values(string item, string metadata) => items[item].AsArray().Select(node => (string)node[metadata]);
        Assert.Equal(["MSBuild:Compile"], Values("Grammar", "Generator"));
        Assert.Contains(grammar, Values("UpToDateCheckInput", "FullPath"));
        Assert.Contains(approvals, Values("UpToDateCheckInput", "FullPath"));
        Assert.Contains("Grammar", Values("AvailableItemName", "Identity"));

        Assert.Contains(grammar, Dotnet.Run(project.Folder, "watch", "--list").EnsureSuccess().Output);
    }
}

using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace ParserBuild.BuildTests;

/// <summary>Follows docs/tutorial.md as a reader does: the sentence before a block of code says where it goes.</summary>
public partial class TutorialTests
{
    [Fact]
    public void Every_step_does_what_the_page_says()
    {
        using var project = new UserProject(folder: "Tiny");
        File.Delete(project.PathOf("App.csproj"));
        var feed = new XElement("add", new XAttribute("key", "local"), new XAttribute("value", Feed.Folder));
        var sources = new XElement("packageSources", new XElement("clear"), feed);
        project.Write("../nuget.config", new XElement("configuration", sources).ToString());

        int sessions = 0;
        string page = File.ReadAllText(Path.Combine(Repository.Root, "docs", "tutorial.md"));
        foreach (Match step in Step().Matches(page))
        {
            string code = step.Groups["code"].Value;
            string[] lines = code.TrimEnd().Split('\n');
            switch (step.Groups["language"].Value)
            {
                case "sh":
                    foreach (string line in lines) Run(project, line).EnsureSuccess();
                    break;
                case "console":
                    CommandResult result = Run(project, lines[0]["$ ".Length..]);
                    Assert.Equal(string.Join('\n', lines[1..]), (result.Output + result.Error).ReplaceLineEndings("\n").TrimEnd());
                    sessions++;
                    break;
                default:
                    Edit(project, step.Groups["prose"].Value.Replace('\n', ' ').TrimEnd(), code);
                    break;
            }
        }

        Assert.Equal(3, sessions);
    }

    private static CommandResult Run(UserProject project, string command)
    {
        string[] words = command.Split(' ');
        Assert.Equal("dotnet", words[0]);
        return Dotnet.Run(project.Folder, words[1..]);
    }

    private static void Edit(UserProject project, string prose, string code)
    {
        Match instruction = Instruction().Match(prose);
        Assert.True(instruction.Success, $"The page does not say where this goes:\n{code}");
        string file = instruction.Groups["file"].Value;
        string text = instruction.Groups["new"].Success ? "" : project.Read(file);
        Group before = instruction.Groups["before"];
        int at = before.Success ? text.IndexOf(before.Value, StringComparison.Ordinal) : text.Length;
        project.Write(file, text.Insert(at, code));
    }

    [GeneratedRegex(@"(?<prose>.*?)^```(?<language>\w+)\n(?<code>.*?)^```$", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex Step();

    [GeneratedRegex("((?<new>Save this as)|Add this to( the end of)?) `(?<file>[^`]+)`(, before `(?<before>[^`]+)`)?:$")]
    private static partial Regex Instruction();
}

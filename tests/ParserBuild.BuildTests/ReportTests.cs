namespace ParserBuild.BuildTests;

public class ReportTests
{
    [Fact]
    public void Reports_follow_the_metadata_and_go_with_clean()
    {
        using var project = new UserProject("""<Grammar Include="Sum.y" ShiftReduceBudget="9" />""");
        project.Write("Sum.y", Sources.Ambiguous);
        string[] Reports() =>
            [.. project.FilesIn(UserProject.Outputs).Where(file => Path.GetExtension(file) is ".output" or ".html" or ".dot")];
        string[] Regenerated() => project.Run("msbuild", "-t:GenerateParsers").Succeeds().Generated;

        // Only the page makes a build search for the example of an approved conflict.
        project.Build().SucceedsWithoutWarnings();
        Assert.Equal(["Sum.output"], Reports());
        Assert.DoesNotContain("Two parses of", project.Read(UserProject.Outputs + "Sum.output"));

        project.Define("""<Grammar Include="Sum.y" ShiftReduceBudget="9" Reports="text;html;dot" />""");
        project.Build().SucceedsWithoutWarnings();
        Assert.Equal(["Sum.dot", "Sum.html", "Sum.output"], Reports());
        Assert.Contains("\"ambiguous\":true", project.Read(UserProject.Outputs + "Sum.html"));
        Assert.Empty(Regenerated());

        File.Delete(project.PathOf(UserProject.Outputs + "Sum.html"));
        Assert.Equal(["Sum.y"], Regenerated());
        Assert.Contains("Sum.html", Reports());

        // A failed gate is when the page is wanted most.
        project.Define("""<Grammar Include="Sum.y" Reports="html" />""");
        project.Build().Fails();
        Assert.Equal(["Sum.html"], Reports());
        Assert.Contains("\"approved\":false", project.Read(UserProject.Outputs + "Sum.html"));

        project.Run("clean").Succeeds();
        Assert.Empty(project.FilesIn(UserProject.Outputs));
    }
}

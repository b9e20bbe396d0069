namespace ParserBuild.BuildTests;

public class ApprovalTests
{
    private const string Approve = "-p:ApproveConflicts=true";

    [Fact]
    public void Creating_editing_or_deleting_the_file_runs_the_gate_again()
    {
        using var project = new UserProject(folder: "My (own) App");
        project.Write("Sub/Minus.y", "%expect 1\n" + Sources.Ambiguous);
        project.Build().SucceedsWithoutWarnings();

        project.Write("Sub/Minus.conflicts", "");
        Assert.Equal("PB3001", Assert.Single(project.Build().Fails().Errors).Code);

        // The old file, restored with its old time, must not pass for the approved one.
        DateTime written = File.GetLastWriteTimeUtc(project.PathOf("Sub/Minus.conflicts"));
        project.Build(Approve).SucceedsWithoutWarnings();
        string approved = project.Read("Sub/Minus.conflicts");
        File.SetLastWriteTimeUtc(project.Write("Sub/Minus.conflicts", ""), written);
        project.Build().Fails();

        project.Write("Sub/Minus.y", Sources.Ambiguous);
        project.Write("Sub/Minus.conflicts", approved);
        project.Build().SucceedsWithoutWarnings();
        project.Build().DidNothing();

        File.Delete(project.PathOf("Sub/Minus.conflicts"));
        Assert.Equal("PB3001", Assert.Single(project.Build().Fails().Errors).Code);
    }

    [Fact]
    public void An_up_to_date_project_for_several_frameworks_is_approved_but_not_by_an_editor()
    {
        using var project = new UserProject(properties: "<TargetFrameworks>net10.0;net8.0</TargetFrameworks>");
        project.Write("Minus.y", "%expect 1\n" + Sources.Ambiguous);
        project.Build().SucceedsWithoutWarnings();

        string[] designTime = ["-p:DesignTimeBuild=true", "-p:SkipCompilerExecution=true"];
        project.Run("msbuild", ["-t:Compile", "-p:TargetFramework=net8.0", .. designTime, Approve]).Succeeds();
        Assert.False(File.Exists(project.PathOf("Minus.conflicts")));

        project.Build(Approve).SucceedsWithoutWarnings();
        Assert.Contains("loses e: e '-' e", project.Read("Minus.conflicts"));
        Assert.Equal(3, Directory.GetFiles(project.Folder).Length);
    }
}

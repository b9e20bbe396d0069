namespace ParserBuild.WindowsChecks;

/// <summary>Backslashes, drive letters, devices, and names that differ only in case.</summary>
internal static class PathChecks
{
    public static Action<TempFolder>[] All { get; } =
    [
        ARelativePathHasForwardSlashesAndIgnoresCase,
        APathOnAnotherDriveStaysWhole,
        EverySpellingOfAPathGivesTheSameCode,
        AnOutputInAnotherCaseDoesNotOverwriteAnInput,
        AnOutputInAnotherCaseIsReplaced,
        ApprovalsAreFoundInAnotherCase,
        AReportMayGoToTheNullDevice,
        ANameThatWindowsForbidsIsOneError,
    ];

    private static void ARelativePathHasForwardSlashesAndIgnoresCase(TempFolder _)
    {
        Assert.Equal("../../Sql/Sum.y", OutputPaths.Relative(@"C:\App\obj\Debug", @"C:\App\Sql\Sum.y"));
        Assert.Equal("../Sum.y", OutputPaths.Relative(@"c:\APP\obj\", "C:/App/Sum.y"));
        Assert.Equal("App/Sum.y", OutputPaths.Relative(@"C:\", @"C:\App\Sum.y"));
    }

    private static void APathOnAnotherDriveStaysWhole(TempFolder _) =>
        Assert.Equal("D:/App/Sum.y", OutputPaths.Relative(@"C:\App\obj", @"D:\App\Sum.y"));

    private static void EverySpellingOfAPathGivesTheSameCode(TempFolder folder)
    {
        string grammar = folder.Write(@"a b é\Sum.y", ToolProcess.Grammar);
        (string Grammar, string Folder)[] spellings =
        [
            (@"a b é\Sum.y", @".\out\"),
            ("a b é/Sum.y", "out"),
            (grammar, folder.PathOf("out").ToUpperInvariant()),
            (char.ToLowerInvariant(grammar[0]) + grammar[1..], folder.PathOf("out")),
            (grammar[2..], $"{grammar[..2]}out"),
            (@"\\?\" + grammar, "out"),
        ];

        foreach ((string path, string output) in spellings)
        {
            ToolProcess.Run(folder, "generate", path, "-o", output).EnsureSuccess();

            Assert.Contains("#line 3 \"../a b é/Sum.y\"\n", folder.Read(@"out\Sum.g.cs"));
            Directory.Delete(folder.PathOf("out"), recursive: true);
        }
    }

    private static void AnOutputInAnotherCaseDoesNotOverwriteAnInput(TempFolder folder)
    {
        const string approvals = "parserbuild-conflicts 1\n";
        string grammar = folder.Write("Sum.y", ToolProcess.Grammar);
        folder.Write("Sum.conflicts", approvals);

        foreach (string output in new[] { "sum.Y", grammar.ToLowerInvariant(), "SUM.CONFLICTS", "Sum.y.", @"\\?\" + grammar })
        {
            CommandResult result = ToolProcess.Run(folder, "report", "Sum.y", "-o", output);

            Assert.Contains("PB5002: The output would overwrite the grammar", result.Error);
            Assert.Equal((ToolProcess.Grammar, approvals), (folder.Read("Sum.y"), folder.Read("Sum.conflicts")));
        }
    }

    private static void AnOutputInAnotherCaseIsReplaced(TempFolder folder)
    {
        folder.Write("SUM.OUTPUT", "old");

        OutputFile.Write(folder.PathOf("Sum.output"), writer => writer.Write("new"));

        Assert.Equal("new", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));
    }

    private static void ApprovalsAreFoundInAnotherCase(TempFolder folder)
    {
        folder.Write("Sum.y", "%%\ne : e '+' e | 'n' ;\n");
        Assert.Equal(1, ToolProcess.Run(folder, "check", "Sum.y").ExitCode);

        ToolProcess.Run(folder, "check", "--approve", "SUM.Y").EnsureSuccess();

        ToolProcess.Run(folder, "check", "Sum.y").EnsureSuccess();
    }

    private static void AReportMayGoToTheNullDevice(TempFolder folder)
    {
        string grammar = folder.Write("Sum.y", ToolProcess.Grammar);

        ToolProcess.Run(folder, "report", "Sum.y", "-o", "NUL").EnsureSuccess();

        Assert.Equal([grammar], Directory.GetFiles(folder.Root));
    }

    private static void ANameThatWindowsForbidsIsOneError(TempFolder folder)
    {
        string grammar = folder.Write("Sum.y", ToolProcess.Grammar);

        Assert.Contains("error PB5002", ToolProcess.Run(folder, "report", "Sum.y", "-o", "what?.txt").Error);
        Assert.Contains("error PB5001", ToolProcess.Run(folder, "check", "a|b.y").Error);
        Assert.Equal([grammar], Directory.GetFiles(folder.Root));
    }
}

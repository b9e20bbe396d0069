namespace ParserBuild.WindowsChecks;

/// <summary>Files that another process has open, as an editor or a virus scanner does.</summary>
internal static class HeldFileChecks
{
    public static Action<TempFolder>[] All { get; } =
    [
        AFileIsReplacedOnceItsHolderLetsGo,
        AFileIsDeletedOnceItsHolderLetsGo,
        AFileIsReadOnceItsHolderLetsGo,
        AFileThatStaysOpenIsOneErrorAndKeepsItsText,
        AReadOnlyFileIsOneErrorAndKeepsItsText,
        LitterThatIsOpenDoesNotFailABuild,
        ALockThatIsBeingDeletedIsWaitedFor,
    ];

    private static void AFileIsReplacedOnceItsHolderLetsGo(TempFolder folder)
    {
        foreach (FileShare share in new[] { FileShare.None, FileShare.Read, FileShare.ReadWrite | FileShare.Delete })
        {
            string path = folder.Write("Sum.g.cs", "old");
            using (OtherProcess.HoldingBriefly(path, share))
            {
                OutputFile.Write(path, writer => writer.Write("new"));
            }

            Assert.Equal("new", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));
        }
    }

    private static void AFileIsDeletedOnceItsHolderLetsGo(TempFolder folder)
    {
        string path = folder.Write("Sum.stamp", "old");
        using var holder = OtherProcess.HoldingBriefly(path, FileShare.Read);

        OutputFile.Delete(path);

        Assert.Empty(Directory.GetFiles(folder.Root));
    }

    private static void AFileIsReadOnceItsHolderLetsGo(TempFolder folder)
    {
        string path = folder.Write("Sum.y", "text");
        using var holder = OtherProcess.HoldingBriefly(path, FileShare.None);

        Assert.Equal("text"u8.ToArray(), InputFile.Read(path).Bytes);
    }

    private static void AFileThatStaysOpenIsOneErrorAndKeepsItsText(TempFolder folder)
    {
        using var holder = OtherProcess.Holding(folder.Write(@"out\Sum.output", "old"), FileShare.Read);

        Assert.Contains("Close the program that has it open", FailToReplaceTheListing(folder));
    }

    private static void AReadOnlyFileIsOneErrorAndKeepsItsText(TempFolder folder)
    {
        var file = new FileInfo(folder.Write(@"out\Sum.output", "old")) { IsReadOnly = true };
        try
        {
            Assert.Contains("its permissions", FailToReplaceTheListing(folder));
        }
        finally
        {
            file.IsReadOnly = false;
        }
    }

    private static void LitterThatIsOpenDoesNotFailABuild(TempFolder folder)
    {
        string held = folder.Write("a" + OutputFile.TemporarySuffix, "");
        folder.Write("b" + OutputFile.TemporarySuffix, "");
        using var holder = OtherProcess.Holding(held, FileShare.Read);

        FolderLock.RemoveLitter(folder.Root);

        Assert.Equal([held], Directory.GetFiles(folder.Root));
    }

    private static void ALockThatIsBeingDeletedIsWaitedFor(TempFolder folder)
    {
        string path = folder.Write(FolderLock.FileName, "");
        using (OtherProcess.HoldingBriefly(path, FileShare.ReadWrite | FileShare.Delete))
        {
            File.Delete(path);

            FolderLock.Acquire(folder.Root, CancellationToken.None).Dispose();
        }

        Assert.Empty(Directory.GetFiles(folder.Root));
    }

    /// <summary>The one line that the tool prints.</summary>
    private static string FailToReplaceTheListing(TempFolder folder)
    {
        CommandResult result = ToolProcess.Run(folder, "generate", folder.Write("Sum.y", ToolProcess.Grammar), "-o", "out");

        Assert.Equal(2, result.ExitCode);
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.PathOf("out")))));
        Assert.StartsWith(@"out\Sum.output(1,1): error PB5002", result.Error);
        return Assert.Single(result.Error.TrimEnd().Split('\n'));
    }
}

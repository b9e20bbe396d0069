using System.Text;

namespace ParserBuild.WindowsChecks;

/// <summary>Several processes at work on one file.</summary>
internal static class ConcurrencyChecks
{
    public static Action<TempFolder>[] All { get; } =
    [
        TwoWritersSucceedAndAReaderSeesWholeFiles,
        TheLockLetsOneProcessInAtATime,
        SeveralToolsGenerateAndApproveAtOnce,
    ];

    private static void TwoWritersSucceedAndAReaderSeesWholeFiles(TempFolder folder)
    {
        string[] pages = [.. "abcd".Select(OtherProcess.Page)];
        string path = folder.Write("Sum.conflicts", pages[0]);
        using OtherProcess first = OtherProcess.Writing(path, 'a'), second = OtherProcess.Writing(path, 'c');

        first.Proceed();
        second.Proceed();
        do
        {
            InputFile file = ApprovalStore.Read(folder.PathOf("Sum.y"));
            Assert.NotNull(file);
            Assert.Contains(Encoding.UTF8.GetString(file.Bytes), pages);
            Thread.Sleep(1);
        }
        while (!first.HasEnded || !second.HasEnded);

        first.Succeeds();
        second.Succeeds();
        Assert.Equal([path], Directory.GetFiles(folder.Root));
    }

    private static void TheLockLetsOneProcessInAtATime(TempFolder folder)
    {
        string path = folder.Write("count", "0");
        using OtherProcess first = OtherProcess.Counting(path), second = OtherProcess.Counting(path);

        first.Proceed();
        second.Proceed();
        first.Succeeds();
        second.Succeeds();

        Assert.Equal($"{2 * OtherProcess.Rounds}", folder.Read("count"));
        Assert.Equal([path], Directory.GetFiles(folder.Root));
    }

    private static void SeveralToolsGenerateAndApproveAtOnce(TempFolder folder)
    {
        folder.Write("Sum.y", "%%\ne : e '+' e | 'n' ;\n");
        folder.Write("Sum.conflicts", "parserbuild-conflicts 1\n");

        Parallel.For(0, 4, _ =>
        {
            ToolProcess.Run(folder, "check", "--approve", "Sum.y").EnsureSuccess();
            ToolProcess.Run(folder, "generate", "Sum.y", "-o", ".").EnsureSuccess();
        });

        IEnumerable<string> files = Directory.GetFiles(folder.Root).Select(Path.GetFileName).Order(StringComparer.Ordinal);
        Assert.Equal(["Sum.conflicts", "Sum.g.cs", "Sum.output", "Sum.y"], files);
    }
}

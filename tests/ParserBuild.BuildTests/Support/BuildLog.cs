using Microsoft.Build.Framework;
using Microsoft.Build.Logging.StructuredLogger;

namespace ParserBuild.BuildTests.Support;

/// <summary>An error or a warning of a build.</summary>
internal sealed record Finding(string Code, string File, int Line, int Column, string Text)
{
    public string FileName => Path.GetFileName(File);
}

/// <summary>What one run of MSBuild did, by its binary log.</summary>
internal sealed class BuildLog
{
    private const string GeneratingPrefix = "Generating the parser for ";

    // The reader keeps state in static fields.
    private static readonly Lock ReaderLock = new();

    private readonly CommandResult _result;
    private readonly BuildEventArgs[] _events;

    public BuildLog(CommandResult result, string binaryLog)
    {
        _result = result;
        Assert.True(File.Exists(binaryLog), result.Output + result.Error);
        using FileStream stream = File.OpenRead(binaryLog);
        lock (ReaderLock)
        {
            _events = [.. new BinLogReader().ReadRecords(stream).Select(record => record.Args).OfType<BuildEventArgs>()];
        }
    }

    public string Output => _result.Output;

    public Finding[] Errors =>
        [.. _events.OfType<BuildErrorEventArgs>().Select(e => new Finding(e.Code, e.File, e.LineNumber, e.ColumnNumber, e.Message))];

    public Finding[] Warnings =>
        [.. _events.OfType<BuildWarningEventArgs>().Select(e => new Finding(e.Code, e.File, e.LineNumber, e.ColumnNumber, e.Message))];

    /// <summary>The grammars that went through the generator, by their paths from the project.</summary>
    public string[] Generated =>
    [
        .. _events.OfType<BuildMessageEventArgs>()
            .Select(e => e.Message ?? "")
            .Where(text => text.StartsWith(GeneratingPrefix, StringComparison.Ordinal))
            .Select(text => text[GeneratingPrefix.Length..])
            .Order(StringComparer.Ordinal),
    ];

    public bool Compiled => _events.OfType<TaskStartedEventArgs>().Any(e => e.TaskName == "Csc");

    /// <summary>The tasks that ParserBuild.targets ran.</summary>
    public string[] OurTasks => [.. _events.OfType<TaskStartedEventArgs>().Where(e => IsOurs(e.TaskFile)).Select(e => e.TaskName)];

    public BuildLog Succeeds()
    {
        _result.EnsureSuccess();
        return this;
    }

    public BuildLog SucceedsWithoutWarnings()
    {
        Assert.True(Succeeds().Warnings.Length == 0, Output);
        return this;
    }

    public BuildLog Fails()
    {
        Assert.True(_result.ExitCode != 0 && Errors.Length > 0, Output);
        return this;
    }

    public void DidNothing()
    {
        Assert.Equal(["ReadLinesFromFile"], Succeeds().OurTasks.Distinct());
        Assert.False(Compiled);
    }

    private static bool IsOurs(string file) => Path.GetFileName(file) is "ParserBuild.targets" or "ParserBuild.References.targets";
}

using Microsoft.Build.Framework;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Hosting;

namespace ParserBuild.Tasks;

/// <summary>
/// A task over all of a project's grammars, which can be cancelled and which turns any fault into one diagnostic.
/// The tasks are public only because MSBuild needs that. Nothing but ParserBuild.targets should call them.
/// </summary>
public abstract class GrammarTask : Microsoft.Build.Utilities.Task, ICancelableTask, IDisposable
{
    private readonly CancellationTokenSource _cancellation = new();

    private protected GrammarTask()
    {
    }

    public ITaskItem[] Grammars { get; set; } = [];

    [Required]
    public string ProjectFolder { get; set; } = "";

    /// <summary>The folder of the generated parsers.</summary>
    [Required]
    public string OutputFolder { get; set; } = "";

    private protected CancellationToken Cancellation => _cancellation.Token;

    public void Cancel() => _cancellation.Cancel();

    public void Dispose()
    {
        _cancellation.Dispose();
        GC.SuppressFinalize(this);
    }

    public sealed override bool Execute()
    {
        try
        {
            Run();
        }
        catch (OperationCanceledException)
        {
            return false;
        }
        catch (Exception fault)
        {
            bool isFileFault = HostException.IsFileFault(fault);
            Exception cause = isFileFault ? HostException.Unwritable(OutputFolder, fault, "folder") : fault;
            Report(HostException.Describe(cause, Grammars.FirstOrDefault()?.ItemSpec ?? ProjectFolder));
        }

        return !Log.HasLoggedErrors;
    }

    private protected abstract void Run();

    private protected void Report(Diagnostic diagnostic) => Report(BuildMessage.From(diagnostic));

    private protected virtual void Report(BuildMessage message) => message.LogTo(Log);
}

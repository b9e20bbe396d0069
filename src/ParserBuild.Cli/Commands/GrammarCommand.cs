using System.CommandLine;
using ParserBuild.Core;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Hosting;

namespace ParserBuild.Cli.Commands;

/// <summary>A call that the help shows. A test runs each one.</summary>
internal sealed record UsageExample(string Arguments, string Purpose);

/// <summary>
/// A command whose first argument is a grammar. Each subclass holds one command's options, its examples and its work,
/// and <see cref="Tool"/> lists them.
/// </summary>
internal abstract class GrammarCommand(string name, string description, Terminal terminal, CancellationToken cancel)
{
    public const string GrammarArgument = "grammar";

    public string Name => name;

    public abstract UsageExample[] Examples { get; }

    /// <summary>The command's options, besides those that choose the table, which every command has.</summary>
    protected abstract Option[] OwnOptions { get; }

    /// <summary>The arguments that follow the grammar.</summary>
    protected virtual Argument[] OwnArguments => [];

    protected GrammarOptions GrammarOptions { get; } = new();

    protected Terminal Terminal => terminal;

    protected CancellationToken Cancellation => cancel;

    public Command Define()
    {
        Argument<string> grammar = CommandLine.FileArgument(GrammarArgument, "The grammar file.", ArgumentArity.ExactlyOne);
        var command = new Command(name, description) { grammar };
        foreach (Argument argument in OwnArguments) command.Add(argument);
        foreach (Option option in OwnOptions.Concat(GrammarOptions.ForTable)) command.Add(option);
        command.SetAction(call => (int)Run(call, call.GetRequiredValue(grammar), GrammarOptions.Read(call)));
        return command;
    }

    protected static ExitStatus StatusOf(GrammarRun run)
    {
        if (run.Succeeded) return ExitStatus.Fine;
        bool isFileFault = run.Diagnostics.Any(found => found.Code == Codes.UnreadableFile || found.Code == Codes.UnwritableFile);
        return isFileFault ? ExitStatus.BadCall : ExitStatus.GrammarFails;
    }

    protected abstract ExitStatus Run(ParseResult call, string path, GeneratorOptions options);

    /// <summary>Runs the generator on a grammar file, and shows its progress meanwhile.</summary>
    /// <exception cref="HostException">The grammar or its approval file cannot be read.</exception>
    protected GrammarRun Compile(string path, GeneratorOptions options, Action<Compilation>? writeOutputs = null)
    {
        var grammar = InputFile.Read(path);
        using var progress = new ProgressLine(terminal, "Reading the grammar");
        InputFile? approvals = ApprovalStore.Read(path);
        return GrammarRun.Execute(grammar, approvals, options with { Progress = progress.Report }, WriteOutputs, cancel);

        // The outputs may go to the terminal, so the progress line is erased first.
        void WriteOutputs(Compilation compilation)
        {
            progress.Dispose();
            writeOutputs?.Invoke(compilation);
        }
    }

    /// <summary>Prints the diagnostics of a run, and gives its exit status.</summary>
    protected ExitStatus Finish(GrammarRun run)
    {
        terminal.Print(run.Diagnostics);
        return StatusOf(run);
    }
}

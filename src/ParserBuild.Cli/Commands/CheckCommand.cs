using System.CommandLine;
using ParserBuild.Core;
using ParserBuild.Core.Conflicts.Explanations;
using ParserBuild.Core.Grammars;
using ParserBuild.Hosting;

namespace ParserBuild.Cli.Commands;

/// <summary><c>parserbuild check</c>: prints a grammar's diagnostics and its counts, as text or as JSON.</summary>
internal sealed class CheckCommand(Terminal terminal, CancellationToken cancel)
    : GrammarCommand("check", "Report a grammar's mistakes and conflicts.", terminal, cancel)
{
    private readonly Option<string> _format =
        CommandLine.Choice("--format", "With json, prints one object with the counts and the diagnostics.", ["text", "json"]);

    private readonly Option<bool> _approve =
        CommandLine.Flag("--approve", "Approve the grammar's conflicts, by writing its .conflicts file.");

    public override UsageExample[] Examples =>
    [
        new("Calc.y", "Explain each mistake and conflict."),
        new("Calc.y --approve", "Let the conflicts stand, by writing Calc.conflicts."),
        new("Calc.y --algorithm ielr --format json", "Get the counts of another table, for a script."),
    ];

    protected override Option[] OwnOptions => [_format, _approve];

    protected override ExitStatus Run(ParseResult call, string path, GeneratorOptions options)
    {
        options = options with { Approve = call.GetValue(_approve) };
        return call.GetValue(_format) == "json" ? CheckAsJson(path, options) : CheckAsText(path, options);
    }

    private static string Summary(Compilation result)
    {
        (string states, string shiftReduce, string reduceReduce) = result.CountNames;
        return $"{result.Algorithm.Name()}, {result.Rules} rules, {result.States} {states}; "
            + $"conflicts: {result.ShiftReduce} {shiftReduce}, {result.ReduceReduce} {reduceReduce}, "
            + $"{result.ResolvedByPrecedence} resolved by precedence";
    }

    private ExitStatus CheckAsText(string path, GeneratorOptions options)
    {
        GrammarRun run = Compile(path, options with { Explain = ExplanationScope.Everything });
        ExitStatus status = Finish(run);
        if (run.Compilation is { HasTable: true } result) Terminal.Output.WriteLine($"{path}: {Summary(result)}");
        return status;
    }

    /// <summary>Prints one object, even for a file that cannot be read.</summary>
    private ExitStatus CheckAsJson(string path, GeneratorOptions options)
    {
        GrammarRun run;
        try
        {
            run = Compile(path, options);
        }
        catch (HostException fault)
        {
            run = new GrammarRun(null, [fault.Diagnostic]);
        }

        Terminal.Output.WriteLine(JsonSummary.Of(path, run, options));
        return StatusOf(run);
    }
}

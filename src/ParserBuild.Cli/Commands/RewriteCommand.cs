using System.CommandLine;
using ParserBuild.Core;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Output.Rewriting;
using ParserBuild.Hosting;

namespace ParserBuild.Cli.Commands;

/// <summary><c>parserbuild rewrite</c>: prints an equivalent grammar. Unapproved conflicts do not stop it.</summary>
internal sealed class RewriteCommand(Terminal terminal, CancellationToken cancel)
    : GrammarCommand("rewrite", Description, terminal, cancel)
{
    private const string Description = "Print an equivalent grammar. Without an option, all three rewrites are made.";

    private readonly Option<bool> _precedence =
        CommandLine.Flag("--precedence", "Turn precedence declarations into a nonterminal for each level.");

    private readonly Option<bool> _leftRecursion = CommandLine.Flag("--left-recursion", "Remove left recursion.");

    private readonly Option<bool> _leftFactor =
        CommandLine.Flag("--left-factor", "Take out the prefixes that alternatives share.");

    public override UsageExample[] Examples =>
        [new("Calc.y --precedence", "Print the grammar without precedence declarations.")];

    protected override Option[] OwnOptions => [_precedence, _leftRecursion, _leftFactor];

    protected override ExitStatus Run(ParseResult call, string path, GeneratorOptions options)
    {
        SourceFile file = InputFile.Read(path).Decode(Terminal.Print);
        var diagnostics = new DiagnosticBag(file);
        string? text;
        using (new ProgressLine(Terminal, "Rewriting the grammar"))
        {
            text = GrammarRewriter.Run(file, ChosenRewrites(call), diagnostics, Cancellation);
        }

        Terminal.Print(diagnostics.ToSortedList());
        Terminal.Output.Write(text);
        return text is null ? ExitStatus.GrammarFails : ExitStatus.Fine;
    }

    private Rewrites ChosenRewrites(ParseResult call)
    {
        Rewrites chosen = Rewrites.None;
        if (call.GetValue(_precedence)) chosen |= Rewrites.Precedence;
        if (call.GetValue(_leftRecursion)) chosen |= Rewrites.LeftRecursion;
        if (call.GetValue(_leftFactor)) chosen |= Rewrites.LeftFactor;
        return chosen == Rewrites.None ? Rewrites.All : chosen;
    }
}

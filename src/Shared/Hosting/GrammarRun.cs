using ParserBuild.Core;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Conflicts.Approvals;

namespace ParserBuild.Hosting;

/// <summary>One grammar taken from bytes to outputs. Whatever goes wrong on the way, cancellation aside, is a diagnostic.</summary>
/// <param name="Compilation">Null if the generator did not return.</param>
/// <param name="Diagnostics">The generator's and the host's.</param>
internal sealed record GrammarRun(Compilation? Compilation, IReadOnlyList<Diagnostic> Diagnostics)
{
    public bool Succeeded => Compilation is { Succeeded: true } && Diagnostics.All(diagnostic => diagnostic.Severity != Severity.Error);

    public static GrammarRun Execute(
        InputFile grammar, InputFile? approvals, GeneratorOptions options, Action<Compilation> writeOutputs, CancellationToken cancel)
    {
        Compilation? compilation = null;
        List<Diagnostic> diagnostics = [];
        try
        {
            compilation = Generator.Run(grammar.Decode(diagnostics.Add), options with { Approvals = approvals?.Decode(diagnostics.Add) }, cancel);
            diagnostics.AddRange(compilation.Diagnostics);
            if (compilation.NewApprovals is { } text)
            {
                string path = ApprovalCheck.PathBeside(grammar.Path);
                ApprovalStore.Write(path, text, approvals);
                (_, string withShift, string without) = compilation.CountNames;
                string counts = FormattableString.Invariant($"{compilation.ShiftReduce} {withShift} and {compilation.ReduceReduce} {without} conflicts");
                diagnostics.Add(HostException.About(Codes.ApprovalsWritten, path, $"The file now approves {counts}.", "Review it, and commit it with the grammar."));
            }

            writeOutputs(compilation);
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            diagnostics.Add(HostException.Describe(fault, grammar.Path));
        }

        return new GrammarRun(compilation, diagnostics);
    }
}

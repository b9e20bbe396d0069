using ParserBuild.Core;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Conflicts.Approvals;

namespace ParserBuild.Hosting;

/// <summary>
/// One run of the generator on a grammar, from the file's bytes to the written outputs. The tool and the build both go
/// through it. Every failure on the way, except cancellation, becomes a diagnostic.
/// </summary>
/// <param name="Compilation">Null if the generator did not return.</param>
/// <param name="Diagnostics">Those of the generator, and those about reading and writing files.</param>
internal sealed record GrammarRun(Compilation? Compilation, IReadOnlyList<Diagnostic> Diagnostics)
{
    public bool Succeeded =>
        Compilation is { Succeeded: true } && Diagnostics.All(diagnostic => diagnostic.Severity != Severity.Error);

    public static GrammarRun Execute(
        InputFile grammar,
        InputFile? approvals,
        GeneratorOptions options,
        Action<Compilation> writeOutputs,
        CancellationToken cancel)
    {
        Compilation? compilation = null;
        List<Diagnostic> diagnostics = [];
        try
        {
            SourceFile source = grammar.Decode(diagnostics.Add);
            compilation = Generator.Run(source, options with { Approvals = approvals?.Decode(diagnostics.Add) }, cancel);
            diagnostics.AddRange(compilation.Diagnostics);
            if (compilation.NewApprovals is { } text)
            {
                string path = ApprovalCheck.PathBeside(grammar.Path);
                ApprovalStore.Write(path, text, approvals);
                diagnostics.Add(ApprovalsWritten(path, compilation));
            }

            writeOutputs(compilation);
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            diagnostics.Add(HostException.Describe(fault, grammar.Path));
        }

        return new GrammarRun(compilation, diagnostics);
    }

    private static Diagnostic ApprovalsWritten(string path, Compilation compilation)
    {
        (_, string shiftReduce, string reduceReduce) = compilation.CountNames;
        string counts = FormattableString.Invariant(
            $"{compilation.ShiftReduce} {shiftReduce} and {compilation.ReduceReduce} {reduceReduce} conflicts");
        return HostException.About(
            Codes.ApprovalsWritten, path, $"The file now approves {counts}.", "Review it, and commit it with the grammar.");
    }
}

using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Hosting;
using ParserBuild.Runtime;
using ParserBuild.Runtime.Engine;
using static System.FormattableString;

namespace ParserBuild.Cli.Parsing;

/// <summary>The flags <c>--tokens</c>, <c>--trace</c>, <c>--reduced</c> and <c>--format json</c>.</summary>
internal sealed record ParseRequest(bool AsTokens, bool Trace, bool Reduced, bool AsJson);

/// <summary>Parses one input, and prints the trace, the tree and the errors, in that order.</summary>
internal sealed class ParseSession(
    TableParser parser, SourceFile input, ParseRequest request, Terminal terminal, CancellationToken cancel)
{
    public ExitStatus Run()
    {
        if (request.AsTokens && TokenWords.FindUnknown(input.Text, parser) is [_, ..] unknown) return Report(tree: null, unknown);

        ITrace? trace = request.Trace ? StartTrace() : null;
        TreeOutcome outcome = request.AsTokens
            ? parser.Parse(TokenWords.Split(input.Text), input.Text, trace, cancel)
            : parser.Parse(input.Text, trace, cancel);
        outcome.TryGetTree(out SyntaxNode? tree, out IReadOnlyList<SyntaxError> errors);
        trace?.Finish(accepted: tree is not null);
        cancel.ThrowIfCancellationRequested();

        ExitStatus status = Report(request.Reduced ? tree?.ToReduced() : tree, errors);
        if (!request.AsTokens && errors.Count > 0 && InputLineEnds.Explain(input, parser, errors[0]) is { } cause)
        {
            terminal.Print(cause);
        }

        return status;
    }

    /// <summary>Prints what can come at an offset.</summary>
    public ExitStatus Complete(int offset)
    {
        if (request.AsTokens) Refuse("--complete needs a text, and cannot be used with --tokens.", "Leave one of them out.");
        int end = input.Text.Length;
        if (offset > end) Refuse(Invariant($"The input ends at offset {end}."), "Give --complete no more than that.");

        Completion completion = parser.Complete(input.Text, offset, cancel);
        if (request.AsJson) CompletionPrinter.WriteJson(completion, terminal.Output);
        else CompletionPrinter.WriteText(completion, terminal.Output);
        return ExitStatus.Fine;

        void Refuse(string problem, string remedy) => throw new HostException(Codes.NoPlaceToComplete, input.Path, problem, remedy);
    }

    private ITrace StartTrace()
    {
        TextWriter output = request.AsJson ? terminal.Error : terminal.Output;
        var rows = new TraceRows(parser.IsScannerless, input.Text, output, cancel);
        return parser.LlTables is { } tables ? new LlTrace(tables, rows) : new ShiftReduceTrace(parser.Grammar, rows);
    }

    private ExitStatus Report(SyntaxNode? tree, IReadOnlyList<SyntaxError> errors)
    {
        if (request.AsJson) JsonTree.Write(tree, errors, terminal.Output);
        else tree?.WriteTo(terminal.Output);

        // The errors come last, where a long tree cannot scroll them away.
        terminal.Output.Flush();
        foreach (SyntaxError error in errors) terminal.Error.WriteLine($"{input.Path}:{error.Format(input.Text)}");
        if (errors.Count >= parser.MaxErrors)
        {
            terminal.Error.WriteLine($"{input.Path}: no more than {parser.MaxErrors} errors are shown");
        }

        return errors.Count == 0 ? ExitStatus.Fine : ExitStatus.InputRejected;
    }
}

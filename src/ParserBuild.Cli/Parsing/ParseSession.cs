using ParserBuild.Core.Common.Text;
using ParserBuild.Runtime;
using ParserBuild.Runtime.Engine;

namespace ParserBuild.Cli.Parsing;

/// <summary>The flags <c>--tokens</c>, <c>--trace</c> and <c>--reduced</c>.</summary>
internal sealed record ParseRequest(bool AsTokens, bool Trace, bool Reduced);

/// <summary>Parses one input, and prints the trace, the tree and the errors, in that order.</summary>
internal sealed class ParseSession(
    TableParser parser, SourceFile input, ParseRequest request, Terminal terminal, CancellationToken cancel)
{
    public ExitStatus Run()
    {
        if (request.AsTokens && TokenWords.FindUnknown(input.Text, parser) is [_, ..] unknown) return Report(unknown);

        ITrace? trace = request.Trace ? StartTrace() : null;
        TreeOutcome outcome = request.AsTokens
            ? parser.Parse(TokenWords.Split(input.Text), input.Text, trace, cancel)
            : parser.Parse(input.Text, trace, cancel);
        outcome.TryGetTree(out SyntaxNode? tree, out IReadOnlyList<SyntaxError> errors);
        trace?.Finish(accepted: tree is not null);
        cancel.ThrowIfCancellationRequested();

        if (request.Reduced) tree = tree?.ToReduced();
        tree?.WriteTo(terminal.Output);
        ExitStatus status = Report(errors);
        if (!request.AsTokens && errors.Count > 0 && InputLineEnds.Explain(input, parser, errors[0]) is { } cause)
        {
            terminal.Print(cause);
        }

        return status;
    }

    private ITrace StartTrace()
    {
        var rows = new TraceRows(parser.IsScannerless, input.Text, terminal.Output, cancel);
        return parser.LlTables is { } tables ? new LlTrace(tables, rows) : new ShiftReduceTrace(parser.Grammar, rows);
    }

    private ExitStatus Report(IReadOnlyList<SyntaxError> errors)
    {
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

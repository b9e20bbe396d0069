using ParserBuild.Core;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Hosting;
using ParserBuild.Runtime;
using ParserBuild.Runtime.Engine;

namespace ParserBuild.Cli.Parsing;

/// <param name="Input">A path; null or <c>-</c> for standard input.</param>
internal sealed record ParseRequest(string? Input, bool AsTokens, bool Trace, bool Reduced);

/// <summary>What <c>parse</c> does. A grammar goes by way of its table file, so that the runtime parses as it does for generated code.</summary>
internal sealed class ParseCommand(Terminal terminal, CancellationToken cancel)
{
    private const string StandardInput = "<stdin>";

    public ExitStatus Run(string path, GeneratorOptions options, ParseRequest request)
    {
        bool isTableFile = Path.GetExtension(path).Equals(".pbt", StringComparison.OrdinalIgnoreCase);
        if ((isTableFile ? Load(path, options) : Build(path, options)) is not { } parser) return ExitStatus.BadCall;
        if (!parser.HasLexer && !request.AsTokens)
        {
            throw new HostException(
                Codes.NoLexerToParseWith, path, "The grammar has no built-in lexer, so it cannot read text.", "Pass --tokens and give token names as the input, or give the tokens regexes.");
        }

        if (parser.IsScannerless && request.AsTokens)
        {
            throw new HostException(Codes.NoLexerToParseWith, path, "The grammar is scannerless, so it has no tokens to read.", "Leave out --tokens, and give text as the input.");
        }

        return Parse(parser, ReadInput(request.Input, keepsByteOrderMark: !request.AsTokens && parser.ReadsByteOrderMark), request);
    }

    private static TableParser Load(string path, GeneratorOptions options)
    {
        if (options != new GeneratorOptions())
        {
            throw new HostException(Codes.UnusableTableFile, path, "A table file is already built, so --algorithm and the budgets cannot apply.", "Leave them out, or name the grammar.");
        }

        try
        {
            return TableParser.Load(InputFile.Read(path, "a table file").Bytes);
        }
        catch (InvalidDataException fault)
        {
            throw new HostException(Codes.UnusableTableFile, path, fault.Message, "Make it again from its grammar, with this version of ParserBuild.");
        }
    }

    private static ITrace TraceOf(TableParser parser, TraceRows rows) => parser.LlTables is { } tables ? new LlTrace(tables, rows) : new ParseTrace(parser.Grammar, rows);

    private TableParser? Build(string path, GeneratorOptions options)
    {
        TableParser? parser = null;
        GrammarRun run = GrammarCommands.RunWithProgress(InputFile.Read(path), options, compilation =>
        {
            if (compilation.Succeeded) parser = TableParser.Load(compilation.ToTableFile(cancel));
        }, terminal, cancel);
        terminal.Print(run.Diagnostics);
        return parser;
    }

    private SourceFile ReadInput(string? path, bool keepsByteOrderMark)
    {
        // On another thread, so that Ctrl+C ends the wait for a terminal.
        InputFile file = Task.Run(() => path is null or "-" ? InputFile.Read(StandardInput, "an input", terminal.OpenInput) : InputFile.Read(path, "an input"), cancel)
            .WaitAsync(cancel).GetAwaiter().GetResult();
        SourceFile input = file.Decode(terminal.Print);
        return keepsByteOrderMark && SourceDecoder.HasByteOrderMark(file.Bytes) ? new SourceFile(input.Path, '\uFEFF' + input.Text) : input;
    }

    private ExitStatus Parse(TableParser parser, SourceFile input, ParseRequest request)
    {
        if (request.AsTokens && TokenWords.FindUnknown(input.Text, parser) is [_, ..] unknown) return Report(unknown, input, parser.MaxErrors);

        ITrace? trace = request.Trace ? TraceOf(parser, new TraceRows(parser.IsScannerless, input.Text, terminal.Output, cancel)) : null;
        TreeOutcome outcome = request.AsTokens
            ? parser.Parse(TokenWords.Split(input.Text), input.Text, trace, cancel)
            : parser.Parse(input.Text, trace, cancel);
        outcome.TryGetTree(out SyntaxNode? tree, out IReadOnlyList<SyntaxError> errors);
        trace?.Finish(accepted: tree is not null);
        cancel.ThrowIfCancellationRequested();
        (request.Reduced ? tree?.ToReduced() : tree)?.WriteTo(terminal.Output);
        ExitStatus status = Report(errors, input, parser.MaxErrors);
        if (!request.AsTokens && errors.Count > 0 && InputLineEnds.Blame(input, parser, errors[0]) is { } cause) terminal.Print(cause);
        return status;
    }

    private ExitStatus Report(IReadOnlyList<SyntaxError> errors, SourceFile input, int maxKept)
    {
        // Errors come last, where a long tree cannot scroll them away.
        terminal.Output.Flush();
        foreach (SyntaxError error in errors) terminal.Error.WriteLine($"{input.Path}:{error.Format(input.Text)}");
        if (errors.Count >= maxKept) terminal.Error.WriteLine($"{input.Path}: no more than {maxKept} errors are shown");
        return errors.Count == 0 ? ExitStatus.Fine : ExitStatus.InputRejected;
    }
}

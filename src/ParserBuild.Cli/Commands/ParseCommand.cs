using System.CommandLine;
using ParserBuild.Cli.Parsing;
using ParserBuild.Core;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Hosting;
using ParserBuild.Runtime;

namespace ParserBuild.Cli.Commands;

/// <summary>
/// <c>parserbuild parse</c>: gets a parser and an input, and hands them to a <see cref="ParseSession"/>.
/// A grammar is first turned into a table file in memory, so the runtime parses as it does for generated code.
/// </summary>
internal sealed class ParseCommand(Terminal terminal, CancellationToken cancel)
    : GrammarCommand(CommandName, Description, terminal, cancel)
{
    public const string CommandName = "parse";

    private const string Description = "Parse an input with a grammar or a .pbt table file, and print the tree.";

    private readonly Argument<string> _input =
        CommandLine.FileArgument("file", "The input. Without it, standard input.", ArgumentArity.ZeroOrOne);

    private readonly Option<bool> _tokens =
        CommandLine.Flag("--tokens", "Read the input as token names, aliases and characters, parted by white space.");

    private readonly Option<bool> _trace = CommandLine.Flag("--trace", "Print each step first, with the stack and the input.");
    private readonly Option<bool> _reduced = CommandLine.Flag("--reduced", "Leave out each rule that has just one child.");

    private readonly Option<bool> _repair = CommandLine.Flag("--repair", "Repair syntax errors, so that there is always a tree.");

    private readonly Option<int?> _complete =
        CommandLine.Count("--complete", "In place of the tree, print what can come after the first N characters.");

    private readonly Option<string> _format =
        CommandLine.Choice("--format", "With json, prints one object with the tree and the errors.", ["text", "json"]);

    public override UsageExample[] Examples =>
    [
        new("Calc.y input.txt", "Try the grammar on a file, without compiling it."),
        new("out/Calc.pbt input.txt --trace", "Use a table file, and show each step."),
        new("Calc.y input.txt --repair", "Get a tree for any input, and errors that say what is missing or extra."),
    ];

    protected override Option[] OwnOptions => [_tokens, _trace, _reduced, _repair, _complete, _format];

    protected override Argument[] OwnArguments => [_input];

    protected override ExitStatus Run(ParseResult call, string path, GeneratorOptions options)
    {
        bool isTableFile = Path.GetExtension(path).Equals(".pbt", StringComparison.OrdinalIgnoreCase);
        TableParser? parser = isTableFile ? Load(path, options) : Build(path, options);
        if (parser is null) return ExitStatus.BadCall;

        var request = new ParseRequest(
            call.GetValue(_tokens), call.GetValue(_trace), call.GetValue(_reduced), AsJson: call.GetValue(_format) == "json");
        CheckKindOfInput(parser, path, request.AsTokens);
        int? caret = call.GetValue(_complete);
        if (caret is not null) RequireLr(parser, path, "--complete");
        if (call.GetValue(_repair)) RequireLr(parser, path, "--repair").UseRepair();

        bool keepsByteOrderMark = !request.AsTokens && parser.ReadsByteOrderMark;
        SourceFile input = ReadInput(call.GetValue(_input), keepsByteOrderMark);
        var session = new ParseSession(parser, input, request, Terminal, Cancellation);
        return caret is { } offset ? session.Complete(offset) : session.Run();
    }

    private static TableParser RequireLr(TableParser parser, string path, string option) => parser.Grammar.Errors.Table is not null
        ? parser
        : throw new HostException(
            Codes.RepairNeedsLr,
            path,
            $"{option} needs an LR parser, and this is {(parser.LlTables is null ? "an NSLR" : "an LL(1)")} parser.",
            "Leave the option out, or use the algorithm auto, slr, lalr, ielr or lr1 on a grammar with tokens.");

    private static void CheckKindOfInput(TableParser parser, string path, bool asTokens)
    {
        if (!parser.HasLexer && !asTokens)
        {
            throw new HostException(
                Codes.NoLexerToParseWith,
                path,
                "The grammar has no built-in lexer, or one whose mode its actions change, so the tool cannot read text.",
                "Pass --tokens and give token names as the input, or give the tokens regexes.");
        }

        if (parser.IsScannerless && asTokens)
        {
            throw new HostException(
                Codes.NoLexerToParseWith,
                path,
                "The grammar is scannerless, so it has no tokens to read.",
                "Leave out --tokens, and give text as the input.");
        }
    }

    private static TableParser Load(string path, GeneratorOptions options)
    {
        if (options != new GeneratorOptions())
        {
            throw new HostException(
                Codes.UnusableTableFile,
                path,
                "A table file is already built, so --algorithm and the budgets cannot apply.",
                "Leave them out, or name the grammar.");
        }

        try
        {
            return TableParser.Load(InputFile.Read(path, "a table file").Bytes);
        }
        catch (InvalidDataException fault)
        {
            const string Remedy = "Make it again from its grammar, with this version of ParserBuild.";
            throw new HostException(Codes.UnusableTableFile, path, fault.Message, Remedy);
        }
    }

    /// <summary>Builds the grammar's parser and prints its diagnostics. Gives null if the grammar fails.</summary>
    private TableParser? Build(string path, GeneratorOptions options)
    {
        TableParser? parser = null;
        GrammarRun run = Compile(path, options, compilation =>
        {
            if (compilation.Succeeded) parser = TableParser.Load(compilation.ToTableFile(Cancellation));
        });
        Terminal.Print(run.Diagnostics);
        return parser;
    }

    /// <param name="path">A file; null or <c>-</c> for standard input.</param>
    private SourceFile ReadInput(string? path, bool keepsByteOrderMark)
    {
        // Reading from a terminal blocks. It is done on another thread, so that Ctrl+C can end the wait.
        InputFile file = Task.Run(Read, Cancellation).WaitAsync(Cancellation).GetAwaiter().GetResult();
        SourceFile input = file.Decode(Terminal.Print);
        bool restoresMark = keepsByteOrderMark && SourceDecoder.HasByteOrderMark(file.Bytes);
        return restoresMark ? new SourceFile(input.Path, '\uFEFF' + input.Text) : input;

        InputFile Read() => path is null or "-"
            ? InputFile.Read(Terminal.InputName, "an input", Terminal.OpenInput)
            : InputFile.Read(path, "an input");
    }
}

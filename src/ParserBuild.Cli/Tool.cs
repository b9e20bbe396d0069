using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using ParserBuild.Cli.Parsing;
using ParserBuild.Core;
using ParserBuild.Core.Output.Reports;
using ParserBuild.Core.Output.Rewriting;
using ParserBuild.Hosting;

namespace ParserBuild.Cli;

/// <summary>The command line: which commands and options there are, and what each calls.</summary>
internal static class Tool
{
    public const string Name = "parserbuild";

    public static ExitStatus Run(string[] arguments, Terminal terminal, CancellationToken cancel)
    {
        // Without response files, a path may begin with '@'.
        ParseResult call = Define(new GrammarCommands(terminal, cancel), new ParseCommand(terminal, cancel), new RewriteCommand(terminal, cancel))
            .Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (call.Errors.Count > 0)
        {
            foreach (ParseError error in call.Errors) terminal.Error.WriteLine($"{Name}: {error.Message}");
            string command = call.CommandResult.Parent is null ? Name : $"{Name} {call.CommandResult.Command.Name}";
            terminal.Error.WriteLine($"Run '{command} --help' for usage.");
            return ExitStatus.BadCall;
        }

        try
        {
            int status = call.Invoke(new InvocationConfiguration { Output = terminal.Output, Error = terminal.Error, EnableDefaultExceptionHandler = false });
            terminal.Output.Flush();
            return (ExitStatus)status;
        }
        catch (OperationCanceledException)
        {
            return ExitStatus.Interrupted;
        }
        catch (IOException fault)
        {
            terminal.Print(HostException.Unwritable(GrammarCommands.StandardOutput, fault).Diagnostic);
            return ExitStatus.BadCall;
        }
        catch (Exception fault)
        {
            terminal.Print(HostException.Describe(fault, call.GetValue<string>("grammar") ?? Name));

            // Status 1 from parse would blame the input.
            return fault is HostException || call.CommandResult.Command.Name == "parse" ? ExitStatus.BadCall : ExitStatus.GrammarFails;
        }
    }

    private static Command Define(GrammarCommands commands, ParseCommand parser, RewriteCommand rewriter)
    {
        Argument<string> grammar = FileArgument("grammar", "The grammar file.", ArgumentArity.ExactlyOne);
        var settings = new GrammarOptions();
        Option<string> checkFormat = GrammarOptions.Choice("--format", "With json, prints one object with the counts and the diagnostics.", ["text", "json"]);
        Option<bool> approve = Flag("--approve", "Approve the grammar's conflicts, by writing its .conflicts file.");
        Option<string> reportFormat = GrammarOptions.Choice("--format", "The listing (the default), a page for a browser, or a graph for Graphviz.", ["text", "html", "dot"]);
        Option<string> folder = Output("DIR", "The folder for the parser and the listing.", isRequired: true);
        Option<bool> tables = Flag("--tables", "Also write the .pbt table file.");
        Option<string> file = Output("FILE", "The file to write, in place of standard output.", isRequired: false);

        // Not a RootCommand, which would take the assembly's name.
        return new Command(Name, "Turns yacc and Bison grammars into C# parsers.")
        {
            new HelpOption { Action = new HelpWithExamples() },
            new VersionOption(),
            Subcommand("check", "Report a grammar's mistakes and conflicts.", [checkFormat, approve], Check),
            Subcommand("generate", "Write the parser and the listing, as the build does.", [folder, tables, .. settings.ForCode],
                (call, path, options) => commands.Generate(path, options, call.GetRequiredValue(folder), call.GetValue(tables))),
            Subcommand("report", "Print the listing of rules and states.", [reportFormat, file],
                (call, path, options) => commands.Report(path, options, Enum.Parse<ReportFormat>(call.GetValue(reportFormat) ?? "text", ignoreCase: true), call.GetValue(file))),
            Parse(),
            Rewrite(),
        };

        ExitStatus Check(ParseResult call, string path, GeneratorOptions options)
        {
            options = options with { Approve = call.GetValue(approve) };
            return call.GetValue(checkFormat) == "json" ? commands.CheckAsJson(path, options) : commands.Check(path, options);
        }

        Command Rewrite()
        {
            Dictionary<Option<bool>, Rewrites> flags = new()
            {
                [Flag("--precedence", "Turn precedence declarations into a nonterminal for each level.")] = Rewrites.Precedence,
                [Flag("--left-recursion", "Remove left recursion.")] = Rewrites.LeftRecursion,
                [Flag("--left-factor", "Take out the prefixes that alternatives share.")] = Rewrites.LeftFactor,
            };
            return Subcommand("rewrite", "Print an equivalent grammar. Without an option, all three rewrites are made.", [.. flags.Keys], (call, path, _) =>
                rewriter.Run(path, flags.Where(flag => call.GetValue(flag.Key)).Aggregate(Rewrites.None, (all, flag) => all | flag.Value)));
        }

        Command Parse()
        {
            Argument<string> input = FileArgument("file", "The input. Without it, standard input.", ArgumentArity.ZeroOrOne);
            Option<bool> tokens = Flag("--tokens", "Read the input as token names, aliases and characters, parted by white space.");
            Option<bool> trace = Flag("--trace", "Print each step first, with the stack and the input.");
            Option<bool> reduced = Flag("--reduced", "Leave out each rule that has just one child.");
            Command command = Subcommand("parse", "Parse an input with a grammar or a .pbt table file, and print the tree.", [tokens, trace, reduced], (call, path, options) =>
                parser.Run(path, options, new ParseRequest(call.GetValue(input), call.GetValue(tokens), call.GetValue(trace), call.GetValue(reduced))));
            command.Add(input);
            return command;
        }

        Command Subcommand(string name, string description, Option[] own, Func<ParseResult, string, GeneratorOptions, ExitStatus> run)
        {
            var command = new Command(name, description) { grammar };
            foreach (Option option in own.Concat(settings.ForTable)) command.Add(option);
            command.SetAction(call => (int)run(call, call.GetRequiredValue(grammar), settings.Read(call)));
            return command;
        }
    }

    private static Argument<string> FileArgument(string name, string description, ArgumentArity arity)
    {
        var argument = new Argument<string>(name) { Description = description, Arity = arity };
        argument.Validators.Add(result =>
        {
            // Otherwise a mistyped option is taken for the file, and the file gets the blame.
            if (result.Tokens is [{ Value: ['-', _, ..] option }] && !File.Exists(option)) result.AddError($"There is no option '{option}'.");
        });
        return argument;
    }

    private static Option<bool> Flag(string name, string description) => new(name) { Description = description, Arity = ArgumentArity.Zero };

    private static Option<string> Output(string helpName, string description, bool isRequired)
    {
        var option = new Option<string>("--output", "-o") { Description = description, HelpName = helpName, Required = isRequired };
        option.Validators.Add(result =>
        {
            if (result.Tokens.Any(token => token.Value.Length == 0)) result.AddError("The path after --output is empty.");
        });
        return option;
    }
}

using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using ParserBuild.Cli.Commands;
using ParserBuild.Hosting;

namespace ParserBuild.Cli;

/// <summary>Reads the command line, runs the command that it names, and gives the exit status.</summary>
internal static class Tool
{
    public const string Name = "parserbuild";

    public static ExitStatus Run(string[] arguments, Terminal terminal, CancellationToken cancel)
    {
        // Response files are turned off, so that a path may begin with '@'.
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };
        ParseResult call = Define(terminal, cancel).Parse(arguments, configuration);
        if (call.Errors.Count == 0) return Invoke(call, terminal);

        foreach (ParseError error in call.Errors) terminal.Error.WriteLine($"{Name}: {error.Message}");
        string command = call.CommandResult.Parent is null ? Name : $"{Name} {call.CommandResult.Command.Name}";
        terminal.Error.WriteLine($"Run '{command} --help' for usage.");
        return ExitStatus.BadCall;
    }

    private static Command Define(Terminal terminal, CancellationToken cancel)
    {
        GrammarCommand[] commands =
        [
            new CheckCommand(terminal, cancel),
            new GenerateCommand(terminal, cancel),
            new ReportCommand(terminal, cancel),
            new ParseCommand(terminal, cancel),
            new RewriteCommand(terminal, cancel),
        ];

        // A RootCommand would be named after the assembly, so this is a plain Command.
        var tool = new Command(Name, "Turns yacc and Bison grammars into C# parsers.")
        {
            new HelpOption { Action = new HelpWithExamples(commands) },
            new VersionOption(),
        };
        foreach (GrammarCommand command in commands) tool.Add(command.Define());
        return tool;
    }

    private static ExitStatus Invoke(ParseResult call, Terminal terminal)
    {
        var configuration = new InvocationConfiguration
        {
            Output = terminal.Output,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
        };
        try
        {
            var status = (ExitStatus)call.Invoke(configuration);
            terminal.Output.Flush();
            return status;
        }
        catch (OperationCanceledException)
        {
            return ExitStatus.Interrupted;
        }
        catch (IOException fault)
        {
            terminal.Print(HostException.Unwritable(Terminal.OutputName, fault).Diagnostic);
            return ExitStatus.BadCall;
        }
        catch (Exception fault)
        {
            terminal.Print(HostException.Describe(fault, call.GetValue<string>(GrammarCommand.GrammarArgument) ?? Name));

            // For parse, status 1 means that the input is wrong, so a fault of our own must not give it.
            bool isParse = call.CommandResult.Command.Name == ParseCommand.CommandName;
            return fault is HostException || isParse ? ExitStatus.BadCall : ExitStatus.GrammarFails;
        }
    }
}

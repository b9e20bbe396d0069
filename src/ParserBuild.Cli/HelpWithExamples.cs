using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using ParserBuild.Cli.Commands;

namespace ParserBuild.Cli;

/// <summary>The usual help, followed by examples of the command and the meaning of the exit status.</summary>
internal sealed class HelpWithExamples(GrammarCommand[] commands) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int status = new HelpAction().Invoke(parseResult);
        TextWriter output = parseResult.InvocationConfiguration.Output;
        string name = parseResult.CommandResult.Command.Name;

        output.WriteLine("Examples:");
        if (Array.Find(commands, command => command.Name == name) is { } asked)
        {
            foreach (UsageExample example in asked.Examples) WriteExample(output, asked, example);
        }
        else
        {
            // The help of the tool as a whole shows the first example of each command.
            foreach (GrammarCommand command in commands) WriteExample(output, command, command.Examples[0]);
        }

        output.WriteLine();
        WriteExitStatus(output, isParse: name == ParseCommand.CommandName);
        return status;
    }

    private static void WriteExample(TextWriter output, GrammarCommand command, UsageExample example)
    {
        output.WriteLine($"  {Tool.Name} {command.Name} {example.Arguments}");
        output.WriteLine($"      {example.Purpose}");
    }

    private static void WriteExitStatus(TextWriter output, bool isParse)
    {
        output.WriteLine("Exit status:");
        output.WriteLine("  0  Fine, perhaps with warnings.");
        if (isParse)
        {
            output.WriteLine("  1  The input has errors.");
            output.WriteLine("  2  The call is wrong, a file cannot be read, or the grammar fails.");
        }
        else
        {
            output.WriteLine("  1  The grammar fails.");
            output.WriteLine("  2  The call is wrong, or a file cannot be read or written.");
        }
    }
}

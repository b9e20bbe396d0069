using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace ParserBuild.Cli;

/// <summary>The usual help, followed by examples of the command and the meaning of the exit status.</summary>
internal sealed class HelpWithExamples : SynchronousCommandLineAction
{
    // The help of the tool as a whole shows the first of each command.
    private static readonly (string Command, string Arguments, string Purpose)[] Examples =
    [
        ("check", "Calc.y", "Explain each mistake and conflict."),
        ("check", "Calc.y --approve", "Let the conflicts stand, by writing Calc.conflicts."),
        ("check", "Calc.y --algorithm ielr --format json", "Get the counts of another table, for a script."),
        ("generate", "Calc.y -o out --namespace Demo", "Write out/Calc.g.cs and out/Calc.output."),
        ("generate", "Calc.y -o out --tables", "Also write out/Calc.pbt."),
        ("report", "Calc.y", "Print the rules and states, as Bison lists them."),
        ("report", "Calc.y --format html -o Calc.html", "Write a page to open in a browser."),
        ("parse", "Calc.y input.txt", "Try the grammar on a file, without compiling it."),
        ("parse", "out/Calc.pbt input.txt --trace", "Use a table file, and show each step."),
        ("rewrite", "Calc.y --precedence", "Print the grammar without precedence declarations."),
    ];

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int status = new HelpAction().Invoke(parseResult);
        TextWriter output = parseResult.InvocationConfiguration.Output;
        string command = parseResult.CommandResult.Command.Name;
        bool isWholeTool = parseResult.CommandResult.Parent is null;

        output.WriteLine("Examples:");
        foreach ((string name, string arguments, string purpose) in isWholeTool ? Examples.DistinctBy(example => example.Command) : Examples.Where(example => example.Command == command))
        {
            output.WriteLine($"  {Tool.Name} {name} {arguments}");
            output.WriteLine($"      {purpose}");
        }

        output.WriteLine();
        output.WriteLine("Exit status:");
        output.WriteLine("  0  Fine, perhaps with warnings.");
        output.WriteLine(command == "parse" ? "  1  The input has errors." : "  1  The grammar fails.");
        output.WriteLine(command == "parse" ? "  2  The call is wrong, a file cannot be read, or the grammar fails." : "  2  The call is wrong, or a file cannot be read or written.");
        return status;
    }
}

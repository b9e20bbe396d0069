using System.CommandLine;
using ParserBuild.Hosting;

namespace ParserBuild.Cli.Commands;

/// <summary>Makes the kinds of option and argument that the commands have, each with its check.</summary>
internal static class CommandLine
{
    public static Option<bool> Flag(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string> Identifier(string name, string description) =>
        new(name) { Description = description, HelpName = "NAME" };

    public static Option<int?> Count(string name, string description) =>
        Checked(name, description, "N", OptionValues.Count);

    public static Option<string> Choice(string name, string description, IReadOnlyList<string> choices) =>
        Checked(name, description, string.Join('|', choices), (text, reject) => OptionValues.Choice(text, choices, reject));

    public static Option<string> Output(string helpName, string description, bool isRequired)
    {
        var option = new Option<string>("--output", "-o")
        {
            Description = description,
            HelpName = helpName,
            Required = isRequired,
        };
        option.Validators.Add(result =>
        {
            if (result.Tokens.Any(token => token.Value.Length == 0)) result.AddError("The path after --output is empty.");
        });
        return option;
    }

    public static Argument<string> FileArgument(string name, string description, ArgumentArity arity)
    {
        var argument = new Argument<string>(name) { Description = description, Arity = arity };
        argument.Validators.Add(result =>
        {
            // Without this check, a mistyped option would be reported as a file that does not exist.
            if (result.Tokens is [{ Value: ['-', _, ..] option }] && !File.Exists(option))
            {
                result.AddError($"There is no option '{option}'.");
            }
        });
        return argument;
    }

    private static Option<T> Checked<T>(
        string name, string description, string helpName, Func<string, Action<string>, T?> read) => new(name)
        {
            Description = description,
            HelpName = helpName,
            CustomParser = result =>
            {
                string text = result.Tokens[^1].Value;
                return read(text, remedy => result.AddError($"'{text}' is not a valid value for {name}. {remedy}"));
            },
        };
}

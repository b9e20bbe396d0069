using System.CommandLine;
using System.Globalization;
using ParserBuild.Core;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Cli;

/// <summary>The options that stand for the metadata of a <c>Grammar</c> item.</summary>
internal sealed class GrammarOptions
{
    private readonly Option<string> _algorithm = Choice("--algorithm", "How to build the table. Overrides the grammar's directive.", AlgorithmNames.All);
    private readonly Option<int?> _shiftReduceBudget = Count("--shift-reduce-budget", "The most shift/reduce conflicts that may stand.");
    private readonly Option<int?> _reduceReduceBudget = Count("--reduce-reduce-budget", "The most reduce/reduce conflicts that may stand.");
    private readonly Option<string> _namespace = new("--namespace") { Description = "The namespace of the parser.", HelpName = "NAME" };
    private readonly Option<string> _className = new("--class-name") { Description = "The name of the parser's class.", HelpName = "NAME" };
    private readonly Option<string> _visibility = Choice("--visibility", "The modifier of the parser's class.", ["public", "internal"]);

    public Option[] ForTable => [_algorithm, _shiftReduceBudget, _reduceReduceBudget];

    public Option[] ForCode => [_namespace, _className, _visibility];

    public static Option<string> Choice(string name, string description, IReadOnlyList<string> choices) => new(name)
    {
        Description = description,
        HelpName = string.Join('|', choices),
        CustomParser = result =>
        {
            string text = result.Tokens[^1].Value;
            string? choice = choices.FirstOrDefault(known => known.Equals(text, StringComparison.OrdinalIgnoreCase));
            if (choice is null) result.AddError($"'{text}' is not a valid value for {name}. Use one of: {string.Join(", ", choices)}.");
            return choice;
        },
    };

    public GeneratorOptions Read(ParseResult call) => new()
    {
        Algorithm = AlgorithmNames.Parse(call.GetValue(_algorithm) ?? ""),
        ShiftReduceBudget = call.GetValue(_shiftReduceBudget),
        ReduceReduceBudget = call.GetValue(_reduceReduceBudget),
        Namespace = call.GetValue(_namespace),
        ClassName = call.GetValue(_className),
        Visibility = call.GetValue(_visibility) is { } name ? Enum.Parse<Visibility>(name, ignoreCase: true) : null,
    };

    private static Option<int?> Count(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "N",
        CustomParser = result =>
        {
            string text = result.Tokens[^1].Value;
            if (int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int count)) return count;
            result.AddError($"'{text}' is not a valid value for {name}. Use a whole number, 0 or more.");
            return null;
        },
    };
}

using System.CommandLine;
using ParserBuild.Core;
using ParserBuild.Core.Grammars;
using ParserBuild.Hosting;

namespace ParserBuild.Cli;

/// <summary>The options that stand for the metadata of a <c>Grammar</c> item.</summary>
internal sealed class GrammarOptions
{
    private readonly Option<string> _algorithm = Choice("--algorithm", "How to build the table. Overrides the grammar's directive.", AlgorithmNames.All);
    private readonly Option<int?> _shiftReduceBudget = Count("--shift-reduce-budget", "The most shift/reduce conflicts that may stand.");
    private readonly Option<int?> _reduceReduceBudget = Count("--reduce-reduce-budget", "The most reduce/reduce conflicts that may stand.");
    private readonly Option<string> _namespace = new("--namespace") { Description = "The namespace of the parser.", HelpName = "NAME" };
    private readonly Option<string> _className = new("--class-name") { Description = "The name of the parser's class.", HelpName = "NAME" };
    private readonly Option<string> _visibility = Choice("--visibility", "The modifier of the parser's class.", OptionValues.Visibilities);

    public Option[] ForTable => [_algorithm, _shiftReduceBudget, _reduceReduceBudget];

    public Option[] ForCode => [_namespace, _className, _visibility];

    public static Option<string> Choice(string name, string description, IReadOnlyList<string> choices) =>
        Checked(name, description, string.Join('|', choices), (text, reject) => OptionValues.Choice(text, choices, reject));

    public GeneratorOptions Read(ParseResult call) => new()
    {
        Algorithm = AlgorithmNames.Parse(call.GetValue(_algorithm) ?? ""),
        ShiftReduceBudget = call.GetValue(_shiftReduceBudget),
        ReduceReduceBudget = call.GetValue(_reduceReduceBudget),
        Namespace = call.GetValue(_namespace),
        ClassName = call.GetValue(_className),
        Visibility = OptionValues.VisibilityOf(call.GetValue(_visibility)),
    };

    private static Option<int?> Count(string name, string description) => Checked(name, description, "N", OptionValues.Count);

    private static Option<T> Checked<T>(string name, string description, string helpName, Func<string, Action<string>, T?> read) => new(name)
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

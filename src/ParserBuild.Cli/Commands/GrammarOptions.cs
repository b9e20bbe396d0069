using System.CommandLine;
using ParserBuild.Core;
using ParserBuild.Core.Grammars;
using ParserBuild.Hosting;

namespace ParserBuild.Cli.Commands;

/// <summary>The options that stand for the metadata of a <c>Grammar</c> item.</summary>
internal sealed class GrammarOptions
{
    private readonly Option<string> _algorithm =
        CommandLine.Choice("--algorithm", "How to build the table. Overrides the grammar's directive.", AlgorithmNames.All);

    private readonly Option<int?> _shiftReduceBudget =
        CommandLine.Count("--shift-reduce-budget", "The most shift/reduce conflicts that may stand.");

    private readonly Option<int?> _reduceReduceBudget =
        CommandLine.Count("--reduce-reduce-budget", "The most reduce/reduce conflicts that may stand.");

    private readonly Option<string> _namespace = CommandLine.Identifier("--namespace", "The namespace of the parser.");
    private readonly Option<string> _className = CommandLine.Identifier("--class-name", "The name of the parser's class.");

    private readonly Option<string> _visibility =
        CommandLine.Choice("--visibility", "The modifier of the parser's class.", OptionValues.Visibilities);

    public Option[] ForTable => [_algorithm, _shiftReduceBudget, _reduceReduceBudget];

    public Option[] ForCode => [_namespace, _className, _visibility];

    public GeneratorOptions Read(ParseResult call) => new()
    {
        Algorithm = AlgorithmNames.Parse(call.GetValue(_algorithm) ?? ""),
        ShiftReduceBudget = call.GetValue(_shiftReduceBudget),
        ReduceReduceBudget = call.GetValue(_reduceReduceBudget),
        Namespace = call.GetValue(_namespace),
        ClassName = call.GetValue(_className),
        Visibility = OptionValues.VisibilityOf(call.GetValue(_visibility)),
    };
}

using System.Globalization;
using System.Reflection;
using ParserBuild.Core;
using ParserBuild.Hosting;
using ParserBuild.Runtime;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Limits;

public class LimitsPageTests
{
    private static readonly Type[] Types =
    [
        .. typeof(Generator).Assembly.GetTypes(),
        typeof(InputFile),
        .. typeof(TableParser).Assembly.GetTypes().Where(type => type.Name != "Item"),
    ];

    /// <summary>The constant behind each row of docs/limits.md, in the order of the rows.</summary>
    private static readonly string[] Constants =
    [
        "InputFile.MaxMegabytes", "GrammarScanner.MaxWords", "GrammarScanner.LongestName", "GrammarScanner.LongestTag",
        "GrammarParser.DeepestNesting", "InstanceTable.MaxInstances", "InstanceTable.LongestName",
        "InstanceTable.MaxSymbols", "Inliner.MaxVariants",
        "PatternReader.MaxDepth", "LexerBuilder.MaxNodes", "SubsetBuilder.MaxExtraStates",
        "SubsetBuilder.MaxCells", "SubsetBuilder.MaxSteps", "DecisionDiagrams.MaxVariables", "DecisionDiagrams.MaxResults",
        "Automaton.MaxStates", "LiteralLowering.MaxSpellings",
        "Lr0Builder.MaxExtraStates", "Lr0Builder.MaxWeight", "SplitAutomaton.MaxCopies", "SplitAutomaton.MaxCopiedMoves",
        "Construction.StepsForTable",
        "NslrConstruction.MaxSymbols", "AutomatonBuilder.MaxExtraStates", "AutomatonBuilder.MaxCells", "AutomatonBuilder.MaxMoves",
        "NslrConstruction.StepsForTable", "RestrictedFollow.MaxExtraContexts",
        "LlGrammar.MaxNewSymbols", "ClassSize.MaxMethods", "DescentLimits.MaxRows", "DescentLimits.MaxStepsInMethod",
        "ClassSize.MaxNameCharacters",
        "LeftFactoring.MaxProductionsToRun", "LeftFactoring.MaxProductionsToRead", "LeftFactoring.MaxSteps",
        "ModeCheck.MaxSteps", "CutWordCheck.MaxSteps", "SplitAutomaton.MaxCopies",
        "DiagnosticBag.MaxOfOneCode", "ConflictReport.MaxErrors", "Item.LongestShown", "ClassHierarchy.MaxDepth",
        "CSharpText.LongestName",
    ];

    private static readonly string[] OfRepair =
        ["RepairingParser.MaxTokensBack", "RepairingParser.StepsPerPart", "SkipAhead.MaxDeleted", "FinalClosing.SpareMoves"];

    [Fact]
    public void The_page_states_the_limits_of_the_code()
    {
        TableParser parser = Loaded.From("%% s: 'a';");
        IEnumerable<long> stated = File.ReadLines(Path.Combine(Repository.Root, "docs", "limits.md"))
            .Where(line => line.StartsWith('|')).Select(row => row.Split('|')[2].Trim()).Where(cell => cell is not ("at most" or "---"))
            .Select(cell => long.Parse(cell, NumberStyles.Number, CultureInfo.InvariantCulture));
        long[] ofParsing = [parser.MaxDepth, ValueOf("PostorderBuilder.MaxWords"), parser.MaxErrors];
        Assert.Equal([.. Constants.Select(ValueOf), .. ofParsing, .. OfRepair.Select(ValueOf)], stated);
    }

    private static long ValueOf(string constant)
    {
        string[] name = constant.Split('.');
        Type owner = Types.Single(type => type.Name == name[0] && !type.IsNested);
        FieldInfo field = owner.GetField(name[1], BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic);
        Assert.True(field is not null, $"There is no {constant}.");
        return Convert.ToInt64(field.GetRawConstantValue(), CultureInfo.InvariantCulture);
    }
}

using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Benchmarks.Suites;

/// <summary>How many conflicts are shown to be ambiguous, by ParserBuild and by <c>bison -Wcounterexamples</c>.</summary>
internal static class AmbiguousExamples
{
    // The tool explains only one conflict of each cause. This test searches every conflict, and checks each example.
    private const string Test = "Every_conflict_of_a_real_grammar";

    private const string BisonReport =
        @"(?s)conflict on tokens? (?<tokens>[^\n]*) \[-Wcounterexamples\].*?\n +(?:(?<ambiguous>Example)|First example): ";

    public static void Run(Report report)
    {
        Dictionary<string, string> grammars = RealGrammars.WithConflicts.ToDictionary(name => name, RealGrammars.PathOf);
        Command bison = Command.Installed(
            "bison", "-Wcounterexamples", "-fno-caret", "-o", Paths.Scratch("generated/awk.c"), grammars["awk"]);
        string log = RunTest();

        var clock = Stopwatch.StartNew();
        string examples = bison.Run().Errors;
        string caption = $"""
            Bison's search takes {clock.Elapsed.TotalSeconds:0} s. It stops by the clock, so it may find more on a faster machine.
            Bison counts a shift once for each item that makes it, and so has more pairs.
            """;
        Paths.Write("generated/awk.examples", examples);

        Table table = report.AddTable("Ambiguous examples", caption, ["search", "pairs of actions", "shown to be ambiguous"]);
        foreach (string name in RealGrammars.WithConflicts) AddOurRow(table, name, log);
        AddBisonRow(table, examples);
    }

    private static string RunTest()
    {
        string project = Paths.Source("tests/ParserBuild.Tests");
        string cases = string.Join('|', RealGrammars.WithConflicts.Select(name => $"DisplayName~{name}"));
        string[] options = ["--filter", $"FullyQualifiedName~{Test}&({cases})", "--logger", "console;verbosity=detailed"];
        var test = new Command("dotnet", ["test", project, Builds.Analyzers, .. options])
        {
            Variables = [("PARSERBUILD_CORPUS", RealGrammars.Folder)],
        };
        return test.Run().Output;
    }

    private static void AddOurRow(Table table, string grammar, string log)
    {
        Match counts = Regex.Match(log, $@"\b{grammar}: (?<ambiguous>\d+) of (?<pairs>\d+) are ambiguous");
        if (!counts.Success) throw new BenchmarkException($"The test printed no count for {grammar}:\n{log}");
        table.AddRow($"ParserBuild, {grammar}", counts.Groups["pairs"].Value, counts.Groups["ambiguous"].Value);
    }

    private static void AddBisonRow(Table table, string examples)
    {
        int pairs = 0, ambiguous = 0;
        foreach (Match found in Regex.Matches(examples, BisonReport))
        {
            // One report of Bison's covers all the tokens on which the same two rules conflict in a state.
            int tokens = found.Groups["tokens"].Value.Split(", ").Length;
            pairs += tokens;
            if (found.Groups["ambiguous"].Success) ambiguous += tokens;
        }

        table.AddRow("`bison -Wcounterexamples`, awk", $"{pairs}", $"{ambiguous}");
    }
}

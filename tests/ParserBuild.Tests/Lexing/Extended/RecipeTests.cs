using System.Text.RegularExpressions;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Lexing.Extended;

/// <summary>Runs the grammars and the examples of docs/recipes.md.</summary>
[Trait("Speed", "Slow")]
public class RecipeTests
{
    private const string ImplicitUsings = "using System.Collections.Generic; using System.IO; using System.Linq;\n";

    private static readonly Dictionary<string, string> Recipes = File.ReadAllText(Path.Combine(Repository.Root, "docs", "recipes.md"))
        .ReplaceLineEndings("\n").Split("\n## ").Skip(1).ToDictionary(section => section.Split('\n')[0]);

    public static TheoryData<string> Titles => [.. Recipes.Keys];

    [Theory]
    [MemberData(nameof(Titles))]
    public void A_recipe_builds_without_a_warning_and_gives_its_results(string title)
    {
        string section = Recipes[title];
        (string grammar, string code) = (Block("yacc"), Block("csharp"));
        (string Input, string Result)[] examples =
            [.. Regex.Matches(section.Replace('⏎', '\r'), @"(?m)^\| `(.*)` \| `(.*)` \|$").Select(row => (Cell(row, 1), Cell(row, 2)))];
        Assert.NotEmpty(examples);
        Assert.Empty(Pipeline.Run(grammar).Diagnostics);

        Func<string, string> read = code.Length == 0 ? text => Lexed.By(Loaded.From(grammar), text).Summary : Compile(grammar, code);
        Assert.All(examples, example => Assert.Equal(example.Result, read(example.Input)));
        if (code.Length == 0) Lexed.CheckGeneratedAgree([(grammar, [.. examples.Select(example => example.Input)])]);

        string Block(string language) => Regex.Match(section, $"(?s)```{language}\n(.*?)```").Groups[1].Value;

        static string Cell(Match row, int column) => row.Groups[column].Value.Replace('\r', '\n');
    }

    private static Func<string, string> Compile(string grammar, string code) => new GeneratedProgram()
        .AddGrammar(grammar, name: Regex.Match(code, @"using static (\w+)Parser").Groups[1].Value)
        .AddSource(ImplicitUsings + code)
        .Load().GetType("Recipe").GetMethod("Read").CreateDelegate<Func<string, string>>();
}

using System.Reflection;
using ParserBuild.Core;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Grammars;
using ParserBuild.Runtime;
using ParserBuild.Tests.Support;
using Xunit.Abstractions;

namespace ParserBuild.Tests.Compiled;

/// <summary>
/// What users run: compiled parsers, with the table that skips unit rules and the lexer's coded paths. Values, the order of actions,
/// locations and the places of errors are held against <see cref="PlainParser"/>, and messages against the exact table of the table file.
/// </summary>
public sealed class RandomLanguageTests(ITestOutputHelper output)
{
    private const int BatchSize = 40;
    private const int MaxDepth = 2000;

    private int _inputs;
    private int _sentences;
    private int _recoveries;

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("auto")]
    [InlineData("ielr")]
    public void An_lr_parser_does_what_its_exact_table_says(string algorithm)
    {
        int offset = algorithm == "auto" ? 0 : 1_000_000;
        Check(Seeds.Take(algorithm == "auto" ? 60 : 20).Select(seed => Draw(seed + offset)), algorithm, inputsEach: 100);
        Assert.InRange(_recoveries, 20, _inputs);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void So_does_one_with_hundreds_of_states_and_keywords() => Check(
        Seeds.Take(80).Chunk(40).Select(seeds => new RandomLanguage(RandomGrammar.Join([.. seeds.Select(DrawGrammar)]), seeds[0])),
        "lalr",
        inputsEach: 2000);

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("ll1")]
    [InlineData("ll1-descent")]
    [InlineData("nslr")]
    public void Another_parser_gives_the_actions_of_lr_and_the_errors_of_its_own_table(string algorithm)
    {
        IEnumerable<RandomLanguage> fitting =
            from seed in Seeds.Take(25).SelectMany(seed => Enumerable.Range(seed * 40, 40))
            let language = Draw(seed)
            where language.Grammar.Rules.Count >= 4 && !language.Grammar.Rules.Any(rule => rule.Right.Contains("error"))
            where HasNoConflict(language, Algorithm.Slr) && HasNoConflict(language, AlgorithmNames.Parse(algorithm).Value)
            select language;
        Check(fitting, algorithm, inputsEach: 100);
    }

    private static RandomGrammar DrawGrammar(int seed) => seed % 3 == 0 ? RandomGrammar.CreateWithEnd(seed) : RandomGrammar.Create(seed);

    private static RandomLanguage Draw(int seed) => new(DrawGrammar(seed), seed);

    private static bool HasNoConflict(RandomLanguage language, Algorithm algorithm)
    {
        GeneratorOptions options = Pipeline.WithoutExamples(new GeneratorOptions { Algorithm = algorithm });
        Compilation result = Generator.Run(new SourceFile("Test.y", language.Text), options, CancellationToken.None);
        return result is { Succeeded: true, ResolvedByPrecedence: 0 };
    }

    private static string Describe(string value, IEnumerable<string> actions, IEnumerable<int> errors) =>
        $"value {value}, errors at [{string.Join(' ', errors)}], actions\n{string.Join('\n', actions)}";

    private void Check(IEnumerable<RandomLanguage> languages, string algorithm, int inputsEach)
    {
        var options = new GeneratorOptions { Algorithm = AlgorithmNames.Parse(algorithm), Approve = true };
        List<string> differences = [];
        int count = 0, silentRules = 0;
        foreach (RandomLanguage[] batch in languages.Chunk(BatchSize))
        {
            var program = new GeneratedProgram();
            foreach (var (i, language) in batch.Index()) program.AddGrammar(language.Text, $"G{i}", options);
            Assembly assembly = program.Load();
            foreach (var (i, language) in batch.Index())
            {
                differences.AddRange(Compare(language, new TextParser(assembly, $"G{i}"), options, inputsEach));
            }

            count += batch.Length;
            silentRules += batch.Sum(language => language.SilentRuleCount);
        }

        output.WriteLine($"{count} grammars, {silentRules} rules without an action, "
            + $"{_inputs} inputs, {_sentences} sentences, {_recoveries} recoveries");
        Assert.True(differences.Count == 0, $"{differences.Count} differences. The shortest:\n{differences.MinBy(text => text.Length)}");
        Assert.InRange(silentRules, 5, int.MaxValue);
        Assert.InRange(_sentences, _inputs / 20, _inputs * 9 / 10);
    }

    private IEnumerable<string> Compare(RandomLanguage language, TextParser compiled, GeneratorOptions options, int inputCount)
    {
        bool isLr = options.Algorithm is not (Algorithm.Ll1 or Algorithm.Ll1Descent or Algorithm.Nslr);
        Compilation compilation = Pipeline.Run(language.Text, options);
        var plain = new PlainParser(language, (isLr ? compilation : Pipeline.Run(language.Text, Algorithm.Slr)).Table);
        TableParser loaded = compilation.Load();
        loaded.MaxDepth = MaxDepth;
        compiled.Set("MaxDepth", MaxDepth);
        List<string> actions = compiled.Field<ActionLog>("Log").Entries;

        foreach (string text in language.Inputs(new Random(inputCount)).Take(inputCount).Distinct())
        {
            actions.Clear();
            ParseOutcome outcome = compiled.TryParse(text);
            _inputs++;
            _sentences += outcome.Succeeded ? 1 : 0;
            _recoveries += !outcome.Succeeded && outcome.Value is not null ? 1 : 0;

            _ = loaded.TryParseTree(text, out SyntaxNode tree, out IReadOnlyList<SyntaxError> errors);
            compiled.Call("TryParseTree", text, out object[] results);
            List<(string Expected, string Actual)> pairs =
            [
                (Loaded.Describe(null, errors), Loaded.Describe(null, outcome.Errors)),
                (Loaded.Describe(tree, errors), Loaded.Describe((SyntaxNode)results[1], (IReadOnlyList<SyntaxError>)results[2])),
            ];

            // The other engines stop running actions at other moments, and the LL one recovers in its own way.
            IEnumerable<int> places = outcome.Errors.Select(error => error.Span.Start);
            if (plain.Parse(text) is { } expected)
            {
                pairs.Add(isLr || expected.Errors.Count == 0
                    ? (Describe(expected.Value, expected.Actions, expected.Errors), Describe((string)outcome.Value, actions, places))
                    : ($"{expected.Errors[0]}", string.Concat(places.Take(1))));
            }

            foreach (var pair in pairs.Where(pair => pair.Expected != pair.Actual))
            {
                yield return $"Input: [{text}]\nExpected: {pair.Expected}\nActual: {pair.Actual}\n{language.Text}";
            }
        }
    }
}

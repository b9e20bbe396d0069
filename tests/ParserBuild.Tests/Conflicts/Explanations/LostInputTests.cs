using System.Text.RegularExpressions;
using ParserBuild.Core;
using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Conflicts.Examples;
using ParserBuild.Tests.Ll;
using ParserBuild.Tests.Nslr;
using ParserBuild.Tests.Support;
using Xunit.Abstractions;

namespace ParserBuild.Tests.Conflicts.Explanations;

/// <summary>Applies the cures that messages print. One that loses input must say so, and an example of the loss must be true.</summary>
public sealed class LostInputTests(ITestOutputHelper output)
{
    private const int Longest = 6;
    private const int MaxStack = 14;

    private static readonly string[] Forms =
    [
        "e: e A e", "e: e A e", "e: A e", "e: e A", "e: e A e B e", "e: A e B", "e: e A e B", "e: A e B e / e: A e", "e: u / u: e A e",
        "e: A e t / t: %empty / t: B e", "s: e A 'x'", "s: A e B", "s: A u / u: e B e", "e: e A e %prec B",
        "e: A e (B e)?",
    ];

    private readonly Dictionary<string, int> _seen = [];

    [Theory]
    [InlineData("e: 'n' | e '+' e | e '*' e | '-' e | e '!' | e '?' e ':' e | e '[' e ']' | '(' e ')' ;")]
    [InlineData("e: 'n' | sum | product ; sum: e '+' e ; product: e '*' e ;")]
    [InlineData("e: 'n' | e ('+' | '*') e ;")]
    [InlineData("s: 'x' | 'i' s | 'i' s 'e' s | 'w' s ;")]
    [InlineData("s: 'x' | 'i' s ('e' s)? ;")]
    public void The_usual_precedence_cures_are_shown_to_lose_nothing(string rules)
    {
        Diagnostic[] errors = Errors($"%%\n{rules}");
        Assert.NotEmpty(errors);
        Assert.All(errors, error => Assert.DoesNotContain("reject", error.Message));
    }

    [Theory]
    [InlineData("%nonassoc '<'\n%%\ne: 'n' | e '<' e | e '+' e ;", "'n' '<' 'n' '+' 'n' '<' 'n'")]
    [InlineData("%%\ns: e '^' 'x' ; e: 'n' | '-' e | e '^' e ;", "'-' 'n' '^' 'x'")]
    public void A_loss_is_shown_by_a_short_example(string grammar, string example) =>
        Assert.Contains(Errors(grammar), error => ExampleIn(error.Message) == example);

    [Fact]
    public void Cures_of_random_operators_own_up_to_what_they_lose()
    {
        foreach (int seed in Seeds.Take(150)) CheckCures(RandomExpressions(seed));
        AssertSeen("precedence keeps", "precedence example");
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Cures_of_random_grammars_own_up_to_what_they_lose()
    {
        foreach (int seed in Seeds.Take(250))
        {
            RandomGrammar grammar = RandomGrammar.Create(seed);
            if (seed % 2 != 0) grammar = grammar with { Precedence = [] };
            if (grammar.Tokens.Count <= 4) CheckCures(grammar.ToText().Replace("error", "T0"));
        }

        AssertSeen("precedence example", "rewrite keeps");
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Restrictions_and_exclusions_own_up_to_what_they_lose()
    {
        foreach (int seed in Seeds.Take(500))
        {
            string text = $"%algorithm nslr\n{RandomRestrictedGrammar.Create(seed, favoursExpansion: true)}";
            if (Errors(text).FirstOrDefault(error => error.Message.Contains("if that is the language you mean")) is not { } error) continue;
            Assert.Contains("some input that the rules allow", error.Message);

            string example = ExampleIn(error.Message)?.Replace("the empty input", "").Replace("'", "").Replace(" ", "");
            int longest = Math.Clamp(example?.Length ?? 0, 5, 8);
            Compilation cured = Compile(Reader.ApplyCure(text, error.Message));
            HashSet<string> lost = [.. Sentences(Compile(text).Grammar, longest).Except(Sentences(cured.Grammar, longest))];

            // Precedence takes sentences too, and the definitions know nothing of it.
            if (example?.Length <= longest && !text.Contains("%left")) Assert.True(lost.Contains(example), $"{text}\n{error.Message}");
            Count("amendment", example is not null ? "example" : lost.Count > 0 ? "loses without an example" : "may lose");
        }

        AssertSeen("amendment example");

        static IEnumerable<string> Sentences(Grammar grammar, int longest) =>
            new DefinedTrees(grammar).UpTo(longest).Select(trees => trees.Key);
    }

    private static string RandomExpressions(int seed)
    {
        var random = new Random(seed);
        string[] tokens = ["'+'", "'^'", "'<'"];
        string[] directives = ["%left", "%right", "%nonassoc"];
        IEnumerable<string> levels = tokens.Where(_ => random.Next(4) == 0).Select(token => $"{directives[random.Next(3)]} {token}\n");
        IEnumerable<string> rules = random.GetItems(Forms, random.Next(1, 4))
            .SelectMany(form => form.Replace("A", tokens[random.Next(3)]).Replace("B", tokens[random.Next(3)]).Split(" / "));
        return $"{string.Concat(levels)}%%\ns: e ;\ne: 'n' ;\n{string.Concat(rules.Distinct().Select(rule => $"{rule} ;\n"))}";
    }

    private static string ExampleIn(string message) =>
        Regex.Match(message, @"rejects some input that the rules allow, such as: (.+?)\.( [A-Z][a-z]|\n)") is { Success: true } match
            ? match.Groups[1].Value
            : null;

    private static Compilation Compile(string text) =>
        Generator.Run(new SourceFile("Test.y", text), new() { SearchSteps = 500 }, CancellationToken.None);

    private static Diagnostic[] Errors(string text) => [.. Compile(text).Diagnostics.Where(found => found.Code.Id is "PB3001" or "PB3002")];

    private void CheckCures(string text)
    {
        ParseTable before = Pipeline.Run(text).Table;
        string[] accepted = null;
        foreach (string message in Errors(text).Select(error => error.Message).Take(4))
        {
            (string kind, string cured) =
                message.Contains("\n  Cure:\n") ? ("precedence", Reader.ApplyCure(text, message))
                : Regex.IsMatch(message, "[Rr]emove \"") ? ("rewrite", Reader.Remove(text, message))
                : message.Contains("write out the alternatives") ? ("rewrite", Reader.WriteOut(text, message))
                : default;
            if (cured is null) continue;

            string advice = message.Split("Or let the parser read on")[0];
            ParseTable after = Pipeline.Run(cured).Table;
            if (ExampleIn(advice)?.Replace("the empty input", "") is { } example)
            {
                bool? wasAccepted = Accepts(before, example, MaxStack * 3), isAccepted = Accepts(after, example, MaxStack * 3);
                Assert.True(wasAccepted != false && isAccepted != true, $"{text}\n{message}");
                Count(kind, wasAccepted is null || isAccepted is null ? "example that is too hard to check" : "example");
                continue;
            }

            accepted ??= [.. Walks.Sentences(before.Grammar, Longest).OrderBy(sentence => sentence.Length).Take(150)
                .Where(sentence => Accepts(before, sentence, MaxStack) == true)];
            string lost = accepted.FirstOrDefault(sentence => Accepts(after, sentence, MaxStack * 3) == false);
            bool warns = advice.Contains("may reject");
            Assert.True(warns || lost is null, $"{lost} is lost:\n{text}\n{message}");
            Count(kind, !warns ? "keeps" : lost is null ? "may lose" : "loses without an example");
        }
    }

    /// <summary>
    /// Whether some choice in the table's conflicts accepts the sentence; null if there were too many to try.
    /// Stacks are strings with a character for each state.
    /// </summary>
    private static bool? Accepts(ParseTable table, string sentence, int maxStack)
    {
        const int MaxStacks = 20_000;
        List<string> stacks = ["\0"];
        bool wasCutShort = false;
        IEnumerable<string> words = Walks.Words(sentence).Append("$end");
        foreach (Symbol token in words.Select(word => table.Grammar.Terminals.Single(symbol => symbol.Name == word)))
        {
            HashSet<string> seen = [.. stacks];
            for (int i = 0; i < stacks.Count && stacks.Count < MaxStacks; i++)
            {
                ParseState state = table.States[stacks[i][^1]];
                IEnumerable<Rule> rules = state.Reductions.Select(reduction => reduction.Rule)
                    .Where(rule => Clash.MayReduce(state, rule, token.Index));
                stacks.AddRange([.. rules.SelectMany(rule => Push(stacks[i][..^rule.Right.Length], rule.Left)).Where(seen.Add)]);
            }

            wasCutShort |= stacks.Count >= MaxStacks;
            stacks = [.. stacks.SelectMany(stack => Push(stack, token))];
        }

        return stacks.Count > 0 ? true : wasCutShort ? null : false;

        string[] Push(string stack, Symbol symbol) =>
            stack.Length < maxStack && Clash.Target(table, table.States[stack[^1]], symbol) is { } target
                ? [stack + (char)target.Index]
                : [];
    }

    private void Count(string kind, string outcome) => _seen[$"{kind} {outcome}"] = _seen.GetValueOrDefault($"{kind} {outcome}") + 1;

    private void AssertSeen(params string[] outcomes)
    {
        output.WriteLine(string.Join(", ", _seen.OrderBy(pair => pair.Key)));
        Assert.All(outcomes, outcome => Assert.InRange(_seen.GetValueOrDefault(outcome), 5, int.MaxValue));
    }
}

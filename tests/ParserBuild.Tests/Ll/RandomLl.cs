using ParserBuild.Core;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Ll;

/// <summary>Seeded grammars that have both an LR and an LL parser without a conflict, and inputs for them.</summary>
internal static class RandomLl
{
    /// <summary>Only those with some sentences to speak of, and without <c>error</c>.</summary>
    public static IEnumerable<RandomGrammar> Grammars(bool withPrecedence) =>
        from seed in Enumerable.Range(0, int.MaxValue)
        let drawn = RandomGrammar.Create(seed)
        let grammar = withPrecedence ? drawn : WithoutPrecedence(drawn)
        where grammar.Rules.Count >= 4 && !grammar.Rules.Any(rule => rule.Right.Contains("error"))
        where !withPrecedence || grammar.Rules.Any(rule => IsRankedInfix(rule, grammar))
        let lr = Compile(grammar.ToText(), Algorithm.Lalr)
        where lr.Succeeded && lr.Rules > 4 && (lr.ResolvedByPrecedence > 0) == withPrecedence
        where Compile(grammar.ToText(), Algorithm.Ll1).Succeeded
        select grammar;

    /// <summary>Sentences, and as many again with a few tokens changed.</summary>
    public static IEnumerable<string[]> Inputs(RandomGrammar grammar, int count)
    {
        var random = new Random(count);
        for (int i = 0; i < count; i++)
        {
            List<string> words = [];
            int stepsLeft = 60;
            Derive("n0");
            for (int changes = i % 2 * random.Next(1, 5); changes > 0; changes--)
            {
                if (words.Count > 0 && random.Next(2) == 0) words.RemoveAt(random.Next(words.Count));
                else words.Insert(random.Next(words.Count + 1), grammar.Tokens[random.Next(grammar.Tokens.Count)]);
            }

            yield return [.. words];

            void Derive(string symbol)
            {
                RandomRule[] rules = [.. grammar.Rules.Where(rule => rule.Left == symbol)];
                if (rules.Length == 0) words.Add(symbol);
                else if (stepsLeft-- > 0) rules[random.Next(rules.Length)].Right.ToList().ForEach(Derive);
            }
        }
    }

    private static RandomGrammar WithoutPrecedence(RandomGrammar grammar) =>
        grammar with { Precedence = [], Rules = [.. grammar.Rules.Select(rule => rule with { Prec = null })] };

    private static bool IsRankedInfix(RandomRule rule, RandomGrammar grammar) =>
        rule.Right is [var left, var middle, _]
        && left == rule.Left
        && grammar.Precedence.Any(line => line.Tokens.Contains(middle));

    private static Compilation Compile(string grammar, Algorithm algorithm)
    {
        GeneratorOptions options = Pipeline.WithoutExamples(new GeneratorOptions { Algorithm = algorithm });
        return Generator.Run(new SourceFile("Test.y", grammar), options, CancellationToken.None);
    }
}

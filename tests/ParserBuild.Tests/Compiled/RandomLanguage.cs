using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Compiled;

/// <summary>
/// A random grammar with a lexer, and with actions that log their rule, values and place. Some unit rules have no
/// action.
/// </summary>
internal sealed class RandomLanguage
{
    private static readonly string[] Gaps = [" ", " ", " ", "", "\n", "\r\n", "\t ", " # note é\n"];
    private static readonly string[] Junk = ["?", "'open\n", "ü", "𝒳"];

    private readonly HashSet<int> _silentRules;

    public RandomLanguage(RandomGrammar grammar, int seed)
    {
        var random = new Random(seed);
        Grammar = grammar;
        Spellings = grammar.Tokens.Zip(Spelling.Draw(grammar.Tokens.Count, random)).ToDictionary();
        HasLocations = random.Next(2) == 0;
        IEnumerable<int> unitRules = Enumerable.Range(0, grammar.Rules.Count)
            .Where(i => grammar.Rules[i].Right is [var only] && HasValue(only));
        _silentRules = [.. unitRules.Where(_ => random.Next(4) > 0)];
    }

    public RandomGrammar Grammar { get; }

    public Dictionary<string, Spelling> Spellings { get; }

    public bool HasLocations { get; }

    public int SilentRuleCount => _silentRules.Count;

    public string Text => Grammar.ToText(
        $$"""
        {{string.Join('\n', Spellings.Select(token => token.Value.Declare(token.Key)))}}
        %skip /{{Spelling.Skipped}}/
        %type <string> {{string.Join(' ', Grammar.Rules.Select(rule => rule.Left).Distinct())}}
        %code { public readonly ParserBuild.Tests.Compiled.ActionLog Log = new(); }
        """,
        rule => HasAction(rule) ? Action(rule) : null);

    public bool HasAction(int rule) => !_silentRules.Contains(rule);

    public bool HasValue(string symbol) =>
        Spellings.TryGetValue(symbol, out Spelling spelling) ? !spelling.IsLiteral : symbol.StartsWith('n');

    /// <summary>Random derivations, cut short when they grow long. Every other one is then damaged.</summary>
    public IEnumerable<string> Inputs(Random random)
    {
        ILookup<string, RandomRule> rules = Grammar.Rules.ToLookup(rule => rule.Left);
        while (true)
        {
            List<string> words = [];
            Stack<string> pending = new(["n0"]);
            for (int steps = 0; steps < 60 && pending.TryPop(out string symbol); steps++)
            {
                if (Spellings.TryGetValue(symbol, out Spelling spelling)) words.Add(spelling.Example(random));
                else if (symbol == "error") words.Add(Stray());
                else if (symbol != RandomGrammar.End) Pick([.. rules[symbol]]).Right.Reverse().ToList().ForEach(pending.Push);
            }

            for (int damage = random.Next(2) * random.Next(1, 4); damage > 0; damage--)
            {
                if (words.Count > 0 && random.Next(3) == 0) words.RemoveAt(random.Next(words.Count));
                else words.Insert(random.Next(words.Count + 1), Stray());
            }

            yield return string.Concat(words.Prepend("").Select(word => word + Pick(Gaps)));
        }

        string Stray() => random.Next(8) == 0 ? Pick(Junk) : Spellings[Pick([.. Grammar.Tokens])].Example(random);

        T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];
    }

    private string Action(int rule)
    {
        var withValues = Grammar.Rules[rule].Right.Index().Where(symbol => HasValue(symbol.Item));
        IEnumerable<string> values = withValues.Select(symbol => $", ${symbol.Index + 1}");
        return $"$$ = Log.Add({rule}, {(HasLocations ? "@$" : "default")}{string.Concat(values)});";
    }
}

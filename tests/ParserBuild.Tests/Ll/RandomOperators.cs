namespace ParserBuild.Tests.Ll;

/// <summary>A seeded grammar of expressions with operators of every form at random levels, and sentences of it.</summary>
internal sealed class RandomOperators
{
    private static readonly string[] Directives = ["%left", "%left", "%right", "%right", "%nonassoc"];
    private static readonly string[] Forms =
    [
        "e A e", "e A e", "e A e", "A e", "A e", "e A",
        "e A e B e", "A e B e", "e A e B", "A e B e|A e", "e A e|A e %prec B", "e (A ! B) e",
    ];

    private readonly Random _random;
    private readonly List<string> _rules = [];

    public RandomOperators(int seed)
    {
        _random = new Random(seed);
        int count = _random.Next(1, 6);
        for (int i = 0; i < count; i++)
        {
            string form = Forms[_random.Next(Forms.Length)];
            _rules.AddRange(form.Replace("A", $"A{i}").Replace("B", $"B{i}").Split('|'));
        }

        IEnumerable<string> tokens = Enumerable.Range(0, count).SelectMany(i => new[] { $"A{i}", $"B{i}" });
        IEnumerable<string> lines = tokens.GroupBy(_ => _random.Next(5)).OrderBy(level => level.Key)
            .Select(level => $"{Directives[_random.Next(Directives.Length)]} {string.Join(' ', level)}");
        _rules.Add("'(' e ')'");
        Text = $"%token N\n{string.Join('\n', lines)}\n%%\ne : {string.Join(" | ", _rules).Replace('!', '|')} | N ;\n";
    }

    public string Text { get; }

    /// <summary>Sentences of the rules alone, so some are errors by precedence.</summary>
    public IEnumerable<string[]> Sentences(int count) => Enumerable.Range(0, count).Select(i => Expand(1 + (i % 4)).ToArray());

    private IEnumerable<string> Expand(int depth)
    {
        if (depth == 0 || _random.Next(5) == 0) return ["N"];
        string rule = _rules[_random.Next(_rules.Count)].Split(" %prec")[0];
        if (rule.Contains('!')) rule = $"e {rule.Split('(', ')')[1].Split(" ! ")[_random.Next(2)]} e";
        return rule.Split(' ').SelectMany(word => word == "e" ? Expand(depth - 1) : [word]);
    }
}

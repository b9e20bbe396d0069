namespace ParserBuild.Tests.Ebnf;

/// <summary>A random grammar over 'a' and 'b', with its short sentences worked out from what each construct means.</summary>
internal sealed class RandomEbnf
{
    public const int LongestSentence = 5;

    private const string Templates = """
        %rule twice(X) : X X ;
        %rule %inline either(X, Y) : X | Y ;
        %rule nest(X, Y) : Y | X nest(X, Y) X ;
        %rule apply(F, X) : F(X 'b') ;

        """;

    private readonly Random _random;
    private readonly HashSet<string>[] _languages = [[], [], []];

    public RandomEbnf(int seed)
    {
        _random = new Random(seed);
        Phrase[] rules = [.. _languages.Select(_ => Choice(Next(3), Next(1)))];
        Text = $"{Templates}%%\nn0 : {rules[0].Text} ;\nn1 : {rules[1].Text} ;\n"
            + $"%rule {(seed % 2 == 0 ? "%inline" : "")} n2 : {rules[2].Text} ;\n";
        for (int before = -1; before != (before = _languages.Sum(language => language.Count));)
        {
            for (int i = 0; i < rules.Length; i++) _languages[i].UnionWith(rules[i].Sentences());
        }
    }

    public string Text { get; }

    public HashSet<string> Sentences => _languages[0];

    public static HashSet<string> Concat(HashSet<string> left, HashSet<string> right) =>
        [.. from x in left from y in right where x.Length + y.Length <= LongestSentence select x + y];

    private static HashSet<string> Grow(HashSet<string> seed, Func<HashSet<string>, HashSet<string>> step)
    {
        HashSet<string> all = [.. seed];
        for (int before = -1; before != (before = all.Count);) all.UnionWith(step(all));
        return all;
    }

    private static HashSet<string> Star(HashSet<string> item) => Grow([""], all => Concat(all, item));

    private static Phrase Choice(Phrase x, Phrase y) => new($"{x.Text} | {y.Text}", () => [.. x.Sentences(), .. y.Sentences()]);

    private Phrase Next(int depth)
    {
        if (depth == 0 || _random.Next(5) == 0)
        {
            int pick = _random.Next(12);
            string letter = pick % 2 == 0 ? "a" : "b";
            return pick < _languages.Length ? new($"n{pick}", () => _languages[pick]) : new($"'{letter}'", () => [letter]);
        }

        ((string x, Func<HashSet<string>> xs), (string y, Func<HashSet<string>> ys)) = (Next(depth - 1), Next(depth - 1));
        HashSet<string> Separated() => Concat(ys(), Star(Concat(xs(), ys())));
        return _random.Next(17) switch
        {
            0 => new($"({x})?", () => ["", .. xs()]),
            1 => new($"ioption({x})", () => ["", .. xs()]),
            2 => new($"({x})*", () => Star(xs())),
            3 => new($"nonempty_list({x})", () => Concat(xs(), Star(xs()))),
            4 => new($"({x} | {y} {{ }})", () => [.. xs(), .. ys()]),
            5 => new($"either({x}, {y})", () => [.. xs(), .. ys()]),
            6 => new($"separated_list({x}, {y})", () => ["", .. Separated()]),
            7 => new($"separated_nonempty_list({x}, {y})", Separated),
            8 => new($"preceded({x}, {y})", () => Concat(xs(), ys())),
            9 => new($"terminated({x}, {y})", () => Concat(xs(), ys())),
            10 => new($"delimited({x}, 'a', {y})", () => Concat(Concat(xs(), ["a"]), ys())),
            11 => new($"twice({x})", () => Concat(xs(), xs())),
            12 => new($"nest({x}, {y})", () => Grow(ys(), all => Concat(Concat(xs(), all), xs()))),
            13 => new($"apply(list, {x})", () => Star(Concat(xs(), ["b"]))),
            14 => new($"{x} {{ Use(@1); }} {y}", () => Concat(xs(), ys())),
            _ => new($"{x} {y}", () => Concat(xs(), ys())),
        };
    }

    private sealed record Phrase(string Text, Func<HashSet<string>> Sentences);
}

using System.Text;

namespace ParserBuild.Tests.Nslr;

/// <summary>Small grammars over a, b and c, with exclusions, restrictions and sometimes precedence.</summary>
internal static class RandomRestrictedGrammar
{
    private static readonly string[] Terminals = ["'a'", "'b'", "'c'"];
    private static readonly int[] Lengths = [0, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 3];

    /// <param name="favoursLalr">Whether to add rules that SLR(1) mostly cannot tell apart, and LALR(1) can.</param>
    /// <param name="namesEnd">Whether a rule ends in <c>YYEOF</c>.</param>
    public static string Create(int seed, bool favoursExpansion, bool favoursLalr = false, bool namesEnd = false)
    {
        var random = new Random(seed);
        string[] names = [.. "SABCDEG"[..random.Next(3, 8)].Select(name => name.ToString())];
        int alphabet = random.Next(2, 4);

        // Rules mostly use later symbols, and each symbol is used, or few grammars would be without conflicts and useless rules.
        List<List<string>>[] rules =
            [.. names.Select((_, left) => Enumerable.Range(0, random.Next(1, 3)).Select(_ => RightSide(left)).ToList())];
        for (int i = 1; i < names.Length; i++)
        {
            if (rules.Take(i).Any(own => own.Any(right => right.Contains(names[i])))) continue;
            List<List<string>> user = rules[random.Next(i)];
            if (random.Next(3) == 0) user.Add([]);
            List<string> place = random.Next(2) == 0 ? user[^1] : Pick(user);
            place.Insert(random.Next(place.Count + 1), names[i]);
        }

        if (namesEnd) Pick(Pick(rules)).Add("YYEOF");

        var declarations = new StringBuilder();
        var text = new StringBuilder("%%\n");
        for (int i = 0; i < names.Length; i++) text.Append($"{names[i]}: {Alternatives(rules[i])};\n");

        List<string> restrictable = [.. names];

        // Two ways to read one start, which only what follows tells apart, call for expansion.
        if (favoursExpansion && seed % 5 < 2)
        {
            int twin = random.Next(1, names.Length);
            string lead = Terminal();
            text.Append($"{names[random.Next(twin)]}: {names[twin]} P | T Q;\nT: {Alternatives([Pick(rules[twin])])};\n");
            foreach (string tail in new[] { "P", "Q" })
            {
                List<List<string>> rights = [[lead, .. RightSide(twin)]];
                if (random.Next(3) == 0) rights.Add(RightSide(twin));
                text.Append($"{tail}: {Alternatives(rights)};\n");
            }

            restrictable.AddRange(["P", "Q", "T"]);
        }

        // After one token, x tells P from Q. Elsewhere x can follow both.
        if (favoursLalr)
        {
            string[] order = [.. Terminals];
            random.Shuffle(order);
            (string x, string y, string z) = (order[0], order[1], order[2]);
            string same = random.Next(2) == 0 ? Terminal() : names[^1];
            string rival = random.Next(2) == 0 ? "Q" : same;
            text.Append($"{names[random.Next(2)]}: {z} P {y} | {z} {rival} {x} | {y} {z} P {x};\nP: {same};\nQ: {same};\n");
            restrictable.Add("P");
        }

        for (int i = 0, count = seed % 2 == 0 ? 0 : random.Next(1, 3); i < count; i++)
        {
            int left = random.Next(1, names.Length);
            string excluded = random.Next(5) == 0 ? Pick(names) : $"F{i}";
            if (excluded.Length > 1)
            {
                List<string> right = random.Next(4) == 0 ? RightSide(left) : Sample(left, depth: 4);
                text.Append($"{excluded}: {Alternatives([right])};\n");
            }

            declarations.Append($"%exclude {names[left]} : {excluded}\n");
            restrictable.Add($"{names[left]} {excluded}");
        }

        for (int i = seed % 4 < 2 ? 0 : random.Next(1, 4); i > 0; i--)
        {
            declarations.Append($"%restrict {Pick(restrictable)} -/- {(random.Next(2) == 0 ? Terminal() : Pick(restrictable))}\n");
        }

        if (seed % 7 == 0) declarations.Append($"{Pick(["%left", "%right", "%nonassoc"])} 'a'\n%left 'b'\n");
        return $"{declarations}{text}";

        T Pick<T>(IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

        string Terminal() => Terminals[random.Next(alphabet)];

        List<string> RightSide(int left) => [.. Enumerable.Range(0, Pick(Lengths)).Select(_ => random.Next(10) switch
        {
            0 => Pick(names),
            < 4 when left + 1 < names.Length => names[random.Next(left + 1, names.Length)],
            _ => Terminal(),
        })];

        // Mostly a text that the symbol derives, so that excluding it changes the language.
        List<string> Sample(int left, int depth) => [.. Pick(rules[left]).SelectMany(symbol => SampleOf(symbol, depth)).Take(5)];

        List<string> SampleOf(string symbol, int depth) =>
            Array.IndexOf(names, symbol) is >= 0 and var inner && depth > 0 ? Sample(inner, depth - 1) : [symbol];
    }

    private static string Alternatives(List<List<string>> rules) =>
        string.Join(" | ", rules.Select(right => right.Count == 0 ? "%empty" : string.Join(' ', right)).Distinct());
}

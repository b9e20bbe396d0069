using System.Text;

namespace ParserBuild.Tests.Support;

/// <param name="Directive"><c>%left</c>, <c>%right</c>, <c>%nonassoc</c> or <c>%precedence</c>.</param>
internal sealed record PrecedenceLine(string Directive, IReadOnlyList<string> Tokens);

/// <param name="Prec">The token after <c>%prec</c>, or null.</param>
internal sealed record RandomRule(string Left, IReadOnlyList<string> Right, string Prec);

/// <summary>
/// A small seeded grammar with precedence, <c>error</c>, and empty and useless rules. Its start symbol, <c>n0</c>, derives
/// a sentence, and no nonterminal derives just itself.
/// </summary>
/// <param name="Tokens"><c>T0</c>, <c>T1</c> and so on, which get the codes from 258 upward.</param>
internal sealed record RandomGrammar(
    IReadOnlyList<string> Tokens,
    IReadOnlyList<PrecedenceLine> Precedence,
    IReadOnlyList<RandomRule> Rules)
{
    public const string End = "YYEOF";

    private static readonly string[] Directives = ["%left", "%right", "%nonassoc", "%precedence"];

    public static RandomGrammar Create(int seed)
    {
        var random = new Random(seed);
        while (true)
        {
            RandomGrammar grammar = Draw(random);
            if (grammar.Deriving(grammar.Tokens).Contains("n0") && !grammar.IsCyclic()) return grammar;
        }
    }

    /// <summary>
    /// The grammar of <see cref="Create"/>, with <c>YYEOF</c> in up to three rules and now and then on a precedence line. It is not
    /// among the <see cref="Tokens"/>. It can stand in a list, or before a token, so that no input is a sentence.
    /// </summary>
    public static RandomGrammar CreateWithEnd(int seed)
    {
        RandomGrammar grammar = Create(seed);
        var random = new Random(~seed);
        List<RandomRule> rules = [.. grammar.Rules];
        for (int changes = random.Next(1, 4); changes > 0; changes--)
        {
            int index = random.Next(rules.Count);
            List<string> right = [.. rules[index].Right];
            int place = random.Next(4) == 0 ? random.Next(right.Count + 1) : right.Count;
            bool replacesToken = place > 0 && grammar.Tokens.Contains(right[place - 1]) && random.Next(2) == 0;
            if (replacesToken) right[place - 1] = End;
            else right.Insert(place, End);

            RandomRule changed = rules[index] with { Right = right };
            if (random.Next(2) == 0) rules[index] = changed;
            else rules.Insert(index + 1, changed);
        }

        int ranked = random.Next(3 * grammar.Precedence.Count);
        return grammar with
        {
            Precedence = [.. grammar.Precedence.Select((line, i) => i == ranked ? line with { Tokens = [.. line.Tokens, End] } : line)],
            Rules = rules,
        };
    }

    /// <summary>Many small grammars as one, where the first token chooses among them.</summary>
    public static RandomGrammar Join(RandomGrammar[] parts)
    {
        static string In(int part, string name) => name is null or "error" or End ? name : $"{name}_{part}";

        // The parts share the end of input, and it can have only one level.
        static string[] OwnTokens(int part, PrecedenceLine line) =>
            [.. line.Tokens.Where(token => token != End || part == 0).Select(token => In(part, token))];

        return new RandomGrammar(
            [.. parts.SelectMany((part, i) => part.Tokens.Prepend("S").Select(token => In(i, token)))],
            [.. parts.SelectMany((part, i) => part.Precedence.Select(line => line with { Tokens = OwnTokens(i, line) }))],
            [
                .. parts.SelectMany((part, i) => part.Rules
                    .Select(rule => new RandomRule(In(i, rule.Left), [.. rule.Right.Select(symbol => In(i, symbol))], In(i, rule.Prec)))
                    .Append(new RandomRule("n0", [In(i, "S"), In(i, "n0")], null))),
            ]);
    }

    /// <param name="prologue">Goes first, as it stands: directives and code blocks.</param>
    /// <param name="action">The code, without braces, for the rule at an index of <see cref="Rules"/>; null for none.</param>
    /// <param name="epilogue">Goes after a second <c>%%</c>.</param>
    public string ToText(string prologue = "", Func<int, string> action = null, string epilogue = null)
    {
        var text = new StringBuilder($"{prologue}\n%token {string.Join(' ', Tokens)}\n");
        foreach (PrecedenceLine line in Precedence) text.Append($"{line.Directive} {string.Join(' ', line.Tokens)}\n");
        text.Append("%start n0\n%%\n");
        foreach (var (index, rule) in Rules.Index())
        {
            text.Append($"{rule.Left}: {(rule.Right.Count == 0 ? "%empty" : string.Join(' ', rule.Right))}");
            if (rule.Prec is not null) text.Append($" %prec {rule.Prec}");
            if (action?.Invoke(index) is { } code) text.Append($" {{ {code} }}");
            text.Append(" ;\n");
        }

        return epilogue is null ? text.ToString() : $"{text}%%\n{epilogue}";
    }

    /// <summary>
    /// Without the two things on which Bison 3.8 gets its IELR(1) and LR(1) tables wrong. Useless rules make it lose lookaheads
    /// or abort, and in splitting it takes a tie under <c>%precedence</c> for a reduction, though its parser shifts.
    /// </summary>
    public RandomGrammar ForBisonsSplitting()
    {
        HashSet<string> productive = Deriving([.. Tokens, "error", End]);
        RandomRule[] rules = [.. Rules.Where(rule => rule.Right.All(productive.Contains))];
        HashSet<string> reached = ["n0"];
        while (rules.FirstOrDefault(rule => reached.Contains(rule.Left) && !rule.Right.All(reached.Contains)) is { } next)
        {
            reached.UnionWith(next.Right);
        }

        return this with
        {
            Precedence = [.. Precedence.Select(line => line.Directive == "%precedence" ? line with { Directive = "%left" } : line)],
            Rules = [.. rules.Where(rule => reached.Contains(rule.Left))],
        };
    }

    private static RandomGrammar Draw(Random random)
    {
        string[] tokens = [.. Enumerable.Range(0, random.Next(2, 7)).Select(i => $"T{i}")];
        string[] nonterminals = [.. Enumerable.Range(0, random.Next(1, 7)).Select(i => $"n{i}")];
        int levels = random.Next(5);
        PrecedenceLine[] precedence =
        [
            .. tokens.GroupBy(_ => random.Next(levels + 1)).Where(level => level.Key > 0).OrderBy(level => level.Key)
                .Select(level => new PrecedenceLine(Pick(Directives), [.. level])),
        ];
        RandomRule[] rules = [.. nonterminals.SelectMany(left => Enumerable.Range(0, random.Next(1, 5)).Select(_ => DrawRule(left)))];
        if (random.Next(4) == 0) random.Shuffle(rules);
        return new RandomGrammar(tokens, precedence, rules);

        string Pick(string[] names) => names[random.Next(names.Length)];

        string DrawSymbol() => random.Next(20) switch { 0 => "error", < 11 => Pick(tokens), _ => Pick(nonterminals) };

        RandomRule DrawRule(string left) => new(
            left,
            random.Next(8) == 0 ? [left, Pick(tokens), left] : [.. Enumerable.Range(0, random.Next(5)).Select(_ => DrawSymbol())],
            random.Next(7) == 0 ? Pick(tokens) : null);
    }

    /// <summary>The given tokens, and the nonterminals that derive a string of them.</summary>
    private HashSet<string> Deriving(IEnumerable<string> tokens)
    {
        HashSet<string> found = [.. tokens];
        while (Rules.FirstOrDefault(rule => !found.Contains(rule.Left) && rule.Right.All(found.Contains)) is { } next) found.Add(next.Left);
        return found;
    }

    private bool IsCyclic()
    {
        HashSet<string> nullable = Deriving([]);
        List<(string From, string To)> steps =
        [
            .. from rule in Rules
               from symbol in rule.Right.Index()
               where rule.Right.Where((_, i) => i != symbol.Index).All(nullable.Contains)
               select (rule.Left, symbol.Item),
        ];

        // Only steps on the way to a cycle can always be continued.
        while (steps.FindIndex(step => !steps.Exists(next => next.From == step.To)) is >= 0 and var deadEnd) steps.RemoveAt(deadEnd);
        return steps.Count > 0;
    }
}

namespace ParserBuild.Tests.Lexing;

/// <summary>
/// A grammar with three modes, in which each symbol is one character. A digit is a token that pushes that mode, 'z' pops, and
/// every mode has those. 'a' to 'c' are tokens of some modes, and capitals are nonterminals.
/// </summary>
internal sealed class RandomModes
{
    private const string Nonterminals = "SABC";
    private const int MaxNesting = 9;
    private const int MaxStack = 7;

    private static readonly string[] Modes = ["INITIAL", "M1", "M2"];

    private readonly Dictionary<char, List<string>> _rules = [];
    private readonly HashSet<(char Token, int Mode)> _declared = [];

    /// <param name="isBalanced">Whether each push has its pop in the same rule.</param>
    public RandomModes(int seed, bool isBalanced)
    {
        var random = new Random(seed);
        foreach (char token in "abc")
        {
            int home = random.Next(3);
            _declared.UnionWith(Enumerable.Range(0, 3).Where(mode => mode == home || random.Next(4) > 0).Select(mode => (token, mode)));
        }

        // The first rule of a nonterminal has only tokens, so that each derives something.
        foreach (char left in Nonterminals)
        {
            _rules[left] = [Draw("abc"), .. Enumerable.Range(0, random.Next(1, 3)).Select(_ => Draw("abc" + Nonterminals))];
        }

        string Draw(string symbols)
        {
            string right = new(random.GetItems<char>(symbols, random.Next(1, 3)));
            if (random.Next(2) == 0) return right;
            string opened = right.Insert(random.Next(right.Length), $"{random.Next(3)}");
            return isBalanced ? $"{opened}z{symbols[random.Next(3)]}" : random.Next(2) == 0 ? opened : $"z{right}";
        }
    }

    public string Text =>
        $"{Declarations(0)}\n%mode M1 {{ {Declarations(1)} }}\n%mode M2 {{ {Declarations(2)} }}\n%skip \" \"\n%%\n"
        + string.Concat(_rules.Select(pair => $"{pair.Key}: {string.Join(" | ", pair.Value.Select(Spell))} ;\n"));

    /// <summary>Tries every derivation up to a depth, with the whole stack of modes, for tokens that their mode lacks.</summary>
    /// <param name="goesOn">Whether a derivation goes on past such a token.</param>
    public HashSet<string> FindGaps(bool goesOn)
    {
        HashSet<string> gaps = [];
        Dictionary<(char, string, int), string[]> known = [];
        After('S', "", MaxNesting);
        return gaps;

        string[] After(char symbol, string stack, int nesting)
        {
            if (char.IsDigit(symbol)) return stack.Length < MaxStack ? [stack + symbol] : [];
            if (symbol == 'z') return [stack == "" ? "" : stack[..^1]];
            if (char.IsLower(symbol))
            {
                int mode = stack == "" ? 0 : stack[^1] - '0';
                if (_declared.Contains((symbol, mode))) return [stack];
                gaps.Add($"'{symbol}' in {Modes[mode]}");
                return goesOn ? [stack] : [];
            }

            if (nesting == 0) return [];
            if (known.TryGetValue((symbol, stack, nesting), out string[] exits)) return exits;
            exits = [.. _rules[symbol].SelectMany(right => AfterAll(right, stack, nesting - 1)).Distinct()];
            return known[(symbol, stack, nesting)] = exits;
        }

        string[] AfterAll(string symbols, string start, int nesting) => symbols.Aggregate(
            new[] { start }, (stacks, symbol) => [.. stacks.SelectMany(stack => After(symbol, stack, nesting)).Distinct()]);
    }

    private static string Spell(string right) =>
        string.Join(' ', right.Select(symbol => char.IsUpper(symbol) ? $"{symbol}" : $"'{symbol}'"));

    private string Declarations(int mode) =>
        "%token '0' %push INITIAL '1' %push M1 '2' %push M2 'z' %pop"
        + string.Concat(_declared.Where(pair => pair.Mode == mode).Select(pair => $" '{pair.Token}'"));
}

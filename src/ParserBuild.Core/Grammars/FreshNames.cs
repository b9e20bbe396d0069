namespace ParserBuild.Core.Grammars;

/// <summary>Hands out names for new symbols that no symbol of the grammar has.</summary>
internal sealed class FreshNames(Grammar grammar)
{
    private readonly HashSet<string> _taken =
        [.. grammar.Symbols.Concat(grammar.UselessNonterminals).Select(symbol => symbol.DeclaredName)];

    private readonly Dictionary<string, int> _lastNumber = [];

    /// <summary>The name itself if it is free, or else with a number from 2 upward.</summary>
    public string Take(string wanted)
    {
        string name = wanted;
        int number = _lastNumber.TryGetValue(wanted, out int last) ? last : 1;
        while (!_taken.Add(name))
        {
            number++;
            string separator = char.IsDigit(wanted[wanted.Length - 1]) ? "_" : "";
            name = FormattableString.Invariant($"{wanted}{separator}{number}");
        }

        _lastNumber[wanted] = number;
        return name;
    }
}

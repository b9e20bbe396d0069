namespace ParserBuild.Core.Ll;

/// <summary>Hands out names for new nonterminals that no symbol has.</summary>
internal sealed class FreshNames(IEnumerable<string> taken)
{
    private readonly HashSet<string> _taken = [.. taken];
    private readonly Dictionary<string, int> _lastNumber = [];

    public static FreshNames For(Grammars.Grammar grammar) =>
        new(grammar.Symbols.Concat(grammar.UselessNonterminals).Select(symbol => symbol.Identifier ?? symbol.Name));

    /// <summary>The name itself if it is free, or else with a number from 2 upward.</summary>
    public string Take(string wanted)
    {
        string name = wanted;
        int number = _lastNumber.TryGetValue(wanted, out int last) ? last : 1;
        while (!_taken.Add(name)) name = FormattableString.Invariant($"{wanted}{(char.IsDigit(wanted[wanted.Length - 1]) ? "_" : "")}{++number}");
        _lastNumber[wanted] = number;
        return name;
    }
}

using ParserBuild.Core.Analysis;

namespace ParserBuild.Core.Reports.Html;

/// <summary>Numbers sets of symbols, so that the page holds each once. Set 0 is empty.</summary>
internal sealed class SetPool
{
    private readonly Dictionary<int[], int> _numbers = new(IntArrayComparer.Instance);
    private readonly List<int[]> _sets = [];

    public SetPool() => NumberOf(new TerminalSet());

    public int NumberOf(TerminalSet symbols)
    {
        List<int> bounds = [];
        foreach (int symbol in symbols)
        {
            if (bounds.Count > 0 && bounds[bounds.Count - 1] == symbol) bounds[bounds.Count - 1]++;
            else bounds.AddRange([symbol, symbol + 1]);
        }

        int[] key = [.. bounds];
        if (_numbers.TryGetValue(key, out int number)) return number;
        _sets.Add(key);
        return _numbers[key] = _sets.Count - 1;
    }

    /// <summary>Each set as the lengths of its runs: so many symbols out, so many in, and so on.</summary>
    public void Write(JsonWriter json) => json.Array(_sets, bounds => json.Values(bounds.Select((bound, i) => i == 0 ? bound : bound - bounds[i - 1])));
}

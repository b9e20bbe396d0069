using ParserBuild.Core.Common.Collections;

namespace ParserBuild.Core.Output.Reports.Html;

/// <summary>Numbers sets of symbols, so that the page holds each once. Set 0 is empty.</summary>
internal sealed class SetPool
{
    private readonly Pool<BitSet> _sets = new(BitSetComparer.Instance);

    public SetPool() => NumberOf([]);

    public int NumberOf(BitSet members) => _sets.NumberOf(members);

    public void Write(JsonWriter json) => json.Array(_sets.Values, set => json.Values(Runs(set)));

    /// <summary>The lengths of a set's runs: so many numbers out, so many in, and so on.</summary>
    private static List<int> Runs(BitSet set)
    {
        List<int> runs = [];
        int end = 0;
        foreach (int member in set)
        {
            if (runs.Count > 0 && member == end) runs[runs.Count - 1]++;
            else runs.AddRange([member - end, 1]);
            end = member + 1;
        }

        return runs;
    }
}

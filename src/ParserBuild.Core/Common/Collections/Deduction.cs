namespace ParserBuild.Core.Common.Collections;

/// <summary>
/// Finds what follows from rules of the form "this holds once all those do", such as which symbols can be empty.
/// Each premise is looked at once (Dowling and Gallier, 1984). Facts are numbered.
/// </summary>
/// <remarks>
/// Each rule counts its unproven premises, and fires when the count reaches 0. Take the rules "0 if 1 and 2", "1",
/// "2 if 1" and "3 if 3". The second has no premise and proves 1. That fires the third, and 2 then fires the first.
/// Fact 3 is never proven.
/// </remarks>
internal sealed class Deduction(int factCount)
{
    private readonly List<int>?[] _uses = new List<int>?[factCount];
    private readonly List<int> _conclusions = [];
    private readonly List<int> _premiseCounts = [];

    /// <summary>Rules are numbered from 0 as they are added.</summary>
    public void Add(int conclusion, int[] premises)
    {
        foreach (int premise in premises) (_uses[premise] ??= []).Add(_conclusions.Count);
        _conclusions.Add(conclusion);
        _premiseCounts.Add(premises.Length);
    }

    /// <summary>By fact, whether it holds.</summary>
    public bool[] Solve() => Solve(out _);

    /// <summary>By fact, whether it holds.</summary>
    /// <param name="proofs">
    /// The rules that proved a new fact, in an order in which premises come before conclusions.
    /// </param>
    public bool[] Solve(out List<int> proofs)
    {
        var holds = new bool[factCount];
        int[] unproven = [.. _premiseCounts];
        List<int> ready = [];
        for (int rule = 0; rule < unproven.Length; rule++)
        {
            if (unproven[rule] == 0) ready.Add(rule);
        }

        proofs = [];
        for (int i = 0; i < ready.Count; i++)
        {
            int fact = _conclusions[ready[i]];
            if (holds[fact]) continue;
            holds[fact] = true;
            proofs.Add(ready[i]);
            foreach (int rule in _uses[fact] ?? [])
            {
                if (--unproven[rule] == 0) ready.Add(rule);
            }
        }

        return holds;
    }
}

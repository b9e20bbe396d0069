using System.Runtime.CompilerServices;
using ParserBuild.Core.Common;
using ParserBuild.Core.Common.Collections;

namespace ParserBuild.Core.Patterns.Automata;

/// <summary>Hopcroft's (1971) minimisation, and then the fewest character classes that the result needs.</summary>
internal static class Minimizer
{
    /// <param name="outcomeOf">Patterns with equal outcomes need not be told apart.</param>
    public static PatternDfa Minimize(PatternDfa dfa, Func<int, object> outcomeOf, CancellationToken cancel)
    {
        var blocks = new Partition(dfa.StateCount);
        foreach (IGrouping<object?, int> states in Enumerable.Range(0, dfa.StateCount).GroupBy(state => dfa.Winners[state] is { } winner ? outcomeOf(winner) : null))
        {
            foreach (int state in states) blocks.Mark(state);
            blocks.Split();
        }

        Refine(dfa, blocks, cancel);
        return MergeClasses(MergeStates(dfa, blocks));
    }

    // Each new block is the smaller half of an old one, so taking the blocks by number is Hopcroft's work list.
    // Block 0 is never needed: what leads into no other block leads into it.
    [MethodImpl(Jit.Optimize)]
    private static void Refine(PatternDfa dfa, Partition blocks, CancellationToken cancel)
    {
        // The cells of the table that lead to one state by one class form a linked list. States count from 1 there, so that 0 ends it.
        int width = dfa.Alphabet.Count;
        var firstSource = new int[dfa.StateCount * width];
        var nextSource = new int[dfa.StateCount * width];
        for (int state = 0; state < dfa.StateCount; state++)
        {
            for (int read = 0; read < width; read++)
            {
                int target = (dfa.Next[state][read] * width) + read;
                nextSource[(state * width) + read] = firstSource[target];
                firstSource[target] = state + 1;
            }
        }

        for (int splitter = 1; splitter < blocks.Count; splitter++)
        {
            cancel.ThrowIfCancellationRequested();
            int[] targets = blocks.MembersOf(splitter);
            for (int read = 0; read < width; read++)
            {
                foreach (int target in targets)
                {
                    for (int source = firstSource[(target * width) + read]; source != 0; source = nextSource[((source - 1) * width) + read]) blocks.Mark(source - 1);
                }

                blocks.Split();
            }
        }
    }

    /// <summary>Keeps the first state of each block, so the dead state is still 0.</summary>
    private static PatternDfa MergeStates(PatternDfa dfa, Partition blocks)
    {
        int[] kept = [.. Enumerable.Range(0, dfa.StateCount).GroupBy(blocks.BlockOf).Select(states => states.First())];
        var numbers = new int[blocks.Count];
        for (int i = 0; i < kept.Length; i++) numbers[blocks.BlockOf(kept[i])] = i;

        return new PatternDfa(dfa.Alphabet, Renumber(dfa.Starts), Array.ConvertAll(kept, state => Renumber(dfa.Next[state])), Array.ConvertAll(kept, state => dfa.Winners[state]));

        int[] Renumber(int[] states) => Array.ConvertAll(states, state => numbers[blocks.BlockOf(state)]);
    }

    private static PatternDfa MergeClasses(PatternDfa dfa)
    {
        var columns = new Pool<int[]>(IntArrayComparer.Instance);
        Alphabet alphabet = dfa.Alphabet.Merge(read => columns.NumberOf(Array.ConvertAll(dfa.Next, row => row[read])), out List<int> kept);
        return dfa with { Alphabet = alphabet, Next = Array.ConvertAll(dfa.Next, row => kept.ConvertAll(read => row[read]).ToArray()) };
    }
}

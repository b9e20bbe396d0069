using System.Runtime.CompilerServices;
using ParserBuild.Core.Common;
using ParserBuild.Core.Common.Collections;

namespace ParserBuild.Core.Patterns.Automata;

/// <summary>
/// Gives a DFA the fewest states, by Hopcroft's (1971) algorithm, and then the fewest character classes.
/// </summary>
/// <remarks>
/// The states start in one block for each outcome. A block is split whenever some class leads from a part of it into
/// another block, and from the rest of it elsewhere. States that are never split apart become one.
/// The subset construction gives <c>ab|cb</c> five states: the dead one, the start, one after a, one after c, and the
/// end. Nothing splits the two in the middle, so four remain, and the classes of a and c then merge too.
/// </remarks>
internal static class Minimizer
{
    /// <param name="outcomeOf">Patterns with equal outcomes need not be told apart.</param>
    public static PatternDfa Minimize(PatternDfa dfa, Func<int, object> outcomeOf, CancellationToken cancel)
    {
        var blocks = new Partition(dfa.StateCount);
        foreach (IGrouping<object?, int> states in Enumerable.Range(0, dfa.StateCount).GroupBy(OutcomeIn))
        {
            foreach (int state in states) blocks.Mark(state);
            blocks.Split();
        }

        Refine(dfa, blocks, cancel);
        return MergeClasses(MergeStates(dfa, blocks));

        object? OutcomeIn(int state) => dfa.Winners[state] is { } winner ? outcomeOf(winner) : null;
    }

    // Each new block is the smaller half of an old one, so taking the blocks by number is Hopcroft's work list.
    // Block 0 is never needed: what leads into no other block leads into it.
    [MethodImpl(Jit.Optimize)]
    private static void Refine(PatternDfa dfa, Partition blocks, CancellationToken cancel)
    {
        // The transitions in reverse: for each state and class, a linked list of the states that lead there.
        // The lists hold state numbers plus 1, so that 0 can end them.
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
                    int link = firstSource[(target * width) + read];
                    while (link != 0)
                    {
                        int source = link - 1;
                        blocks.Mark(source);
                        link = nextSource[(source * width) + read];
                    }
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

        int[][] next = Array.ConvertAll(kept, state => Renumber(dfa.Next[state]));
        int?[] winners = Array.ConvertAll(kept, state => dfa.Winners[state]);
        return new PatternDfa(dfa.Alphabet, Renumber(dfa.Starts), next, winners);

        int[] Renumber(int[] states) => Array.ConvertAll(states, state => numbers[blocks.BlockOf(state)]);
    }

    /// <summary>Joins the classes whose columns in the table are equal.</summary>
    public static PatternDfa MergeClasses(PatternDfa dfa)
    {
        var columns = new Pool<int[]>(IntArrayComparer.Instance);
        Alphabet alphabet = dfa.Alphabet.Merge(read => columns.NumberOf(ColumnOf(read)), out List<int> kept);
        int[][] next = Array.ConvertAll(dfa.Next, row => kept.ConvertAll(read => row[read]).ToArray());
        return dfa with { Alphabet = alphabet, Next = next };

        int[] ColumnOf(int read) => Array.ConvertAll(dfa.Next, row => row[read]);
    }
}

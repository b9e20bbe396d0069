namespace ParserBuild.Core.Patterns;

/// <summary>
/// The code points, divided into classes whose members an automaton need not tell apart.
/// Class 0 holds the code points that are in no set, and so the surrogates.
/// </summary>
/// <remarks>
/// The sets [a-z] and [e0-9] give four classes: 0 for all that is in neither, 1 for the digits, 2 for the letters
/// other than e, and 3 for e.
/// </remarks>
/// <param name="Starts">Rising from 0: the first code point of each range.</param>
/// <param name="Classes">The class of each range. Neighbours differ.</param>
internal sealed record Alphabet(int[] Starts, int[] Classes, int Count)
{
    /// <summary>The coarsest classes of which each set is a union.</summary>
    public static Alphabet Of(IReadOnlyCollection<CodePointSet> sets, CancellationToken cancel)
    {
        IEnumerable<int> bounds = sets.SelectMany(set => set.Bounds).Append(0).Where(bound => bound < CodePointSet.Limit);
        int[] starts = [.. bounds.Distinct().OrderBy(bound => bound)];
        var classes = new int[starts.Length];
        int count = 1;
        foreach (CodePointSet set in sets)
        {
            cancel.ThrowIfCancellationRequested();

            // What the set takes from a class becomes a new class.
            Dictionary<int, int> taken = [];
            foreach (int range in RangesOf(starts, set))
            {
                if (!taken.TryGetValue(classes[range], out int part))
                {
                    part = count++;
                    taken.Add(classes[range], part);
                }

                classes[range] = part;
            }
        }

        return new Alphabet(starts, classes, count).Merge(old => old, out _);
    }

    public int ClassOf(int codePoint) => Classes[RangeAt(Starts, codePoint)];

    /// <summary>The classes that make up one of the sets that this alphabet was made for.</summary>
    public int[] ClassesOf(CodePointSet set) => [.. RangesOf(Starts, set).Select(range => Classes[range]).Distinct()];

    /// <summary>The members of each class.</summary>
    public CodePointSet[] Sets()
    {
        ILookup<int, int> ranges = Enumerable.Range(0, Starts.Length).ToLookup(range => Classes[range]);
        return [.. Enumerable.Range(0, Count).Select(MembersOf)];

        CodePointSet MembersOf(int characterClass) => CodePointSet.FromBounds([.. ranges[characterClass].SelectMany(BoundsOf)]);

        int[] BoundsOf(int range) => [Starts[range], range + 1 < Starts.Length ? Starts[range + 1] : CodePointSet.Limit];
    }

    /// <summary>Joins the classes that have equal keys, and numbers the new ones by their first code points.</summary>
    /// <param name="oldClasses">For each new class, one of the old ones in it.</param>
    public Alphabet Merge<TKey>(Func<int, TKey> keyOf, out List<int> oldClasses)
        where TKey : notnull
    {
        Dictionary<TKey, int> byKey = new() { [keyOf(0)] = 0 };
        Dictionary<int, int> byOldClass = [];
        List<int> starts = [], classes = [];
        oldClasses = [0];
        for (int range = 0; range < Starts.Length; range++)
        {
            if (!byOldClass.TryGetValue(Classes[range], out int merged))
            {
                TKey key = keyOf(Classes[range]);
                if (!byKey.TryGetValue(key, out merged))
                {
                    merged = oldClasses.Count;
                    byKey.Add(key, merged);
                    oldClasses.Add(Classes[range]);
                }

                byOldClass[Classes[range]] = merged;
            }

            if (range > 0 && classes[classes.Count - 1] == merged) continue;
            starts.Add(Starts[range]);
            classes.Add(merged);
        }

        return new Alphabet([.. starts], [.. classes], oldClasses.Count);
    }

    /// <summary>A member of a class for a message to show: a visible one, if there is one.</summary>
    public int ExampleOf(int characterClass)
    {
        IEnumerable<int> visible = Enumerable.Range('a', 26).Concat(Enumerable.Range('!', '~' - '!' + 1)).Append(' ');
        return visible.Concat(Starts).First(codePoint => ClassOf(codePoint) == characterClass);
    }

    private static int RangeAt(int[] starts, int codePoint)
    {
        int found = Array.BinarySearch(starts, codePoint);
        return found >= 0 ? found : ~found - 1;
    }

    private static IEnumerable<int> RangesOf(int[] starts, CodePointSet set)
    {
        for (int i = 0; i < set.Bounds.Count; i += 2)
        {
            int first = RangeAt(starts, set.Bounds[i]), end = set.Bounds[i + 1];
            for (int range = first; range < starts.Length && starts[range] < end; range++) yield return range;
        }
    }
}

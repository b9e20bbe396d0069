namespace ParserBuild.Core.Conflicts.Examples;

/// <summary>A phrase that begins with any of <paramref name="Starts"/> can end before any of the others.</summary>
internal sealed record Reading(Lookahead Starts, Lookahead EndsBefore);

/// <summary>
/// The ways in which the parser can read a symbol from some state. How the phrase begins can decide what may follow it,
/// so there may be several readings.
/// </summary>
internal sealed class Phrase(LookaheadPool pool)
{
    /// <summary>The ways to read it that are not empty.</summary>
    public List<Reading> Readings { get; } = [];

    /// <summary>The terminals before which it can be empty.</summary>
    public Lookahead ErasedBefore { get; set; } = pool.None;

    /// <summary>What can follow it, if it begins with one of <paramref name="starts"/>.</summary>
    public Lookahead After(Lookahead starts)
    {
        Lookahead next = pool.None;
        foreach (Reading reading in Readings)
        {
            if (pool.Overlap(reading.Starts, starts)) next = pool.Union(next, reading.EndsBefore);
        }

        return next;
    }

    /// <summary>What can begin it, if one of <paramref name="next"/> follows.</summary>
    public Lookahead Before(Lookahead next)
    {
        Lookahead starts = pool.None;
        foreach (Reading reading in Readings)
        {
            if (pool.Overlap(reading.EndsBefore, next)) starts = pool.Union(starts, reading.Starts);
        }

        return starts;
    }

    /// <summary>Returns whether the reading was new.</summary>
    public bool Add(Lookahead starts, Lookahead endsBefore)
    {
        if (starts.IsEmpty || endsBefore.IsEmpty) return false;
        Lookahead old = pool.None;
        foreach (Reading known in Readings)
        {
            if (Covers(known.EndsBefore, endsBefore)) old = pool.Union(old, known.Starts);
        }

        if (Covers(old, starts)) return false;
        starts = pool.Union(old, starts);
        for (int i = Readings.Count - 1; i >= 0; i--)
        {
            if (Covers(starts, Readings[i].Starts) && Covers(endsBefore, Readings[i].EndsBefore)) Readings.RemoveAt(i);
        }

        Readings.Add(new Reading(starts, endsBefore));
        return true;
    }

    /// <summary>Becomes the phrase of <paramref name="head"/> and then <paramref name="tail"/>.</summary>
    public void Join(Phrase head, Phrase tail)
    {
        Readings.Clear();
        foreach (Reading reading in head.Readings)
        {
            Lookahead afterTail = tail.After(reading.EndsBefore);
            Lookahead afterEmptyTail = pool.Intersect(reading.EndsBefore, tail.ErasedBefore);
            Add(reading.Starts, pool.Union(afterTail, afterEmptyTail));
        }

        foreach (Reading reading in tail.Readings)
        {
            Add(pool.Intersect(head.ErasedBefore, reading.Starts), reading.EndsBefore);
        }

        ErasedBefore = pool.Intersect(head.ErasedBefore, tail.ErasedBefore);
    }

    private bool Covers(Lookahead whole, Lookahead part) => pool.Intersect(whole, part) == part;
}

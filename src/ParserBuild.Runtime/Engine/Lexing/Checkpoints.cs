namespace ParserBuild.Runtime.Engine;

/// <summary>
/// Notes on how runs of an automaton went on from some offsets, which keep a later run that comes to the same state there from
/// doing that work again (Reps, 1998). Only the first two offsets in every 32 get a note; a step is at most two long, so no run
/// misses them.
/// </summary>
internal sealed class Checkpoints<TNote>
{
    private const int MaxReused = 1024;

    private Dictionary<long, TNote>? _notes;
    private int _last = -1;

    public bool IsEmpty => _last < 0;

    public bool IsLarge => _notes?.Count > Capacity.MaxKept;

    public bool TryRecall(int position, int state, out TNote note)
    {
        note = default!;
        return position <= _last && (position & Checkpoints.ShortRun) == 0 && _notes!.TryGetValue(KeyOf(position, state), out note!);
    }

    /// <summary>Does nothing between checkpoints.</summary>
    public void Add(int position, int state, TNote note)
    {
        if ((position & Checkpoints.ShortRun) != 0) return;
        (_notes ??= new())[KeyOf(position, state)] = note;
        _last = Math.Max(_last, position);
    }

    /// <summary>Forgets all notes if none lies at this offset or after it.</summary>
    public void ForgetIfBefore(int position)
    {
        if (IsEmpty || _last >= position) return;
        _last = -1;

        // Clearing takes time in the most entries that there have ever been.
        if (_notes!.Count > MaxReused) _notes = null;
        else _notes.Clear();
    }

    private static long KeyOf(int position, int state) => ((long)position * int.MaxValue) + state;
}

internal static class Checkpoints
{
    /// <summary>A run that is no longer than this needs no notes. An offset that has none of these bits is a checkpoint.</summary>
    public const int ShortRun = 0b11110;
}

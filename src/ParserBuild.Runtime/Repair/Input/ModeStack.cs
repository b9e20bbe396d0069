namespace ParserBuild.Runtime.Repair;

/// <summary>
/// The modes that the lexer has pushed; null for none. Unlike the scanner's own stack it never changes, so each
/// candidate for a repair can have its own.
/// </summary>
internal sealed class ModeStack
{
    private ModeStack(int mode, ModeStack? outer, int skippedFrom) => (Mode, Outer, SkippedFrom) = (mode, outer, skippedFrom);

    public int Mode { get; }

    public ModeStack? Outer { get; }

    /// <summary>Where the skipped text that entered this mode starts; -1 if a token entered it.</summary>
    public int SkippedFrom { get; }

    public static int ModeOf(ModeStack? modes) => modes?.Mode ?? 0;

    /// <summary>As <see cref="Engine.Scanner.ChangeMode"/>.</summary>
    public static ModeStack? Change(ModeStack? modes, int change, int skippedFrom)
    {
        int opener = skippedFrom;
        if ((change & 1) != 0 && modes is not null) (opener, modes) = (modes.SkippedFrom, modes.Outer);
        return change < 2 ? modes : new ModeStack((change >> 1) - 1, modes, skippedFrom < 0 ? -1 : opener);
    }

    public static bool AreEqual(ModeStack? one, ModeStack? other)
    {
        while (!ReferenceEquals(one, other))
        {
            if (one is null || other is null || one.Mode != other.Mode) return false;
            (one, other) = (one.Outer, other.Outer);
        }

        return true;
    }
}

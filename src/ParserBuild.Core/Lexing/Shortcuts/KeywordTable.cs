using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Lexing.Shortcuts;

/// <summary>
/// A multiplicative hash table of keywords. The slot of a key is the top <paramref name="Bits"/> bits of its product
/// with <paramref name="Multiplier"/>. <see cref="WordRegion"/> says how a word becomes a key.
/// </summary>
/// <param name="Slots">
/// 0 for an empty slot, <see cref="Undecided"/>, or an index of <paramref name="Keys"/> and <paramref name="Tokens"/>.
/// </param>
/// <param name="Tokens">The token of each keyword. The first two entries are null, and belong to no keyword.</param>
internal sealed record KeywordTable(ulong Multiplier, int Bits, int[] Slots, ulong[] Keys, Symbol?[] Tokens)
{
    /// <summary>Marks a slot that keywords share, or whose keyword is not plain. The general scanner reads those.</summary>
    public const int Undecided = 1;

    private const int FirstKeyword = Undecided + 1;
    private const int SlotsPerKeyword = 12;
    private const int MaxMultipliersTried = 200;

    // 2^64 divided by the golden ratio, made odd. Its powers spread small keys well.
    private const ulong Golden = 0x9E3779B97F4A7C15;

    /// <param name="isPlain">Whether a keyword's key and token say all there is to say about it.</param>
    public static KeywordTable Of(List<Keyword> keywords, Predicate<Keyword> isPlain)
    {
        int bits = 1;
        while (1 << bits < SlotsPerKeyword * keywords.Count) bits++;

        ulong multiplier = BestMultiplier(keywords, bits);
        var slots = new int[1 << bits];
        for (int i = 0; i < keywords.Count; i++)
        {
            int slot = SlotOf(keywords[i], multiplier, bits);
            slots[slot] = slots[slot] == 0 && isPlain(keywords[i]) ? FirstKeyword + i : Undecided;
        }

        ulong[] keys = [0, 0, .. keywords.Select(keyword => keyword.Key)];
        Symbol?[] tokens = [null, null, .. keywords.Select(keyword => keyword.Effect.Token)];
        return new KeywordTable(multiplier, bits, slots, keys, tokens);
    }

    /// <summary>The multiplier with the fewest collisions. The search stops at one that has none.</summary>
    private static ulong BestMultiplier(List<Keyword> keywords, int bits)
    {
        ulong best = Golden;
        int bestCount = 0;
        ulong multiplier = Golden;
        for (int i = 0; i < MaxMultipliersTried && bestCount < keywords.Count; i++)
        {
            int count = CountSlotsUsed(keywords, multiplier, bits);
            if (count > bestCount) (best, bestCount) = (multiplier, count);
            multiplier = unchecked(multiplier * Golden);
        }

        return best;
    }

    private static int CountSlotsUsed(List<Keyword> keywords, ulong multiplier, int bits)
    {
        var isUsed = new bool[1 << bits];
        int count = 0;
        foreach (Keyword keyword in keywords)
        {
            int slot = SlotOf(keyword, multiplier, bits);
            if (!isUsed[slot]) count++;
            isUsed[slot] = true;
        }

        return count;
    }

    private static int SlotOf(Keyword keyword, ulong multiplier, int bits) =>
        (int)(unchecked(keyword.Key * multiplier) >> (64 - bits));
}

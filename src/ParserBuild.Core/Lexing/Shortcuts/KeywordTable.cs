using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Lexing.Shortcuts;

/// <summary>A hash table of keywords: the slot of a key is the top <paramref name="Bits"/> bits of its product with <paramref name="Multiplier"/>.</summary>
/// <param name="Slots">0 for an empty slot, and otherwise an index of <paramref name="Keys"/> and <paramref name="Tokens"/>.</param>
/// <param name="Tokens">Null at <see cref="Undecided"/>.</param>
internal sealed record KeywordTable(ulong Multiplier, int Bits, int[] Slots, ulong[] Keys, Symbol?[] Tokens)
{
    /// <summary>In a slot that keywords share, or whose keyword is not plain: the general scanner reads such words.</summary>
    public const int Undecided = 1;

    private const int SlotsPerKeyword = 12;
    private const int MultipliersTried = 200;

    /// <param name="isPlain">Whether a keyword's key and token say all there is to say about it.</param>
    public static KeywordTable Of(List<Keyword> keywords, Predicate<Keyword> isPlain)
    {
        int bits = 1;
        while (1 << bits < SlotsPerKeyword * keywords.Count) bits++;

        // Powers of the golden ratio's odd neighbour spread small keys well.
        const ulong Golden = 0x9E3779B97F4A7C15;
        ulong best = Golden, multiplier = Golden;
        for (int i = 0, maxSlots = 0; i < MultipliersTried && maxSlots < keywords.Count; i++, multiplier = unchecked(multiplier * Golden))
        {
            var taken = new bool[1 << bits];
            int count = 0;
            foreach (Keyword keyword in keywords)
            {
                int slot = SlotOf(keyword, multiplier);
                count += taken[slot] ? 0 : 1;
                taken[slot] = true;
            }

            if (count > maxSlots) (best, maxSlots) = (multiplier, count);
        }

        var slots = new int[1 << bits];
        for (int i = 0; i < keywords.Count; i++)
        {
            int slot = SlotOf(keywords[i], best);
            slots[slot] = slots[slot] == 0 && isPlain(keywords[i]) ? Undecided + 1 + i : Undecided;
        }

        return new KeywordTable(best, bits, slots, [0, 0, .. keywords.Select(keyword => keyword.Key)], [null, null, .. keywords.Select(keyword => keyword.Effect.Token)]);

        int SlotOf(Keyword keyword, ulong by) => (int)(unchecked(keyword.Key * by) >> (64 - bits));
    }
}

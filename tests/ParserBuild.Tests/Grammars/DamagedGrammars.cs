namespace ParserBuild.Tests.Grammars;

/// <summary>Makes texts in which short stretches of a grammar are replaced by those of another. Some are cut off.</summary>
internal static class DamagedGrammars
{
    public static IEnumerable<string> Make(string[] texts, int count, int seed)
    {
        var random = new Random(seed);
        for (int i = 0; i < count; i++)
        {
            string text = texts[random.Next(texts.Length)];
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                string donor = texts[random.Next(texts.Length)] + "\0\uD83D$<>@[]\\";
                int at = random.Next(text.Length + 1), from = random.Next(donor.Length);
                string inserted = donor[from..Math.Min(donor.Length, from + random.Next(8))];
                text = text[..at] + inserted + text[Math.Min(text.Length, at + random.Next(8))..];
            }

            yield return random.Next(5) == 0 ? text[..random.Next(text.Length + 1)] : text;
        }
    }
}

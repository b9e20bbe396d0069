using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Soak;

internal sealed record Probe(string[] Words, bool IsSentence)
{
    public override string ToString() => $"\"{string.Join(' ', Words)}\"";
}

/// <summary>Inputs along the edge of a language, where a wrong table shows. The brute-force recogniser judges each.</summary>
internal static class Probes
{
    private const int Longest = 8;
    private const int PrefixesOfEachLength = 4;

    /// <summary>Some beginnings of sentences, each followed by every token, and each sentence among them with one token changed.</summary>
    public static List<Probe> For(Grammar grammar, IReadOnlyList<string> tokens, Random random)
    {
        int[] terminals = [.. grammar.Terminals.Where(symbol => tokens.Contains(symbol.Name)).Select(symbol => symbol.Index)];
        List<Probe> probes = [];
        Add([]);
        int[][] prefixes = [[]];
        for (int length = 1; length <= Longest; length++)
        {
            int[][] longer = [.. from prefix in prefixes from terminal in terminals select (int[])[.. prefix, terminal]];
            foreach (int[] input in longer)
            {
                int place = random.Next(length);
                if (Add(input)) Add([.. input[..place], .. random.GetItems(terminals, random.Next(3)), .. input[(place + 1)..]]);
            }

            random.Shuffle(longer);
            prefixes = [.. longer.Where(prefix => PrefixRecogniser.BeginsSentence(grammar, prefix)).Take(PrefixesOfEachLength)];
        }

        return probes;

        bool Add(int[] input)
        {
            bool isSentence = PrefixRecogniser.BeginsSentence(grammar, [.. input, grammar.End.Index]);
            probes.Add(new Probe([.. input.Select(terminal => grammar.Symbols[terminal].Name)], isSentence));
            return probes[^1].IsSentence;
        }
    }
}

using ParserBuild.Core.Grammars;

namespace ParserBuild.Tests.Support;

/// <summary>
/// Tells whether some sentence begins with given terminals, from the rules alone: it tries every rule on every part
/// until nothing new turns up.
/// </summary>
internal static class PrefixRecogniser
{
    /// <summary>A whole sentence ends with terminal 0. The rules may read that again and again, and nothing else after it.</summary>
    public static bool BeginsSentence(Grammar grammar, int[] prefix)
    {
        // ends[symbol, i] has bit j if the symbol derives prefix[i..j]. Past the prefix, any token matches without moving,
        // until the end of input leads to the last position.
        int last = prefix.Length + 1;
        var ends = new int[grammar.Symbols.Length, last + 1];
        for (int i = 0; i < prefix.Length; i++) ends[prefix[i], i] = 1 << (i + 1);
        ends[0, prefix.Length] = ends[0, last] = 1 << last;
        for (int token = 1; token < grammar.TerminalCount && prefix is not [.., 0]; token++)
        {
            ends[token, prefix.Length] = 1 << prefix.Length;
        }

        for (bool changed = true; changed;)
        {
            changed = false;
            foreach (Rule rule in grammar.Rules)
            {
                for (int start = last; start >= 0; start--)
                {
                    int reached = 1 << start;
                    foreach (Symbol symbol in rule.Right) reached = After(reached, symbol);
                    changed |= (reached & ~ends[rule.Left.Index, start]) != 0;
                    ends[rule.Left.Index, start] |= reached;
                }
            }
        }

        return (ends[grammar.Accept.Index, 0] >> prefix.Length) != 0;

        int After(int starts, Symbol symbol)
        {
            int reached = 0;
            for (int i = 0; i <= last; i++) reached |= ((starts >> i) & 1) * ends[symbol.Index, i];
            return reached;
        }
    }
}

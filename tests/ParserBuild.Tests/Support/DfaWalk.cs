using System.Text;
using ParserBuild.Core.Lexing;

namespace ParserBuild.Tests.Support;

internal static class DfaWalk
{
    /// <summary>The automaton of a grammar whose one token has this regex.</summary>
    public static Dfa Of(string regex, string declarations = "") => Pipeline.Run($"{declarations}\n%token T /{regex}/\n%%\ns: T ;").Lexer;

    /// <summary>The length of the longest match at the start of a text; 0 for none.</summary>
    public static int Match(this Dfa dfa, string text)
    {
        int state = dfa.Starts[0], length = 0, longest = 0;
        foreach (Rune rune in text.EnumerateRunes())
        {
            state = dfa.Next[state][dfa.Alphabet.ClassOf(rune.Value)];
            length += rune.Utf16SequenceLength;
            if (dfa.Accepts[state] is not null) longest = length;
        }

        return longest;
    }
}

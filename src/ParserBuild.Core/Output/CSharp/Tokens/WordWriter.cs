using System.Globalization;
using ParserBuild.Core.Lexing.Shortcuts;
using static ParserBuild.Core.Output.CSharp.CSharpText;
using static ParserBuild.Core.Output.CSharp.Tokens.CodedStateWriter;

namespace ParserBuild.Core.Output.CSharp.Tokens;

/// <summary>
/// Writes the part of the lexer's <c>Read</c> that reads a name and tells whether it is a keyword. The loop over the
/// letters shifts a short code for each into a 64-bit key. A multiplicative hash of the key then picks the one keyword
/// that the word could be, and one comparison of keys decides.
/// </summary>
/// <example>
/// If "let" is the only keyword, a letter takes three bits, and l, e and t have the codes 3, 2 and 4. The key of "let"
/// is then 011 010 100, or 0xD4.
/// </example>
internal static class WordWriter
{
    private const int KeyBits = 64;

    /// <param name="label">The label of the code, which also begins the names of its tables.</param>
    public static void Write(CodeWriter code, ShortcutTables tables, WordBranch word, string label)
    {
        (_, WordRegion region, KeywordTable keywords) = word;
        string letters = tables.AddByCharacter(label + "Letters", region.CodeOf);
        string slots = tables.Add(label + "Slots", keywords.Slots);
        string keys = tables.Add(label + "Keys", keywords.Keys);
        string terminals = tables.Add(label + "Terminals", Array.ConvertAll(keywords.Tokens, token => token?.Index ?? 0));

        string name = OnOneLine(region.Name.Token!.Name);
        string maxLength = Number(region.LongestExactWord);
        string multiplier = keywords.Multiplier.ToString("X", CultureInfo.InvariantCulture);
        code.Gap();
        code.Label(label, $"{name} or a keyword, which is found by a hash of its letters");
        code.Open();
        code.Lines($$"""
            int first = p;
            ulong key = 0; // a code of {{Number(region.BitsPerLetter)}} bits for each of the last {{maxLength}} letters
            for (; {{HasMore}}; p++)
            {
                c = text[p];
                if (c >= 128) {{(region.GoesBeyondAscii ? GiveUp : "break;")}}
                if ({{letters}}[c] == 0) break;
                key = key << {{Number(region.BitsPerLetter)}} | {{letters}}[c];
            }
            end = p;
            int keyword = {{slots}}[(int)(unchecked(key * 0x{{multiplier}}UL) >> {{Number(KeyBits - keywords.Bits)}})];
            if (key == {{keys}}[keyword] && p - first <= {{maxLength}}) return {{terminals}}[keyword];
            """);
        if (keywords.Slots.Contains(KeywordTable.Undecided)) code.Line($"if (keyword == {Number(KeywordTable.Undecided)}) {GiveUp}");
        code.Line($"return {Number(region.Name.Token.Index)}; // {name}");
        code.Close();
    }
}

using ParserBuild.Runtime.Engine;
using ParserBuild.Runtime.TableFiles;

namespace ParserBuild.Runtime.Errors;

/// <summary>Words a syntax error of a scannerless parser in terms of words and tokens, and not of single characters.</summary>
internal sealed class TextErrorWording
{
    // A message shows at most this many characters of a word, on each side of the error.
    private const int MaxShown = 20;

    // Within a token, up to this many characters are named one by one.
    private const int MaxCharactersNamed = 3;

    private readonly TwoStackGrammar _grammar;

    public TextErrorWording(TwoStackGrammar grammar) => _grammar = grammar;

    public static bool IsInWord(ReadOnlySpan<char> text, int offset) =>
        offset >= 0 && offset < text.Length && Words.IsInWord(text[offset]);

    /// <summary>Whether a name is a quoted word of two or more characters.</summary>
    public static bool IsKeyword(string name) => name.Length > 3 && IsQuoted(name) && char.IsLetter(name[1]);

    /// <summary>The error at an offset, given a chart that has scanned the text before it.</summary>
    public TextError ErrorAt(ReadOnlySpan<char> text, int start, PrefixChart chart)
    {
        CharacterReader<LoadedClasses, byte> reader = _grammar.ReaderAt(start);
        reader.Read(text);
        int end = reader.Location.End;

        // An error at the start of a word covers the word.
        bool startsWord = IsInWord(text, start) && !IsInWord(text, start - 1);
        while (startsWord && IsInWord(text, end) && end - start < MaxShown) end++;

        string found = Show(text.Slice(start, end - start), isCutShort: startsWord && IsInWord(text, end));
        List<string> expected = Expected(chart).Distinct().ToList();
        expected.RemoveAll(name => name.Equals(found, StringComparison.OrdinalIgnoreCase));
        return new TextError(new Location(start, end, 0, 0, 0, 0), found, WordAround(text, start), expected);
    }

    private static bool IsQuoted(string name) => name.Length > 0 && name[0] == '\'';

    /// <summary>The quoted word that the offset lies strictly within, or the empty string.</summary>
    private static string WordAround(ReadOnlySpan<char> text, int offset)
    {
        if (!IsInWord(text, offset) || !IsInWord(text, offset - 1)) return "";
        int start = offset, end = offset;
        while (IsInWord(text, start - 1) && offset - start < MaxShown) start--;
        while (IsInWord(text, end) && end - offset < MaxShown) end++;
        string before = IsInWord(text, start - 1) ? "..." : "";
        string after = IsInWord(text, end) ? "..." : "";
        return $"'{before}{text.Slice(start, end - start).ToString()}{after}'";
    }

    /// <summary>Names come first, then keywords, and then punctuation.</summary>
    private static int RankOf(string name)
    {
        if (!IsQuoted(name)) return 0;
        return IsKeyword(name) ? 1 : 2;
    }

    private static string RestOf(string name)
    {
        bool isRegex = name.FirstOrDefault() is '/' or '[';
        return isRegex ? $"the rest of {name}" : $"the rest of the {name}";
    }

    private string Show(ReadOnlySpan<char> found, bool isCutShort)
    {
        if (found.IsEmpty) return NameOf(Terminals.End);
        if (found[0] is '\n' or '\r') return "end of line";
        string text = found.ToString();
        if (text[0] != ' ' && !InvalidText.IsVisible(text, 0)) return InvalidText.Describe(found);
        return isCutShort ? $"'{text}...'" : $"'{text}'";
    }

    /// <summary>
    /// Names the tokens that could start here. If there are none, it says how the unfinished tokens go on. If there
    /// are none of those either, only white space can come.
    /// </summary>
    private IEnumerable<string> Expected(PrefixChart chart)
    {
        List<NextTerminal> next = chart.NextTerminals().ToList();
        List<string> starting = NamesOfStarting(next.Where(each => !each.Token.IsInLayout && !IsUnfinished(each)));
        if (chart.IsComplete) starting.Add(NameOf(Terminals.End));
        if (starting.Count > 0 || next.Count == 0) return starting;

        List<NextTerminal> unfinished = next.FindAll(IsUnfinished);
        if (unfinished.Count == 0) return new[] { "white space" };
        return unfinished
            .GroupBy(each => each.Token.Symbol, each => each.Terminal)
            .OrderBy(token => token.Key)
            .SelectMany(token => WaysToGoOn(token.Key, token.Distinct()));

        bool IsUnfinished(NextTerminal each) => each.Token.Exists && each.Token.Start < chart.Here;
    }

    private List<string> NamesOfStarting(IEnumerable<NextTerminal> starting)
    {
        IEnumerable<int> symbols = starting.Select(each => each.Token.Exists ? each.Token.Symbol : each.Terminal);
        return symbols.Distinct().OrderBy(symbol => symbol).SelectMany(NamesOf).OrderBy(RankOf).ToList();
    }

    /// <summary>The token's spellings if it has few, or else its next characters if they are few, or else its name.</summary>
    private IEnumerable<string> WaysToGoOn(int token, IEnumerable<int> terminals)
    {
        string[] names = NamesOf(token);
        if (Array.TrueForAll(names, IsQuoted)) return names;
        string[] characters = terminals.OrderBy(terminal => terminal).Select(NameOf).ToArray();
        if (characters.Length <= MaxCharactersNamed && Array.TrueForAll(characters, IsQuoted)) return characters;
        return names.Select(RestOf);
    }

    private string[] NamesOf(int symbol) =>
        symbol < _grammar.Symbols.Terminals.Length ? new[] { NameOf(symbol) } : _grammar.Characters!.NamesOf(symbol);

    private string NameOf(int terminal) => _grammar.Symbols.Terminals[terminal].InMessages;
}

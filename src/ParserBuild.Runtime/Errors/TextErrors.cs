using ParserBuild.Format;
using ParserBuild.Runtime.Engine;
using ParserBuild.Runtime.TableFiles;

namespace ParserBuild.Runtime.Errors;

/// <summary>Finds the first character that no sentence of a scannerless grammar can go on with, and words the error in terms of tokens.</summary>
internal sealed class TextErrors
{
    private const int MaxCharactersScanned = 256;
    private const int MaxShown = 20;

    // Within a token, up to this many characters are named one by one.
    private const int MaxCharactersNamed = 3;

    private readonly TwoStackGrammar _grammar;
    private readonly int _terminalCount;
    private readonly CancellationToken _cancellation;

    public TextErrors(TwoStackGrammar grammar, CancellationToken cancellation) =>
        (_grammar, _terminalCount, _cancellation) = (grammar, grammar.Symbols.Terminals.Length, cancellation);

    /// <returns>The word is empty unless the error lies within one.</returns>
    /// <param name="text">The input.</param>
    /// <param name="stuck">The symbols of both stacks when the parser failed, in the order of the text.</param>
    /// <param name="stuckAt">The start of the lookahead on which it had no move.</param>
    /// <param name="atRead">Its stack when it read its last character.</param>
    /// <param name="readAt">The offset of that character.</param>
    public (Location Place, string Found, string Word, List<string> Expected) Describe(ReadOnlySpan<char> text, List<PlacedSymbol> stuck, int stuckAt, List<PlacedSymbol> atRead, int readAt)
    {
        // The chart would take a reserved word for a name, and blame what follows it.
        if (ReservedWordBefore(text, readAt) is (int wordStart, int exclusion))
        {
            var beforeWord = new PrefixChart(_grammar, _grammar.SymbolsAfter(text.Slice(0, wordStart), _cancellation));
            bool needsName = beforeWord.Awaits(_terminalCount + _grammar.Symbols.LeftOf(exclusion));
            if (needsName && !_grammar.Symbols.RightOf(exclusion).Any(beforeWord.Awaits)) return At(text, wordStart, beforeWord);
        }

        // The parser may have run on from a symbol that has no place, and made reductions that hide what else could have come there.
        int misplaced = new PrefixChart(_grammar, stuck).Scanned;
        int start = Math.Min(misplaced < stuck.Count ? stuck[misplaced].Start : stuckAt, readAt);
        List<PlacedSymbol> before = start == readAt ? atRead : _grammar.SymbolsAfter(text.Slice(0, start), _cancellation);
        var chart = new PrefixChart(_grammar, before);
        if (chart.Scanned < before.Count) start = before[chart.Scanned].Start;
        (Location, string, string, List<string>) atStart = At(text, start, chart);
        if (misplaced < stuck.Count && IsKeyword(stuck[misplaced].Symbol)) return atStart;

        CharacterReader<LoadedClasses, byte> reader = _grammar.ReaderAt(start);
        for (int scanned = 0; scanned < MaxCharactersScanned; scanned++)
        {
            int terminal = reader.Read(text);
            if (!chart.Scan(terminal)) return At(text, reader.Location.Start, chart);
            if (reader.Location.Start >= readAt) break;
        }

        // The rules allow the text, so it is an exclusion, a restriction or a precedence that does not.
        return atStart;
    }

    private static bool IsInWord(ReadOnlySpan<char> text, int offset) => offset >= 0 && offset < text.Length && (char.IsLetterOrDigit(text[offset]) || text[offset] == '_');

    private static string WordAround(ReadOnlySpan<char> text, int offset)
    {
        if (!IsInWord(text, offset) || !IsInWord(text, offset - 1)) return "";
        int start = offset, end = offset;
        while (IsInWord(text, start - 1) && offset - start < MaxShown) start--;
        while (IsInWord(text, end) && end - offset < MaxShown) end++;
        return $"'{(IsInWord(text, start - 1) ? "..." : "")}{text.Slice(start, end - start).ToString()}{(IsInWord(text, end) ? "..." : "")}'";
    }

    private static bool IsQuoted(string name) => name.Length > 0 && name[0] == '\'';

    private static bool IsKeyword(string name) => name.Length > 3 && IsQuoted(name) && char.IsLetter(name[1]);

    /// <summary>The start of an excluded word that ends at an offset, if one does, and the rule of its exclusion.</summary>
    private (int Start, int Rule)? ReservedWordBefore(ReadOnlySpan<char> text, int end)
    {
        int start = end;
        while (IsInWord(text, start - 1)) start--;
        if (start == end || IsInWord(text, end)) return null;

        IEnumerable<(int, string)> words =
            from rule in Enumerable.Range(0, _grammar.IsExclusion.Length)
            where _grammar.IsExclusion[rule]
            from symbol in _grammar.Symbols.RightOf(rule)
            where symbol >= _terminalCount
            from name in InfoOf(symbol).Names
            where name.Length == end - start + 2
            select (rule, name);
        foreach ((int rule, string name) in words)
        {
            // Terminals are compared, so that case counts only if it does in the grammar.
            CharacterReader<LoadedClasses, byte> written = _grammar.ReaderAt(start), spelled = _grammar.ReaderAt(1);
            int same = 0;
            while (same < end - start && written.Read(text) == spelled.Read(name.AsSpan())) same++;
            if (same == end - start) return (start, rule);
        }

        return null;
    }

    private (SymbolRole Role, string[] Names) InfoOf(int nonterminal) => _grammar.Characters!.Nonterminals[nonterminal - _terminalCount];

    private bool IsKeyword(int symbol) => symbol >= _terminalCount && InfoOf(symbol).Names.Any(IsKeyword);

    private (Location Place, string Found, string Word, List<string> Expected) At(ReadOnlySpan<char> text, int start, PrefixChart chart)
    {
        CharacterReader<LoadedClasses, byte> reader = _grammar.ReaderAt(start);
        reader.Read(text);
        int end = reader.Location.End;
        bool isWord = IsInWord(text, start) && !IsInWord(text, start - 1);
        while (isWord && IsInWord(text, end) && end - start < MaxShown) end++;

        string found = start == text.Length ? NameOf(Terminals.End)
            : text[start] is '\n' or '\r' ? "end of line"
            : text[start] == ' ' || InvalidText.IsVisible(text.Slice(start, end - start).ToString(), 0) ? $"'{text.Slice(start, end - start).ToString()}{(isWord && IsInWord(text, end) ? "..." : "")}'"
            : InvalidText.Describe(text.Slice(start, end - start));
        List<string> expected = Expected(chart).Distinct().Where(name => !name.Equals(found, StringComparison.OrdinalIgnoreCase)).ToList();
        return (new Location(start, end, 0, 0, 0, 0), found, WordAround(text, start), expected);
    }

    /// <summary>The tokens that could start here; failing those, how the unfinished ones go on; failing those, layout.</summary>
    private IEnumerable<string> Expected(PrefixChart chart)
    {
        List<(int Terminal, PrefixChart.Token Token)> next = chart.Next.ToList();
        List<string> fresh = next
            .Where(each => !each.Token.IsInLayout && (each.Token.Symbol == 0 || each.Token.Start == chart.Here))
            .Select(each => each.Token.Symbol == 0 ? each.Terminal : each.Token.Symbol).Distinct().OrderBy(symbol => symbol)
            .SelectMany(symbol => symbol < _terminalCount ? new[] { NameOf(symbol) } : InfoOf(symbol).Names)
            .OrderBy(name => !IsQuoted(name) ? 0 : IsKeyword(name) ? 1 : 2)
            .ToList();
        if (chart.IsComplete) fresh.Add(NameOf(Terminals.End));
        if (fresh.Count > 0 || next.Count == 0) return fresh;

        List<(int Terminal, PrefixChart.Token Token)> unfinished = next.FindAll(each => each.Token.Symbol != 0 && each.Token.Start < chart.Here);
        return unfinished.Count == 0 ? new[] { "white space" }
            : unfinished.GroupBy(each => each.Token.Symbol, each => each.Terminal).OrderBy(token => token.Key).SelectMany(token => RestOf(token.Key, token.Distinct()));
    }

    private IEnumerable<string> RestOf(int token, IEnumerable<int> terminals)
    {
        string[] names = InfoOf(token).Names;
        if (Array.TrueForAll(names, IsQuoted)) return names;
        string[] characters = terminals.OrderBy(terminal => terminal).Select(NameOf).ToArray();
        return characters.Length <= MaxCharactersNamed && Array.TrueForAll(characters, IsQuoted) ? characters : names.Select(name => name.FirstOrDefault() is '/' or '[' ? $"the rest of {name}" : $"the rest of the {name}");
    }

    private string NameOf(int terminal) => _grammar.Symbols.Terminals[terminal].InMessages;
}

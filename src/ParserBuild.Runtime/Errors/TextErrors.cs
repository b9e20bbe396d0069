using ParserBuild.Runtime.Engine;
using ParserBuild.Runtime.TableFiles;

namespace ParserBuild.Runtime.Errors;

/// <summary>
/// Locates a syntax error of a scannerless parser at the first character that no sentence can go on with. The parser
/// may have read past that character, so a <see cref="PrefixChart"/> looks for it. <see cref="TextErrorWording"/>
/// then words the error.
/// </summary>
internal sealed class TextErrors
{
    private const int MaxCharactersScanned = 256;

    private readonly TwoStackGrammar _grammar;
    private readonly int _terminalCount;
    private readonly TextErrorWording _wording;
    private readonly CancellationToken _cancellation;

    public TextErrors(TwoStackGrammar grammar, CancellationToken cancellation)
    {
        _grammar = grammar;
        _terminalCount = grammar.Symbols.Terminals.Length;
        _wording = new TextErrorWording(grammar);
        _cancellation = cancellation;
    }

    /// <summary>Finds and words the error on which the parser has failed.</summary>
    /// <param name="text">The input.</param>
    /// <param name="stuck">The symbols of both stacks when the parser failed, in the order of the text.</param>
    /// <param name="stuckAt">The start of the lookahead on which it had no move.</param>
    /// <param name="atRead">Its stack when it read its last character.</param>
    /// <param name="readAt">The offset of that character.</param>
    public TextError Describe(
        ReadOnlySpan<char> text, List<PlacedSymbol> stuck, int stuckAt, List<PlacedSymbol> atRead, int readAt)
    {
        if (KeywordInPlaceOfName(text, readAt) is { } reserved) return reserved;

        // Go back to the first symbol that has no place. The parser may have read on from there, and made reductions
        // that hide what else could have come, so the text before that symbol is parsed again.
        int misplaced = new PrefixChart(_grammar, stuck).Scanned;
        int start = Math.Min(misplaced < stuck.Count ? stuck[misplaced].Start : stuckAt, readAt);
        List<PlacedSymbol> before = start == readAt ? atRead : StackAt(text, start);
        var chart = new PrefixChart(_grammar, before);
        if (chart.Scanned < before.Count) start = before[chart.Scanned].Start;

        // A keyword that was read whole is blamed as a whole.
        TextError atStart = _wording.ErrorAt(text, start, chart);
        if (misplaced < stuck.Count && IsKeyword(stuck[misplaced].Symbol)) return atStart;

        // Otherwise go on one character at a time, for as long as the rules allow.
        CharacterReader<LoadedClasses, byte> reader = _grammar.ReaderAt(start);
        for (int scanned = 0; scanned < MaxCharactersScanned; scanned++)
        {
            int terminal = reader.Read(text);
            if (!chart.Scan(terminal)) return _wording.ErrorAt(text, reader.Location.Start, chart);
            if (reader.Location.Start >= readAt) break;
        }

        // The rules allow the text, so an exclusion, a restriction or a precedence must forbid the phrase.
        return atStart;
    }

    /// <summary>
    /// The error for an excluded word that ends at the offset and stands where only a name can, or null. The chart
    /// knows no exclusions, so it would take the word for a name and blame what follows.
    /// </summary>
    private TextError? KeywordInPlaceOfName(ReadOnlySpan<char> text, int end)
    {
        int start = end;
        while (TextErrorWording.IsInWord(text, start - 1)) start--;
        if (start == end || TextErrorWording.IsInWord(text, end)) return null;
        if (ExclusionOfWord(text, start, end) is not { } rule) return null;

        var chart = new PrefixChart(_grammar, StackAt(text, start));
        bool awaitsName = chart.Awaits(_terminalCount + _grammar.Symbols.LeftOf(rule));
        bool awaitsKeyword = _grammar.Symbols.RightOf(rule).Any(chart.Awaits);
        return awaitsName && !awaitsKeyword ? _wording.ErrorAt(text, start, chart) : null;
    }

    /// <summary>The first rule that stands for an exclusion of the word between the offsets, or null.</summary>
    private int? ExclusionOfWord(ReadOnlySpan<char> text, int start, int end)
    {
        for (int rule = 0; rule < _grammar.IsExclusion.Length; rule++)
        {
            if (!_grammar.IsExclusion[rule]) continue;
            foreach (string name in _grammar.Symbols.RightOf(rule).SelectMany(NamesOf))
            {
                if (IsSpelled(text, start, end, name)) return rule;
            }
        }

        return null;
    }

    /// <summary>Compares a word with a quoted name by terminals, so that case counts only if it does in the grammar.</summary>
    private bool IsSpelled(ReadOnlySpan<char> text, int start, int end, string quoted)
    {
        if (quoted.Length != end - start + 2) return false;
        CharacterReader<LoadedClasses, byte> written = _grammar.ReaderAt(start);
        CharacterReader<LoadedClasses, byte> spelled = _grammar.ReaderAt(1);
        for (int i = start; i < end; i++)
        {
            if (written.Read(text) != spelled.Read(quoted.AsSpan())) return false;
        }

        return true;
    }

    private List<PlacedSymbol> StackAt(ReadOnlySpan<char> text, int offset) =>
        _grammar.SymbolsAfter(text.Slice(0, offset), _cancellation);

    private string[] NamesOf(int symbol) =>
        symbol < _terminalCount ? Array.Empty<string>() : _grammar.Characters!.NamesOf(symbol);

    private bool IsKeyword(int symbol) => NamesOf(symbol).Any(TextErrorWording.IsKeyword);
}

using System.Runtime.CompilerServices;
using ParserBuild.Runtime.Errors;

namespace ParserBuild.Runtime.Engine;

// What a run on an exact table keeps in order to describe an error.
public sealed partial class TwoStackEngine<TSlot>
{
    // The stack as it was when the last token was read: its own entries up to _intact, and then the saved ones up to _topAtRead.
    private StackEntry[] _saved = Array.Empty<StackEntry>();
    private int _intact;
    private int _topAtRead;

    private int _tokensRead;
    private RecentTokens? _recent;

    /// <summary>False for a run whose caller only wants <see cref="SymbolsAtRead"/>.</summary>
    internal bool DescribesErrors { get; set; } = true;

    /// <summary>
    /// The top symbols of the stack as they were when the last token was read, before it had caused any reduction.
    /// </summary>
    internal List<PlacedSymbol> SymbolsAtRead()
    {
        SwapSavedEntries();
        List<PlacedSymbol> symbols = TopSymbols(_topAtRead);
        SwapSavedEntries();
        return symbols;
    }

    /// <summary>
    /// The top symbols: as many as a <see cref="PrefixChart"/> uses, and one more to show it that the stack goes
    /// deeper.
    /// </summary>
    private List<PlacedSymbol> TopSymbols(int top)
    {
        var symbols = new List<PlacedSymbol>();
        int lowest = Math.Max(1, top - PrefixChart.MaxSymbols);
        for (int i = lowest; i <= top; i++) symbols.Add(new PlacedSymbol(_stack[i].Symbol, _stack[i - 1].End));
        return symbols;
    }

    /// <summary>Takes the stack back to how it was when the last token was read. A second call undoes that.</summary>
    private void SwapSavedEntries()
    {
        for (int i = _intact + 1; i <= _topAtRead; i++) (_stack[i], _saved[i]) = (_saved[i], _stack[i]);
        _unchangedDepth = Math.Min(_unchangedDepth, _intact + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteShift(int top, int symbol) => _stack[top].Symbol = symbol;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteRead(int top, int state, int terminal, bool isCharacter, Location place)
    {
        MarkRead(top, state);
        if (!isCharacter) (_recent ??= new RecentTokens()).Add(unchecked(_tokensRead++), terminal, place);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MarkRead(int top, int state)
    {
        _stack[top].State = state;
        _intact = _topAtRead = top;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SaveAbove(int top)
    {
        if (_saved.Length <= _intact) _saved = new StackEntry[_stack.Length];
        for (; _intact > top; _intact--) _saved[_intact] = _stack[_intact];
        if (top < _unchangedDepth) _unchangedDepth = top + 1;
    }

    private SyntaxError Describe<TTables>(ReadOnlySpan<char> text, TTables tables, Location place)
        where TTables : struct, ITwoStackTables
    {
        if (!tables.IsExact) return tables.Grammar.FindError(text, Cancellation)!;
        return tables.ReadsCharacters ? DescribeInText(text, tables.Grammar, place.Start) : DescribeInTokens(text, tables);
    }

    private SyntaxError DescribeInText(ReadOnlySpan<char> text, TwoStackGrammar grammar, int position)
    {
        List<PlacedSymbol> stuck = TopSymbols(_top);
        for (int i = _heldCount - 1; i >= 0; i--) stuck.Add(_held[i]);
        int stuckAt = _heldCount > 0 ? _held[_heldCount - 1].Start : position;
        (Location place, string found, string word, List<string> expected) =
            new TextErrors(grammar, Cancellation).Describe(text, stuck, stuckAt, SymbolsAtRead(), position);
        return SyntaxError.Unexpected(Locate(text, place), found, expected, word.Length == 0 ? "" : $" in {word}");
    }

    private SyntaxError DescribeInTokens<TTables>(ReadOnlySpan<char> text, TTables tables)
        where TTables : struct, ITwoStackTables
    {
        SwapSavedEntries();
        (int terminal, Location place, Expectation expected) =
            TokenErrors.Describe(tables.Grammar, TopSymbols(_topAtRead), _recent!, Probe(tables, _topAtRead).CanShift);
        SwapSavedEntries();
        return Unexpected(text, place, terminal, expected);
    }
}

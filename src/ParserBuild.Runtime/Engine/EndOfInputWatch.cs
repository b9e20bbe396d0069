namespace ParserBuild.Runtime.Engine;

/// <summary>
/// A rule may name the end of input, and every lexer then gives it once more. In <c>lines: lines EOF</c> that would never stop.
/// This notices when the parser reads the end again in a state where it has just read it. A trial then tells whether it is stuck.
/// </summary>
/// <remarks>
/// The parser must have gone round once, because an action on the way may end the parse, as <c>YYACCEPT</c> does.
/// </remarks>
internal struct EndOfInputWatch
{
    // A lexer of the user's may go on after an end, as between included files, some of which are empty.
    private const int RoundsForOwnLexer = 8;

    private long _lastPosition;
    private int _readsInRow;
    private int _rounds;

    // Brent (1980): one spot is remembered, and is replaced after 1, 2, 4, 8... reads. So a cycle of any length is found.
    private int _state;
    private int _depth;

    /// <summary>Notes that the end was read, and returns whether it is time for a trial.</summary>
    public bool SuspectsLoop<TTokens>(ref TTokens tokens, int state, int depth)
        where TTokens : struct, ITokenReader
    {
        bool hasReadOtherTokens = tokens.Position - _lastPosition > 1;
        if (hasReadOtherTokens) this = default;
        _lastPosition = tokens.Position;

        bool hasGoneRound = _readsInRow > 0 && state == _state && depth >= _depth;
        if (Numbers.IsPowerOfTwo(++_readsInRow) || depth < _depth) (_state, _depth) = (state, depth);
        if (!hasGoneRound) return false;

        // A trial may walk the whole stack, so those that find no loop get rarer.
        _rounds++;
        return _rounds >= (tokens.GivesErrorToken ? RoundsForOwnLexer : 1) && Numbers.IsPowerOfTwo(_rounds);
    }
}

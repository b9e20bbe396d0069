using ParserBuild.Runtime.Trees;

namespace ParserBuild.Runtime.Engine;

// What the loop leaves to its caller: growing the stacks, soft keywords, and an action's requests.
public sealed partial class TwoStackEngine<TSlot>
{
    // The first limit on each stack. It then doubles, and stays one below a power of two.
    private const int MinLimit = 15;

    private NslrTrial? _trial;

    // Under an exact table, no entry of the stack below this depth has changed since the last trial.
    private int _unchangedDepth;

    internal IParseObserver? Observer { get; set; }

    /// <summary>Returns whether the loop is to go on.</summary>
    private bool Handle<TTables, TTokens, TActions>(
        Stop stop, ReadOnlySpan<char> text, TTables tables, ref TTokens tokens, TActions actions, ref TSlot result)
        where TTables : struct, ITwoStackTables
        where TTokens : struct, ITokenSource<TSlot>
        where TActions : struct, IActions<TSlot>
    {
        if (stop == Stop.Accepted)
        {
            if (tables.ReducesStartRule) actions.Reduce(text, 0, _slots, 1, Terminals.End);
            if ((TakeRequests(text, tokens.Location) & (Requests.Abort | Requests.Recover)) == 0) result = _slots[1];
            return false;
        }

        bool goesOn = stop switch
        {
            Stop.NoMove => OnSyntaxError(text, tables, ref tokens, actions),
            Stop.Request => HandleRequests(text, tables, ref tokens, actions, ref result, inConversion: false),
            Stop.ConversionRequest => HandleRequests(text, tables, ref tokens, actions, ref result, inConversion: true),
            Stop.SpecialToken => InspectToken(text, tables, ref tokens, actions),
            _ => true,
        };
        return goesOn && MakeRoom(text, tokens.Location);
    }

    /// <summary>Does what an action, the initial action or a conversion asked for. Returns whether the loop is to go on.</summary>
    /// <remarks>
    /// A reduction that was interrupted goes on by holding its left side. In the other two cases a token is read.
    /// </remarks>
    private bool HandleRequests<TTables, TTokens, TActions>(
        ReadOnlySpan<char> text, TTables tables, ref TTokens tokens, TActions actions, ref TSlot result, bool inConversion)
        where TTables : struct, ITwoStackTables
        where TTokens : struct, ITokenSource<TSlot>
        where TActions : struct, IActions<TSlot>
    {
        Requests requests = TakeRequests(text, tokens.Location);
        bool inRule = _interruptedRule >= 0;
        if (!GoesOnAfter(requests, out bool accepts))
        {
            if (accepts && inRule && tables.LeftOf(_interruptedRule) == tables.StartSymbol) result = _slots[_top + 1];
            return false;
        }

        if (_heldCount == 0) _terminal = _lookahead;
        TryReplaceLookahead(requests, ref _terminal);
        if (inRule) _state = _stack[_top].State;
        bool reads = _terminal == Terminals.None;
        if (reads) _terminal = tokens.Read(text);
        bool isAtByteOrderMark = tables.ReadsCharacters && reads && tokens.Position == 0 && ByteOrderMark.Begins(text);
        if (isAtByteOrderMark && !tables.Grammar.CanBeginWithByteOrderMark) _terminal = tokens.Read(text);
        if (reads || !inRule) NoteRead(_top, _state, _terminal, tables.ReadsCharacters, tokens.Location);

        if ((requests & Requests.Recover) != 0)
        {
            if (inConversion) _top--;
            int ownSymbols = inRule || inConversion ? 1 : 0;
            return Recover(text, tables, ref tokens, actions, dropped: ownSymbols, skipsToken: IsGoingInCircles(tokens.Position));
        }

        _lookahead = inRule ? tables.LeftOf(_interruptedRule) : _terminal;
        if (inRule) Hold(_lookahead, _top);
        return !reads || InspectToken(text, tables, ref tokens, actions);
    }

    /// <summary>Looks at a token just read. Returns false if the parse ends there.</summary>
    private bool InspectToken<TTables, TTokens, TActions>(
        ReadOnlySpan<char> text, TTables tables, ref TTokens tokens, TActions actions)
        where TTables : struct, ITwoStackTables
        where TTokens : struct, ITokenSource<TSlot>
        where TActions : struct, IActions<TSlot>
    {
        if (_heldCount == 0) _terminal = _lookahead;
        if (_terminal == Terminals.End) return OnEndOfInput(text, tables, ref tokens);
        if (_terminal == Terminals.Error)
        {
            FailSilently(tokens.Location);
            _terminal = Terminals.Undefined;
            return Recover(text, tables, ref tokens, actions, dropped: 0, skipsToken: false);
        }

        int fallback = tables.FallbackOf(_terminal);
        if (fallback == 0 || _heldCount > 0) return true;
        _lookahead = Trial.SettleSoftKeyword(Probe(tables, _top), _terminal, fallback);
        if (_lookahead == fallback) _recent?.ReplaceLast(fallback);
        return true;
    }

    /// <summary>Returns false, after an error, if the parser would read the end for ever.</summary>
    private bool OnEndOfInput<TTables, TTokens>(ReadOnlySpan<char> text, TTables tables, ref TTokens tokens)
        where TTables : struct, ITwoStackTables
        where TTokens : struct, ITokenSource<TSlot>
    {
        if (CountEndRead()) return GiveUp(text, tokens.Location, EndlessEnd);
        if (_heldCount > 0 || !EndWatch.SuspectsLoop(ref tokens, _state, _top)) return true;

        if (tables.IsExact)
        {
            if (!NslrTrial.TakesEndForever(tables, _stack, _top)) return true;
            AddEndlessEnd(Describe(text, tables, tokens.Location));
            return false;
        }

        // A trial needs the exact table, so the text is parsed again with that.
        if (tables.Grammar.FindError(text, Cancellation) is not { } error) return true;
        Add(error);
        return false;
    }

    /// <summary>
    /// A probe of the stack up to <paramref name="top"/>. What was noted of entries that have since changed is
    /// forgotten.
    /// </summary>
    private NslrProbe<TTables> Probe<TTables>(TTables tables, int top)
        where TTables : struct, ITwoStackTables
    {
        _trial ??= new NslrTrial();
        _trial.Memo.ForgetFrom(_unchangedDepth);
        _unchangedDepth = top + 1;
        return new NslrProbe<TTables>(_trial, tables, _stack, top);
    }

    /// <summary>Returns false, after an error, if the parse is past its limit.</summary>
    private bool MakeRoom(ReadOnlySpan<char> text, Location place)
    {
        if (_top > MaxDepth || _heldCount > MaxDepth) return GiveUp(text, place, TooDeep);

        // A limit rises only once its arrays have grown, so the parser stays usable if an allocation fails.
        if (_top >= _depthLimit)
        {
            int limit = Raise(_depthLimit);
            Reserve(ref _slots, limit + 1);
            Reserve(ref _stack, limit + 1);
            _depthLimit = limit;
        }

        if (_heldCount >= _heldLimit)
        {
            int limit = Raise(_heldLimit);
            Reserve(ref _heldSlots, limit);
            Reserve(ref _held, limit);
            _heldLimit = limit;
        }

        return true;
    }

    private static void Reserve<T>(ref T[] array, int length)
    {
        if (array.Length < length) Array.Resize(ref array, length);
    }

    private int Raise(int limit) => (int)Math.Min(Math.Max((2L * limit) + 1, MinLimit), Math.Min(MaxDepth + 1L, int.MaxValue - 1));
}

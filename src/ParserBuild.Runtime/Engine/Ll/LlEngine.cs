using System.ComponentModel;
using ParserBuild.Runtime.Trees;

namespace ParserBuild.Runtime.Engine;

/// <summary>For generated code: the LL(1) parsers. It keeps their stacks from one parse to the next.</summary>
/// <typeparam name="TSlot">What the stack holds for a symbol.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class LlEngine<TSlot> : ParserEngine
    where TSlot : struct
{
    private const int SlotsPerClaim = 8;

    private ReturnStack _returns = new(Capacity.First);
    private TSlot[] _slots = new TSlot[Capacity.First];
    private int _slotsClaimed;
    private LlTrial? _trial;

    /// <summary>Null unless the parse builds a tree.</summary>
    internal TreeBuilder? Tree { get; set; }

    internal ILlObserver? Observer { get; set; }

    internal bool HasRequests => Pending != Requests.None;

    /// <summary>Parses one input by the table, and returns whether it was free of errors.</summary>
    public bool Parse<TTables, TTokens, TActions>(
        ReadOnlySpan<char> text, TTables tables, TTokens tokens, TActions actions, out TSlot result)
        where TTables : struct, ILlTables
        where TTokens : struct, ITokenSource<TSlot>
        where TActions : struct, IActions<TSlot> =>
        Parse(text, tables, tokens, actions, default(NoDescent<TTables>), out result);

    /// <summary>Parses one input by recursive descent, and returns whether it was free of errors.</summary>
    public bool Parse<TTables, TTokens, TActions, TDescent>(
        ReadOnlySpan<char> text, TTables tables, TTokens tokens, TActions actions, TDescent descent, out TSlot result)
        where TTables : struct, ILlTables
        where TTokens : struct, ITokenSource<TSlot>
        where TActions : struct, IActions<TSlot>
        where TDescent : struct, IDescent<TSlot, TTables> => Cancellation.CanBeCanceled
        ? ParseTokens(text, tables, new WatchedTokens<TSlot, TTokens>(tokens, Cancellation), actions, descent, out result)
        : ParseTokens(text, tables, tokens, actions, descent, out result);

    private bool ParseTokens<TTables, TTokens, TActions, TDescent>(
        ReadOnlySpan<char> text, TTables tables, TTokens tokens, TActions actions, TDescent descent, out TSlot result)
        where TTables : struct, ILlTables
        where TTokens : struct, ITokenSource<TSlot>
        where TActions : struct, IActions<TSlot>
        where TDescent : struct, IDescent<TSlot, TTables>
    {
        BeginParse(text, tokens.GivesErrorToken);
        try
        {
            _returns.Clear();
            var parse = new LlParse<TSlot, TTables, TTokens>(this, text, tables, tokens, _returns, descent.CallsPerStackCheck);
            if (parse.Begin(actions)) descent.Run(ref parse);
            result = parse.Finish(actions);
            _returns = parse.Returns;
            return Conclude(text);
        }
        catch (Exception cause) when (IsFailedConversion(cause))
        {
            result = default;
            return FailInConversion(text, cause);
        }
        finally
        {
            Release();
            EndParse();
        }
    }

    /// <summary>
    /// The value stack, of which the first <paramref name="count"/> slots, more than <paramref name="top"/>, may be
    /// used.
    /// </summary>
    internal TSlot[] ClaimSlots(int top, out int count)
    {
        if (top >= _slots.Length) Array.Resize(ref _slots, _slots.Length * 2);
        count = _slotsClaimed = Math.Min(top + SlotsPerClaim, _slots.Length);
        return _slots;
    }

    internal LlTrial TrialFor<TTables>(TTables tables)
        where TTables : struct, ILlTables => _trial ??= new LlTrial(tables.PositionCount);

    internal void CountShift()
    {
        if (IsRecovering) ShiftsUntilRecovered--;
    }

    /// <summary>
    /// Notes that the end of input was read at a position. Returns false, after an error, if the parser would read it
    /// for ever.
    /// </summary>
    internal bool MayReadEnd<TTables, TTokens>(
        ReadOnlySpan<char> text, TTables tables, ref TTokens tokens, int position, ref ReturnStack returns)
        where TTables : struct, ILlTables
        where TTokens : struct, ITokenSource<TSlot>
    {
        bool isStuck = EndWatch.SuspectsLoop(ref tokens, position, returns.Depth)
            && LlTrial.TakesEndForever(tables, position, returns.Entries, returns.Depth);
        if (!isStuck && !CountEndRead()) return true;

        AddReported(text, tokens.Location);
        AddEndlessEnd(Unexpected(text, tokens.Location, Terminals.End, tables, TrialFor(tables).Probe(tables, position, ref returns)));
        Abort();
        return false;
    }

    internal void AddReported(ReadOnlySpan<char> text, Location lastToken)
    {
        if (HasRequests) TakeRequests(text, lastToken, Requests.Report);
    }

    internal void ReportUnexpected<TTables>(
        ReadOnlySpan<char> text, Location place, int lookahead, TTables tables, int position, ref ReturnStack returns)
        where TTables : struct, ILlTables
    {
        if (lookahead == Terminals.Error) FailSilently(place);
        else if (CountSyntaxError()) Add(Unexpected(text, place, lookahead, tables, TrialFor(tables).Probe(tables, position, ref returns)));
        ShiftsUntilRecovered = QuietShifts;
    }

    /// <summary>Handles <c>yyerror</c>, <c>yyclearin</c> and <c>yychar</c>. Returns whether the lookahead was replaced.</summary>
    internal bool HandleMinorRequests(ReadOnlySpan<char> text, Location lastToken, ref int lookahead) =>
        TryReplaceLookahead(TakeRequests(text, lastToken, Requests.ReplaceLookahead | Requests.Report), ref lookahead);

    /// <summary>
    /// Handles <c>YYACCEPT</c>, <c>YYABORT</c> and <c>YYERROR</c>. Returns whether the parse goes on, as it does after
    /// the last.
    /// </summary>
    internal bool HandleEndingRequests(ReadOnlySpan<char> text, Location lastToken, out bool accepts)
    {
        if (!GoesOnAfter(TakeRequests(text, lastToken), out accepts)) return false;
        ShiftsUntilRecovered = QuietShifts;
        return true;
    }

    /// <summary>
    /// Lets go of the user's objects and of very large stacks, in time that depends on this parse and not on the
    /// deepest one so far.
    /// </summary>
    private void Release()
    {
        Array.Clear(_slots, 0, _slotsClaimed);
        Capacity.Trim(ref _slots);
        if (_returns.Entries.Length > Capacity.MaxKept) _returns = new ReturnStack(Capacity.Replacement);
        _trial?.Memo.ForgetFrom(0);
    }

    private readonly struct NoDescent<TTables> : IDescent<TSlot, TTables>
        where TTables : struct, ILlTables
    {
        public int CallsPerStackCheck => 0;

        public void Run<TTokens>(ref LlParse<TSlot, TTables, TTokens> parse)
            where TTokens : struct, ITokenSource<TSlot>
        {
        }
    }
}

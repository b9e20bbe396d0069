namespace ParserBuild.Runtime.Engine;

// What an action may ask of the parser, and the part of handling it that is the same in every engine.
public abstract partial class ParserEngine
{
    // A field, because the JIT compiles each accessor by itself for the first parse in a process.
    private protected Requests Pending;

    private int _newLookahead;
    private List<(string Message, Location? Location)>? _reportedByAction;

    /// <summary>What an action has asked for. The loop looks after each action.</summary>
    [Flags]
    private protected enum Requests
    {
        None = 0,
        Accept = 1,
        Abort = 2,
        Recover = 4,
        ReplaceLookahead = 8,
        Report = 16,

        /// <summary>A trial for the lexer has begun a memo, of which the LR loop does not yet know.</summary>
        KeepMemo = 32,
        All = Accept | Abort | Recover | ReplaceLookahead | Report | KeepMemo,
    }

    /// <summary>Whether an action has asked to accept, abort or recover. The actions inlined after it then do not run.</summary>
    public bool IsActionCutShort => (Pending & (Requests.Accept | Requests.Abort | Requests.Recover)) != 0;

    /// <summary>yacc's <c>yyerrok</c>.</summary>
    public void EndRecovery() => ShiftsUntilRecovered = 0;

    /// <summary>yacc's <c>YYACCEPT</c>.</summary>
    public void Accept() => Request(Requests.Accept);

    /// <summary>yacc's <c>YYABORT</c>.</summary>
    public void Abort() => Request(Requests.Abort);

    /// <summary>yacc's <c>YYERROR</c>.</summary>
    public void Recover() => Request(Requests.Recover);

    /// <summary>Sets yacc's <c>yychar</c>; -1 is <c>yyclearin</c>.</summary>
    public void ReplaceLookahead(int terminal)
    {
        _newLookahead = terminal;
        Request(Requests.ReplaceLookahead);
    }

    /// <summary>yacc's <c>yyerror</c>. Without a location, the error lies at the token last read.</summary>
    public void Report(string message, Location? location)
    {
        (_reportedByAction ??= new()).Add((message, location ?? ConvertedToken));
        Request(Requests.Report);
    }

    /// <summary>
    /// Adds the errors that an action has reported, and hands over those of its requests that are of these kinds.
    /// </summary>
    private protected Requests TakeRequests(ReadOnlySpan<char> text, Location lastToken, Requests kinds = Requests.All)
    {
        Requests requests = Pending & kinds;
        Pending &= ~kinds;
        if ((requests & (Requests.Abort | Requests.Recover)) != 0) FailSilently(lastToken);
        if (_reportedByAction is not { } reported) return requests;

        _reportedByAction = null;
        foreach ((string message, Location? location) in reported) Add(text, location ?? lastToken, message);
        return requests;
    }

    /// <summary>
    /// Whether the parse goes on after these requests. If not, <paramref name="accepts"/> tells YYACCEPT from YYABORT.
    /// </summary>
    private protected bool GoesOnAfter(Requests requests, out bool accepts)
    {
        Requests endings = requests & (Requests.Accept | Requests.Abort);
        accepts = endings == Requests.Accept;
        if (endings != Requests.None) return false;

        if ((requests & Requests.Recover) != 0) ErrorCount++;
        return true;
    }

    /// <summary>
    /// Handles <c>yychar</c> and <c>yyclearin</c>, which leaves the end of input alone: it would only be read again.
    /// </summary>
    private protected bool TryReplaceLookahead(Requests requests, ref int lookahead)
    {
        bool replaces = (requests & Requests.ReplaceLookahead) != 0 && (lookahead != Terminals.End || _newLookahead != Terminals.None);
        if (replaces) lookahead = _newLookahead;
        return replaces;
    }

    private void Request(Requests request)
    {
        Pending |= request;
        if (ConvertedToken is not null) OnRequestFromConversion();
    }
}

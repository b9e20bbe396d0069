using ParserBuild.Runtime.Errors;
using ParserBuild.Runtime.Version_0_2_0_OrLater;

namespace ParserBuild.Runtime.Engine;

// Finding and wording errors, as far as that is the same in every engine.
public abstract partial class ParserEngine
{
    /// <summary>yacc's rule: after an error, the next is reported only once this many tokens have been shifted.</summary>
    private protected const int QuietShifts = 3;

    private protected const string EndlessEnd = "the grammar takes the end of input again and again";

    // A last resort against the loops that no trial foresees, such as those that an action steers.
    private const int MaxEndsRead = 1_000_000;

    private protected EndOfInputWatch EndWatch;

    private int _endsRead;
    private string[]? _terminalNames;
    private Location _silentFailure;
    private bool _hasFailedSilently;
    private RecoveryHistory? _history;

    /// <summary>Whether anyone would see a further error.</summary>
    internal bool WantsErrors => _errors is null || _errors.Count < _maxErrors || ErrorFound is not null;

    private protected string TooDeep =>
        FormattableString.Invariant($"the input is nested too deeply: the parser's MaxDepth is {MaxDepth}");

    internal void Add(SyntaxError error)
    {
        if (Errors.Count < _maxErrors) (_errors ??= new()).Add(error);
        ErrorFound?.Invoke(error);
    }

    private protected void Add(ReadOnlySpan<char> text, Location location, string message) =>
        Add(new SyntaxError(Locate(text, location), message));

    /// <summary>Adds an error after which the parse cannot go on. It returns false, for the caller to pass on.</summary>
    private protected bool GiveUp(ReadOnlySpan<char> text, Location place, string message)
    {
        Add(text, place, message);
        return false;
    }

    /// <summary>
    /// Counts a syntax error, unless the last is too recent. Returns whether it is worth describing: someone will see
    /// it.
    /// </summary>
    internal bool CountSyntaxError()
    {
        if (IsRecovering) return false;
        ErrorCount++;
        return WantsErrors;
    }

    /// <summary>Returns whether the end of input has now been read too often.</summary>
    private protected bool CountEndRead() => ++_endsRead > MaxEndsRead;

    /// <summary>
    /// Adds the error for a parser that would take the end of input for ever, given the error for an unexpected end.
    /// </summary>
    private protected void AddEndlessEnd(SyntaxError unexpectedEnd)
    {
        List<string> others = unexpectedEnd.Expected.Where(name => name != unexpectedEnd.Found).ToList();
        Location place = unexpectedEnd.Span;
        Add(others.Count == 0 ? new SyntaxError(place, EndlessEnd) : SyntaxError.Unexpected(place, unexpectedEnd.Found, others));
    }

    /// <summary>The error for a token that does not fit, with each terminal that would have.</summary>
    private protected SyntaxError Unexpected(
        ReadOnlySpan<char> text, Location place, int found, ITerminalTables tables, IPlaceProbe stack) =>
        Unexpected(text, place, found, Expectation.Of(_terminalNames ??= tables.GetTerminalNames(), tables as IErrorTables, stack));

    internal SyntaxError Unexpected(ReadOnlySpan<char> text, Location place, int found, Expectation expected)
    {
        place = Locate(text, place);
        bool isNoToken = found == Terminals.Undefined && !text.IsEmpty;
        return isNoToken ? InvalidText.Error(text, place, expected) : SyntaxError.Unexpected(place, expected.NameOf(found), expected);
    }

    internal void ReportTooDeep(ReadOnlySpan<char> text, Location place) => Add(text, place, TooDeep);

    /// <summary>
    /// yacc lets an action fail without a message, and as in Bison a lexer that returns <c>error</c> has reported the
    /// mistake itself.
    /// A failed parse must still hold an error, so the first such place is kept.
    /// </summary>
    internal void FailSilently(Location place)
    {
        if (!_hasFailedSilently) (_hasFailedSilently, _silentFailure) = (true, place);
    }

    /// <summary>Returns whether the parse was free of errors.</summary>
    private protected bool Conclude(ReadOnlySpan<char> text)
    {
        if (_hasFailedSilently) _errors ??= new() { new SyntaxError(Locate(text, _silentFailure), "syntax error") };
        return _errors is null;
    }

    /// <summary>Notes an error, and tells whether recovery has been in this spot before.</summary>
    private protected bool IsGoingInCircles(int lookahead, long position, int state, int depth) =>
        (_history ??= new RecoveryHistory()).Revisits(lookahead == Terminals.End ? -1 : position, state, depth);
}

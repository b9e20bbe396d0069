using System.ComponentModel;

namespace ParserBuild.Runtime.Engine;

/// <summary>For generated code: what every kind of parser keeps about a parse.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract partial class ParserEngine
{
    /// <summary>yacc's rule: after an error, the next is reported only once this many tokens have been shifted.</summary>
    private protected const int QuietShifts = 3;

    private protected const string EndlessEnd = "the grammar takes the end of input again and again";

    // A last resort against the loops that no trial foresees, such as those that an action steers.
    private const int MaxEndsRead = 1_000_000;

    private protected EndOfInputWatch EndWatch;

    // A field, because the JIT compiles each accessor by itself for the first parse in a process.
    private protected int ShiftsUntilRecovered;

    private int _maxDepth = 5_000_000;
    private int _maxErrors = 100;
    private bool _isParsing;
    private List<SyntaxError>? _errors;
    private LineIndex? _lines;
    private Scanner? _scanner;
    private Exception? _cause;
    private string[]? _terminalNames;
    private int _endsRead;
    private Location _silentFailure;
    private bool _hasFailedSilently;
    private RecoveryHistory? _history;

    private protected ParserEngine()
    {
    }

    /// <summary>Raised for each error as it is found, also past <see cref="MaxErrors"/>.</summary>
    public event Action<SyntaxError>? ErrorFound;

    /// <summary>The most symbols that the stack may hold.</summary>
    public int MaxDepth
    {
        get => _maxDepth;
        set => _maxDepth = RequirePositive(value);
    }

    /// <summary>The most errors that a parse keeps.</summary>
    public int MaxErrors
    {
        get => _maxErrors;
        set => _maxErrors = RequirePositive(value);
    }

    /// <summary>The errors of the last parse.</summary>
    public IReadOnlyList<SyntaxError> Errors => _errors ?? (IReadOnlyList<SyntaxError>)Array.Empty<SyntaxError>();

    /// <summary>yacc's <c>yynerrs</c>.</summary>
    public int ErrorCount { get; private protected set; }

    /// <summary>yacc's <c>YYRECOVERING()</c>.</summary>
    public bool IsRecovering => ShiftsUntilRecovered != 0;

    /// <summary>The state of the built-in lexer. Each parse resets it.</summary>
    public Scanner Scanner => _scanner ??= new Scanner();

    /// <summary>Grows with each token that recovery throws away, before <c>error</c> is shifted in its place.</summary>
    internal long TokensSkipped { get; private protected set; }

    /// <summary>What can cancel the parses that begin now.</summary>
    internal CancellationToken Cancellation { get; set; }

    /// <summary>False when an error would go nowhere, so that there is no need to describe it.</summary>
    private protected bool WantsErrors => Errors.Count < _maxErrors || ErrorFound is not null;

    private protected string TooDeep => FormattableString.Invariant($"the input is nested too deeply: the parser's MaxDepth is {MaxDepth}");

    /// <summary>Fills in the lines and columns that the lexer left out.</summary>
    public Location Locate(ReadOnlySpan<char> text, Location location)
    {
        bool hasText = !text.IsEmpty || location.End == 0;
        if (!hasText || (location.Line != 0 && location.EndLine != 0)) return location;
        return (_lines ??= new LineIndex()).Locate(text, location);
    }

    /// <summary>The exception for a parse that has failed.</summary>
    public ParseException CreateException() => new(Errors, _cause);

    internal void CopySettings(ParserEngine other) =>
        (_maxDepth, _maxErrors, ErrorFound, Cancellation) = (other._maxDepth, other._maxErrors, other.ErrorFound, other.Cancellation);

    private protected void BeginParse()
    {
        if (_isParsing) throw new InvalidOperationException("This parser is already parsing. Use a second one for a nested or concurrent parse.");
        _isParsing = true;
        _errors = null;
        _reportedByAction = null;
        _cause = null;
        _history = null;
        _hasFailedSilently = false;
        _convertingEnd = _endsRead = 0;
        EndWatch = default;
        _lines?.Reset();
        _scanner?.Reset();
        ErrorCount = 0;
        ShiftsUntilRecovered = 0;
        Pending = Requests.None;
    }

    private protected void EndParse()
    {
        _isParsing = false;
        if (_lines is { IsLarge: true }) _lines = null;
        if (_scanner is { IsLarge: true }) _scanner = null;
    }

    private protected void Add(SyntaxError error)
    {
        if (Errors.Count < _maxErrors) (_errors ??= new()).Add(error);
        ErrorFound?.Invoke(error);
    }

    private protected void Add(ReadOnlySpan<char> text, Location location, string message) =>
        Add(new SyntaxError(Locate(text, location), message));

    /// <summary>Returns whether the end of input has now been read too often.</summary>
    private protected bool CountEndRead() => ++_endsRead > MaxEndsRead;

    /// <summary>Adds the error for a parser that would take the end of input for ever, given the error for an unexpected end.</summary>
    private protected void AddEndlessEnd(SyntaxError unexpectedEnd)
    {
        List<string> expected = unexpectedEnd.Expected.Where(name => name != unexpectedEnd.Found).ToList();
        Add(expected.Count == 0 ? new SyntaxError(unexpectedEnd.Span, EndlessEnd) : SyntaxError.Unexpected(unexpectedEnd.Span, unexpectedEnd.Found, expected));
    }

    /// <summary>The error for a token that does not fit, with each terminal that would have.</summary>
    private protected SyntaxError Unexpected(ReadOnlySpan<char> text, Location place, int found, ITerminalTables tables, Func<int, bool> fits)
    {
        string[] names = _terminalNames ??= tables.GetTerminalNames();
        List<string> expected = new();
        for (int terminal = Terminals.Undefined + 1; terminal <= names.Length; terminal++)
        {
            // The end of input comes last.
            int candidate = terminal % names.Length;
            if (fits(candidate)) expected.Add(names[candidate]);
        }

        return Unexpected(text, place, found, names[found], expected);
    }

    private protected SyntaxError Unexpected(ReadOnlySpan<char> text, Location place, int found, string name, List<string> expected)
    {
        place = Locate(text, place);
        return found == Terminals.Undefined && !text.IsEmpty ? InvalidText.Error(text, place, expected) : SyntaxError.Unexpected(place, name, expected);
    }

    /// <summary>yacc lets an action or a lexer fail without a word. The first such place is kept, since a failed parse must hold an error.</summary>
    private protected void FailSilently(Location place)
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

    private static int RequirePositive(int value) =>
        value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(value), value, "The limit must be at least 1.");
}

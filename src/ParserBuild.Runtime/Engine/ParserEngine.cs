using System.ComponentModel;

namespace ParserBuild.Runtime.Engine;

/// <summary>For generated code: what every kind of parser keeps about a parse, and what actions may ask of it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class ParserEngine
{
    /// <summary>yacc's rule: after an error, the next is reported only once this many tokens have been shifted.</summary>
    private protected const int QuietShifts = 3;

    private protected const string EndlessEnd = "the grammar takes the end of input again and again";

    // A rule may name the end of input, which every lexer then gives once more.
    private const int MostEndsRead = 1_000_000;

    // Fields, because the JIT compiles each accessor by itself for the first parse in a process.
    private protected Requests Pending;
    private protected int ShiftsUntilRecovered;

    private int _maxDepth = 5_000_000;
    private int _maxErrors = 100;
    private bool _isParsing;
    private List<SyntaxError>? _errors;
    private List<(string Message, Location? Location)>? _reportedByAction;
    private LineIndex? _lines;
    private Scanner? _scanner;
    private Exception? _cause;
    private string[]? _terminalNames;
    private int _endsRead;

    // The text whose conversion is running; the end is 0 while none is.
    private int _convertingStart;
    private int _convertingEnd;

    private protected ParserEngine()
    {
    }

    /// <summary>Raised for each error as it is found, also past <see cref="MaxErrors"/>.</summary>
    public event Action<SyntaxError>? ErrorFound;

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
    }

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

    private protected bool IsConverting => _convertingEnd != 0;

    /// <summary>Whether an action has asked to accept, abort or recover. The actions inlined after it then do not run.</summary>
    public bool IsActionCutShort => (Pending & (Requests.Accept | Requests.Abort | Requests.Recover)) != 0;

    private protected int NewLookahead { get; private set; }

    /// <summary>False when an error would go nowhere, so that there is no need to describe it.</summary>
    private protected bool WantsErrors => Errors.Count < _maxErrors || ErrorFound is not null;

    private protected string TooDeep => FormattableString.Invariant($"the input is nested too deeply: the parser's MaxDepth is {MaxDepth}");

    /// <summary>yacc's <c>yyerrok</c>.</summary>
    public void EndRecovery() => ShiftsUntilRecovered = 0;

    /// <summary>yacc's <c>YYACCEPT</c>.</summary>
    public void Accept() => Pending |= Requests.Accept;

    /// <summary>yacc's <c>YYABORT</c>.</summary>
    public void Abort() => Pending |= Requests.Abort;

    /// <summary>yacc's <c>YYERROR</c>.</summary>
    public void Recover() => Pending |= Requests.Recover;

    /// <summary>Sets yacc's <c>yychar</c>; -1 is <c>yyclearin</c>.</summary>
    public void ReplaceLookahead(int terminal)
    {
        NewLookahead = terminal;
        Pending |= Requests.ReplaceLookahead;
    }

    /// <summary>yacc's <c>yyerror</c>. Without a location, the error lies at the token last read.</summary>
    public void Report(string message, Location? location)
    {
        (_reportedByAction ??= []).Add((message, location));
        Pending |= Requests.Report;
    }

    /// <summary>Until <see cref="EndConversion"/>, an exception is an error at this text. A handler in each conversion would keep it from being inlined.</summary>
    public void BeginConversion(int start, int end)
    {
        _convertingStart = start;
        _convertingEnd = end;
    }

    /// <summary>See <see cref="BeginConversion"/>.</summary>
    public void EndConversion() => _convertingEnd = 0;

    /// <summary>Fills in the lines and columns that the lexer left out.</summary>
    public Location Locate(ReadOnlySpan<char> text, Location location)
    {
        bool hasText = !text.IsEmpty || location.End == 0;
        if (!hasText || (location.Line != 0 && location.EndLine != 0)) return location;
        return (_lines ??= new LineIndex()).Locate(text, location);
    }

    /// <summary>The exception for a parse that has failed.</summary>
    public ParseException CreateException() => new(Errors, _cause);

    internal void CopySettings(ParserEngine other) => (_maxDepth, _maxErrors, ErrorFound) = (other._maxDepth, other._maxErrors, other.ErrorFound);

    private protected void BeginParse()
    {
        if (_isParsing) throw new InvalidOperationException("This parser is already parsing. Use a second one for a nested or concurrent parse.");
        _isParsing = true;
        _errors = null;
        _reportedByAction = null;
        _cause = null;
        _convertingEnd = _endsRead = 0;
        _lines?.Reset();
        _scanner?.Reset();
        ErrorCount = 0;
        ShiftsUntilRecovered = 0;
        Pending = Requests.None;
    }

    private protected void EndParse() => _isParsing = false;

    private protected void Add(SyntaxError error)
    {
        if (Errors.Count < _maxErrors) (_errors ??= []).Add(error);
        ErrorFound?.Invoke(error);
    }

    private protected void Add(ReadOnlySpan<char> text, Location location, string message) =>
        Add(new SyntaxError(Locate(text, location), "", [], message));

    /// <summary>Returns whether the end of input has now been read too often.</summary>
    private protected bool CountEndRead() => ++_endsRead > MostEndsRead;

    /// <summary>The error for a token that does not fit, with each terminal that would have.</summary>
    private protected SyntaxError Unexpected(ReadOnlySpan<char> text, Location place, int found, ITerminalTables tables, Func<int, bool> fits)
    {
        string[] names = _terminalNames ??= tables.GetTerminalNames();
        List<string> expected = [];
        for (int terminal = Terminals.Undefined + 1; terminal <= names.Length; terminal++)
        {
            // The end of input comes last.
            int candidate = terminal % names.Length;
            if (fits(candidate)) expected.Add(names[candidate]);
        }

        place = Locate(text, place);
        return found == Terminals.Undefined && !text.IsEmpty ? InvalidText.Error(text, place, expected) : SyntaxError.Unexpected(place, names[found], expected);
    }

    /// <summary>The parse ends there: the actions would otherwise get a value that is none.</summary>
    private protected void AddFailedConversion(ReadOnlySpan<char> text, Exception cause)
    {
        _cause = cause;
        Add(text, new Location(_convertingStart, _convertingEnd, 0, 0, 0, 0), cause.Message);
    }

    private protected void AddReportedByAction(ReadOnlySpan<char> text, Location lastToken)
    {
        List<(string Message, Location? Location)>? reported = _reportedByAction;
        if (reported is null) return;
        _reportedByAction = null;
        foreach ((string message, Location? location) in reported) Add(text, location ?? lastToken, message);
    }

    /// <summary>yacc lets an action or a lexer fail without a word, but a failed parse must hold an error.</summary>
    private protected void ExplainSilentFailure(ReadOnlySpan<char> text, Location location) =>
        _errors ??= [new SyntaxError(Locate(text, location), "", [], "syntax error")];

    private static int RequirePositive(int value) =>
        value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(value), value, "The limit must be at least 1.");
}

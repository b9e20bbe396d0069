using System.ComponentModel;

namespace ParserBuild.Runtime.Engine;

/// <summary>For generated code: what every kind of parser keeps about a parse.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract partial class ParserEngine
{
    // A field, because the JIT compiles each accessor by itself for the first parse in a process.
    private protected int ShiftsUntilRecovered;

    private int _maxDepth = 5_000_000;
    private int _maxErrors = 100;
    private bool _isParsing;
    private bool _hasText;
    private List<SyntaxError>? _errors;
    private LineIndex? _lines;
    private Scanner? _scanner;
    private Exception? _cause;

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

    /// <summary>Whether an LR parser repairs syntax errors, in place of yacc's recovery.</summary>
    public bool RepairsErrors { get; set; }

    /// <summary>What stands between the built-in lexer and the parser; null if nothing does.</summary>
    public Delegate? Filter { get; internal set; }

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

    /// <summary>Fills in the lines and columns that the lexer left out.</summary>
    public Location Locate(ReadOnlySpan<char> text, Location location)
    {
        bool hasText = !text.IsEmpty || location.End == 0;
        if (!hasText || (location.Line != 0 && location.EndLine != 0)) return location;
        return (_lines ??= new LineIndex()).Locate(text, location);
    }

    /// <summary>The value of <c>$text</c> for a rule.</summary>
    /// <exception cref="InvalidOperationException">The tokens come from a lexer of the user's, and so without their text.</exception>
    public ReadOnlySpan<char> TextOf(ReadOnlySpan<char> text, Location rule)
    {
        bool isEmptyTextOfFilter = Filter is not null && rule.End == 0;
        if (_hasText || isEmptyTextOfFilter) return text.Slice(rule.Start, Math.Max(rule.Length, 0));
        throw new InvalidOperationException(
            "An action uses $text, but the parser was given an ILexer, and so has no text. Give it the text, and change the tokens "
                + "with UseFilter.");
    }

    /// <summary>The exception for a parse that has failed.</summary>
    public ParseException CreateException() => new(Errors, _cause);

    internal void CopySettings(ParserEngine other)
    {
        (_maxDepth, _maxErrors, RepairsErrors) = (other._maxDepth, other._maxErrors, other.RepairsErrors);
        (ErrorFound, Cancellation) = (other.ErrorFound, other.Cancellation);
    }

    private protected void BeginParse(ReadOnlySpan<char> text, bool hasOwnTokens)
    {
        if (_isParsing)
        {
            throw new InvalidOperationException("This parser is already parsing. Use a second one for a nested or concurrent parse.");
        }

        _isParsing = true;

        // Of the user's own sources of tokens, a filter comes with the text, and an ILexer without it.
        _hasText = !hasOwnTokens || !text.IsEmpty;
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

    private static int RequirePositive(int value) =>
        value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(value), value, "The limit must be at least 1.");
}

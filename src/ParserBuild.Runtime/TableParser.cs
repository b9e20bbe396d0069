using ParserBuild.Format;
using ParserBuild.Runtime.Engine;
using ParserBuild.Runtime.Repair;
using ParserBuild.Runtime.TableFiles;
using ParserBuild.Runtime.Trees;
using ParserBuild.Runtime.Version_0_2_0_OrLater;

namespace ParserBuild.Runtime;

#pragma warning disable RS0027 // The overloads with an optional text were released before those with a cancellation token.

/// <summary>
/// A parser loaded from a <c>.pbt</c> file. It gives the trees and errors of the generated parser, to any number of
/// threads at once.
/// </summary>
public sealed class TableParser
{
    // It never parses: each parse has an engine of its own, with these limits.
    private readonly LrEngine<TreeSlot> _settings = new();

    // The file has one of these two, or LlTables.
    private readonly LoadedLrTables _tables;
    private readonly TwoStackGrammar? _nslr;

    private readonly LoadedLexerTables? _lexer;
    private readonly ExtendedLexer? _extendedLexer;
    private readonly TreeGrammar _trees;

    private TableParser(TableFile file)
    {
        if (file.Engine is not (TableFormat.LrEngine or TableFormat.NslrEngine or TableFormat.LlEngine))
        {
            throw TableFile.TooNew(FormattableString.Invariant($"is for engine {file.Engine}"));
        }

        Grammar = new LoadedGrammar(file);
        switch (file.Engine)
        {
            case TableFormat.NslrEngine:
                _nslr = new TwoStackGrammar(file, Grammar, LoadedMatrix.MaxDenseCells);
                break;
            case TableFormat.LlEngine:
                LlTables = file.Read(TableFormat.LlTag, section => new LoadedLlTables(section, Grammar));
                break;
            default:
                _tables = file.Read(TableFormat.LrTag, section => new LoadedLrTables(section, Grammar));
                Grammar.Errors.Table = _tables;
                _settings.RepairsErrors = file.Has(TableFormat.RepairTag) && file.Read(TableFormat.RepairTag, _ => true);
                break;
        }

        if (!IsScannerless && file.Has(TableFormat.LexerTag))
        {
            _lexer = file.Read(TableFormat.LexerTag, section => new LoadedLexerTables(section, Grammar.Terminals.Length));
        }

        bool[]? passesThrough = file.Has(TableFormat.PassThroughTag) ? file.Read(TableFormat.PassThroughTag, ReadPassThrough) : null;
        _trees = new TreeGrammar(Grammar, new RowKinds(Grammar, Grammar.Terminals.Length, passesThrough, joinsCharacters: IsScannerless));
        if (_lexer is { } dfa && file.Has(TableFormat.ChoicesTag))
        {
            _extendedLexer = new ExtendedLexer(file, dfa, Grammar.Terminals.Length);
            if (_extendedLexer.AsksParser && file.Engine != TableFormat.LrEngine) throw TableFile.Damaged("its lexer needs an LR table");
            _trees.WithLexer(_extendedLexer);
            Grammar.Errors.WithLexer(_extendedLexer);
        }
        else if (_lexer is { } lexer)
        {
            _trees.WithLexer(lexer);
            Grammar.Errors.WithLexer(lexer);
        }

        file.RefuseUnreadSections();
    }

    /// <summary>Whether the grammar has the built-in lexer or is scannerless. If not, the parser takes only tokens.</summary>
    public bool HasLexer => _lexer is not null || IsScannerless;

    /// <summary>The most symbols that the parser's stack may hold. Input that needs more is an error.</summary>
    public int MaxDepth { get => _settings.MaxDepth; set => _settings.MaxDepth = value; }

    /// <summary>The most errors that a parse keeps.</summary>
    public int MaxErrors { get => _settings.MaxErrors; set => _settings.MaxErrors = value; }

    internal LoadedGrammar Grammar { get; }

    /// <summary>Null unless the file is for the LL engine.</summary>
    internal LoadedLlTables? LlTables { get; }

    internal bool IsScannerless => _nslr?.Characters is not null;

    /// <summary>
    /// Whether the grammar spells out a byte order mark. One that only takes any character, as <c>/./</c> does, gives
    /// it no meaning.
    /// </summary>
    internal bool ReadsByteOrderMark => Grammar.Terminals.Any(terminal => terminal.Spelling == ByteOrderMark.Text);

    /// <summary>Loads the bytes of a <c>.pbt</c> file. They need not be trusted, and are not kept.</summary>
    /// <exception cref="InvalidDataException">The file is not a table file, or is cut short, damaged or too new.</exception>
    public static TableParser Load(byte[] file) => new(new TableFile(file ?? throw new ArgumentNullException(nameof(file))));

    /// <inheritdoc cref="ParserExtensions.UseRepair"/>
    public TableParser UseRepair(bool repairs = true)
    {
        if (repairs) RepairGrammar.Require(Grammar.Errors, "Repair");
        _settings.RepairsErrors = repairs;
        return this;
    }

    /// <inheritdoc cref="ParserExtensions.Complete"/>
    public Completion Complete(string text, int offset, CancellationToken cancellationToken = default) =>
        Completer.Complete(Grammar.Errors, _settings, text, offset, cancellationToken);

    /// <summary>Parses a text.</summary>
    /// <exception cref="ParseException">The input has errors. The exception holds them all.</exception>
    /// <exception cref="InvalidOperationException">The grammar has no built-in lexer.</exception>
    public SyntaxNode ParseTree(string text) => Parse(text, null).GetTree();

    /// <inheritdoc cref="ParseTree(string)"/>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public SyntaxNode ParseTree(string text, CancellationToken cancellationToken) =>
        Parse(text, null, cancellationToken).GetTree();

    /// <summary>Parses tokens, each given by its name, its alias or its character.</summary>
    /// <param name="tokens">The input, without a token for its end.</param>
    /// <param name="text">What the spans point into, for <see cref="SyntaxNode.Text"/>.</param>
    /// <exception cref="ParseException">The input has errors. The exception holds them all.</exception>
    public SyntaxNode ParseTree(IEnumerable<(string Kind, Location Span)> tokens, string? text = null) =>
        Parse(tokens, text, null).GetTree();

    /// <inheritdoc cref="ParseTree(IEnumerable{ValueTuple{string, Location}}, string)"/>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public SyntaxNode ParseTree(
        IEnumerable<(string Kind, Location Span)> tokens, string? text, CancellationToken cancellationToken) =>
        Parse(tokens, text, null, cancellationToken).GetTree();

    /// <summary>
    /// Parses a text, and returns whether it is free of errors. The tree is null only if the parser could not recover.
    /// </summary>
    /// <exception cref="InvalidOperationException">The grammar has no built-in lexer.</exception>
    public bool TryParseTree(
        string text,
#if NET8_0_OR_GREATER
        [System.Diagnostics.CodeAnalysis.NotNullWhen(true)]
#endif
        out SyntaxNode? tree,
        out IReadOnlyList<SyntaxError> errors) => Parse(text, null).TryGetTree(out tree, out errors);

    /// <inheritdoc cref="TryParseTree(string, out SyntaxNode, out IReadOnlyList{SyntaxError})"/>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public bool TryParseTree(
        string text,
#if NET8_0_OR_GREATER
        [System.Diagnostics.CodeAnalysis.NotNullWhen(true)]
#endif
        out SyntaxNode? tree,
        out IReadOnlyList<SyntaxError> errors,
        CancellationToken cancellationToken) => Parse(text, null, cancellationToken).TryGetTree(out tree, out errors);

    /// <summary>
    /// Parses tokens, and returns whether they are free of errors. The tree is null only if the parser could not
    /// recover.
    /// </summary>
    public bool TryParseTree(
        IEnumerable<(string Kind, Location Span)> tokens,
#if NET8_0_OR_GREATER
        [System.Diagnostics.CodeAnalysis.NotNullWhen(true)]
#endif
        out SyntaxNode? tree,
        out IReadOnlyList<SyntaxError> errors,
        string? text = null) => Parse(tokens, text, null).TryGetTree(out tree, out errors);

    /// <inheritdoc cref="TryParseTree(IEnumerable{ValueTuple{string, Location}}, out SyntaxNode, out IReadOnlyList{SyntaxError}, string)"/>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public bool TryParseTree(
        IEnumerable<(string Kind, Location Span)> tokens,
#if NET8_0_OR_GREATER
        [System.Diagnostics.CodeAnalysis.NotNullWhen(true)]
#endif
        out SyntaxNode? tree,
        out IReadOnlyList<SyntaxError> errors,
        string? text,
        CancellationToken cancellationToken) => Parse(tokens, text, null, cancellationToken).TryGetTree(out tree, out errors);

    internal TreeOutcome Parse(string text, IParseObserver? observer, CancellationToken cancellation = default)
    {
        if (!HasLexer)
        {
            throw new InvalidOperationException("This grammar has no built-in lexer. Give the parser tokens in place of a text.");
        }

        _ = text ?? throw new ArgumentNullException(nameof(text));
        if (_extendedLexer is not null)
        {
            var tokens = new ExtendedTokenReader(_extendedLexer);
            return Run(tokens, text, observer, cancellation, _extendedLexer.AsksParser ? tokens.Scanner : null);
        }

        return _lexer is { } lexer
            ? Run(new TextTokenReader<LoadedLexerTables>(lexer), text, observer, cancellation)
            : Run(_nslr!.ReaderAt(0), text, observer, cancellation);
    }

    internal TreeOutcome Parse(
        IEnumerable<(string Kind, Location Span)> tokens,
        string? text,
        IParseObserver? observer,
        CancellationToken cancellation = default)
    {
        if (IsScannerless) throw new InvalidOperationException("This grammar is scannerless. Give the parser a text in place of tokens.");
        using IEnumerator<(string, Location)> each = (tokens ?? throw new ArgumentNullException(nameof(tokens))).GetEnumerator();
        return Run(new NamedTokenReader(Grammar, each), text, observer, cancellation);
    }

    private bool[] ReadPassThrough(SectionReader section)
    {
        var passesThrough = new bool[Grammar.RuleCount];
        foreach (int rule in section.Many(section.Count(), () => section.Below(Grammar.RuleCount)))
        {
            passesThrough[rule] = Grammar.LengthOf(rule) == 1 && !IsScannerless;
        }

        return passesThrough;
    }

    private TreeOutcome Run<TReader>(
        TReader tokens, string? text, IParseObserver? observer, CancellationToken cancellation, Scanner? asking = null)
        where TReader : struct, ITokenReader
    {
        // Other threads share _settings, so this parse gets a copy for its own cancellation.
        LrEngine<TreeSlot> settings = _settings;
        if (cancellation.CanBeCanceled)
        {
            settings = new LrEngine<TreeSlot>();
            settings.CopySettings(_settings);
            settings.Cancellation = cancellation;
        }

        if (LlTables is { } ll) return LlTrees.Parse(settings, ll, _trees, tokens, text, observer as ILlObserver);
        return _nslr?.Parse(settings, _trees, tokens, text, observer)
            ?? LrTrees.Parse(settings, _tables, _trees, tokens, text, observer, asking);
    }
}

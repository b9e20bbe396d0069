using System.ComponentModel;
using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.Version_0_2_0_OrLater;

/// <summary>For generated code: the tokens of a text, for <c>Tokenize</c>.</summary>
/// <typeparam name="TKind">The parser's token enum.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class Tokenizer<TKind>
    where TKind : struct, Enum
{
    private readonly Func<int, TKind> _kindOfTerminal;

    private protected Tokenizer(Func<int, TKind> kindOfTerminal) => _kindOfTerminal = kindOfTerminal;

    /// <summary>The tokens of a string.</summary>
    public IEnumerable<Token<TKind>> Tokenize(string text) => Enumerate(text ?? throw new ArgumentNullException(nameof(text)));

    /// <summary>The tokens of a span.</summary>
    public TokenEnumerator<TKind> Tokenize(ReadOnlySpan<char> text) => new(this, text);

    /// <summary>Returns false at the end of the text.</summary>
    internal bool TryRead(Scanner scanner, ReadOnlySpan<char> text, out Token<TKind> token)
    {
        int terminal = Match(scanner, text);
        bool isSkipped = terminal == Terminals.None;
        token = new Token<TKind>(_kindOfTerminal(isSkipped ? Terminals.Undefined : terminal), scanner.Start, scanner.End, isSkipped);
        return terminal != Terminals.End;
    }

    private protected abstract int Match(Scanner scanner, ReadOnlySpan<char> text);

    private IEnumerable<Token<TKind>> Enumerate(string text)
    {
        var scanner = new Scanner();
        while (TryRead(scanner, text.AsSpan(), out Token<TKind> token)) yield return token;
    }
}

/// <inheritdoc/>
/// <typeparam name="TKind">The parser's token enum.</typeparam>
/// <typeparam name="TTables">The lexer's DFA.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Tokenizer<TKind, TTables> : Tokenizer<TKind>
    where TKind : struct, Enum
    where TTables : struct, ILexerTables
{
    /// <summary>Makes a tokenizer.</summary>
    public Tokenizer(Func<int, TKind> kindOfTerminal)
        : base(kindOfTerminal)
    {
    }

    private protected override int Match(Scanner scanner, ReadOnlySpan<char> text) => scanner.Match(default(TTables), text, scanner.End);
}

/// <inheritdoc/>
/// <typeparam name="TKind">The parser's token enum.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ExtendedTokenizer<TKind> : Tokenizer<TKind>
    where TKind : struct, Enum
{
    private readonly ExtendedLexer _lexer;

    /// <summary>Makes a tokenizer.</summary>
    public ExtendedTokenizer(ExtendedLexer lexer, Func<int, TKind> kindOfTerminal)
        : base(kindOfTerminal) => _lexer = lexer;

    private protected override int Match(Scanner scanner, ReadOnlySpan<char> text) => scanner.Match(_lexer, text, scanner.End);
}

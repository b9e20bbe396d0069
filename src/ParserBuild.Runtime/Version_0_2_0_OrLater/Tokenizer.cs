using System.ComponentModel;
using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.Version_0_2_0_OrLater;

/// <summary>For generated code: the tokens of a text, for <c>Tokenize</c>.</summary>
/// <typeparam name="TKind">The parser's token enum.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class Tokenizer<TKind>
    where TKind : struct, Enum
{
    private protected Tokenizer()
    {
    }

    /// <summary>The tokens of a string.</summary>
    public IEnumerable<Token<TKind>> Tokenize(string text) => Enumerate(text ?? throw new ArgumentNullException(nameof(text)));

    /// <summary>The tokens of a span.</summary>
    public TokenEnumerator<TKind> Tokenize(ReadOnlySpan<char> text) => new(this, text);

    internal abstract Token<TKind> Next(Scanner scanner, ReadOnlySpan<char> text);

    private IEnumerable<Token<TKind>> Enumerate(string text)
    {
        var scanner = new Scanner();
        while (scanner.End < text.Length) yield return Next(scanner, text.AsSpan());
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
    private readonly Func<int, TKind> _kindOfTerminal;

    /// <summary>Makes a tokenizer.</summary>
    public Tokenizer(Func<int, TKind> kindOfTerminal) => _kindOfTerminal = kindOfTerminal;

    internal override Token<TKind> Next(Scanner scanner, ReadOnlySpan<char> text)
    {
        int terminal = scanner.Match(default(TTables), text, scanner.End);
        bool isSkipped = terminal == Terminals.None;
        return new Token<TKind>(_kindOfTerminal(isSkipped ? Terminals.Undefined : terminal), scanner.Start, scanner.End, isSkipped);
    }
}

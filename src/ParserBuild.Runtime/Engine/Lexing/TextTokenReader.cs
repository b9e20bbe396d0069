using System.ComponentModel;

namespace ParserBuild.Runtime.Engine;

/// <summary>For generated code: the tokens that the built-in lexer finds in a text.</summary>
/// <typeparam name="TTables">The lexer's DFA.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct TextTokenReader<TTables> : ITokenReader
    where TTables : struct, ILexerTables
{
    private readonly TTables _tables;
    private readonly Scanner _scanner;

    /// <summary>Makes a reader that stands at the start of a text.</summary>
    public TextTokenReader(TTables tables) => (_tables, _scanner) = (tables, new Scanner());

    /// <inheritdoc/>
    public Location Location => new(_scanner.Start, _scanner.End, 0, 0, 0, 0);

    /// <inheritdoc/>
    public long Position => _scanner.End;

    /// <inheritdoc/>
    public bool GivesErrorToken => false;

    /// <inheritdoc/>
    public int Read(ReadOnlySpan<char> text) => _scanner.Read(_tables, text, _scanner.End);
}

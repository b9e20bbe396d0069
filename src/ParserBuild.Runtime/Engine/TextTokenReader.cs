using System.ComponentModel;

namespace ParserBuild.Runtime.Engine;

/// <summary>For generated code: the tokens that the built-in lexer finds in a text.</summary>
/// <typeparam name="TTables">The lexer's DFA.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct TextTokenReader<TTables>(TTables tables, Scanner scanner) : ITokenReader
    where TTables : struct, ILexerTables
{
    /// <inheritdoc/>
    public Location Location => new(scanner.Start, scanner.End, 0, 0, 0, 0);

    /// <inheritdoc/>
    public long Position => scanner.End;

    /// <inheritdoc/>
    public bool GivesErrorToken => false;

    /// <inheritdoc/>
    public int Read(ReadOnlySpan<char> text) => scanner.Read(tables, text, scanner.End);
}

using ParserBuild.Runtime.Version_0_2_0_OrLater;

namespace ParserBuild.Runtime.Engine;

/// <summary>The tokens that an extended lexer finds in a text, without any generated code.</summary>
internal readonly struct ExtendedTokenReader : ITokenReader
{
    private readonly ExtendedLexer _lexer;

    public ExtendedTokenReader(ExtendedLexer lexer) => (_lexer, Scanner) = (lexer, new Scanner());

    public Scanner Scanner { get; }

    public Location Location => new(Scanner.Start, Scanner.End, 0, 0, 0, 0);

    public long Position => Scanner.End;

    public bool GivesErrorToken => false;

    public int Read(ReadOnlySpan<char> text) => Scanner.Read(_lexer, text, Scanner.End, Scanner.End, Scanner.End);
}

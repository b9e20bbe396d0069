using ParserBuild.Core.Patterns;

namespace ParserBuild.Core.Grammars;

/// <summary>
/// The terminals of a scannerless grammar: one for each set of characters that its rules do not tell apart.
/// </summary>
/// <param name="Terminals">
/// By class of the alphabet. Class 0, the characters that no rule mentions, is <c>$undefined</c>.
/// </param>
internal sealed record CharacterMap(Alphabet Alphabet, IReadOnlyList<Symbol> Terminals)
{
    public Symbol TerminalOf(int codePoint) => Terminals[Alphabet.ClassOf(codePoint)];
}

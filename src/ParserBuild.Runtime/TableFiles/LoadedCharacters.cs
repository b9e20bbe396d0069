using ParserBuild.Format;
using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.TableFiles;

/// <summary>
/// What the table file of a scannerless grammar has in place of a lexer: the terminal of each character, and how
/// messages speak of each nonterminal.
/// </summary>
internal sealed class LoadedCharacters
{
    private readonly int _terminalCount;
    private readonly (SymbolRole Role, string[] Names)[] _nonterminals;

    public LoadedCharacters(SectionReader section, LoadedGrammar grammar)
    {
        _terminalCount = grammar.Terminals.Length;
        Classes = new LoadedClasses(section, () => section.Number(Terminals.Undefined, grammar.Terminals.Length));
        _nonterminals = section.Many(grammar.NonterminalCount, () => ReadNonterminal(section));
    }

    /// <summary>The terminal of each character.</summary>
    public LoadedClasses Classes { get; }

    /// <summary>The role of a nonterminal, given its number among all symbols.</summary>
    public SymbolRole RoleOf(int symbol) => _nonterminals[symbol - _terminalCount].Role;

    /// <summary>The name of a nonterminal that messages name as a whole, or the few quoted texts that it can be.</summary>
    public string[] NamesOf(int symbol) => _nonterminals[symbol - _terminalCount].Names;

    private static (SymbolRole Role, string[] Names) ReadNonterminal(SectionReader section)
    {
        var role = (SymbolRole)section.Below((int)SymbolRole.NamedPhrase + 1);
        return (role, section.Many(section.Count(), section.Text));
    }
}

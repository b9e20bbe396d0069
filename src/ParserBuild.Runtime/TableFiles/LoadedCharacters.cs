using ParserBuild.Format;
using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.TableFiles;

/// <summary>What the table file of a scannerless grammar has in place of a lexer: the terminal of each character, and what stands for tokens in messages.</summary>
internal sealed class LoadedCharacters
{
    public LoadedCharacters(SectionReader section, LoadedGrammar grammar)
    {
        Classes = new LoadedClasses(section, () => section.Number(Terminals.Undefined, grammar.Terminals.Length));
        Nonterminals = section.Many(grammar.NonterminalCount, () => ((SymbolRole)section.Below((int)SymbolRole.NamedPhrase + 1), section.Many(section.Count(), section.Text)));
    }

    /// <summary>A token has a name, or the few strings that it can be.</summary>
    public (SymbolRole Role, string[] Names)[] Nonterminals { get; }

    /// <summary>The terminal of each character.</summary>
    public LoadedClasses Classes { get; }
}

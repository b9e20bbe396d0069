using ParserBuild.Format;
using ParserBuild.Runtime.Engine;

namespace ParserBuild.Runtime.Loading;

/// <summary>What the table file of a scannerless grammar has in place of a lexer: the terminal of each character, and what stands for tokens in messages.</summary>
internal readonly struct LoadedCharacters : ICharacterTables
{
    private const int Ascii = 128;
    private const int CodePoints = 0x110000;

    private readonly int[] _ascii;
    private readonly (int Start, int Terminal)[] _ranges;

    public LoadedCharacters(SectionReader section, LoadedGrammar grammar)
    {
        int Terminal() => section.Number(Terminals.Undefined, grammar.Terminals.Length);

        _ascii = section.Many(Ascii, Terminal);
        int start = Ascii - 1;
        _ranges = section.Many(section.Count(1), () => (start += 1 + section.Below(CodePoints - start), Terminal()));
        section.Require(_ranges[0].Start == Ascii, "the ranges do not start at 128");
        Nonterminals = section.Many(grammar.NonterminalCount, () => ((SymbolRole)section.Below((int)SymbolRole.NamedPhrase + 1), section.Many(section.Count(), section.Text)));
    }

    /// <summary>A token has a name, or the few strings that it can be.</summary>
    public (SymbolRole Role, string[] Names)[] Nonterminals { get; }

    public int RangeCount => _ranges.Length;

    public int RangeStart(int range) => _ranges[range].Start;

    public int RangeTerminal(int range) => _ranges[range].Terminal;

    public int AsciiTerminal(int character) => _ascii[character];
}

using ParserBuild.Format;
using ParserBuild.Runtime.Engine;
using ParserBuild.Runtime.Version_0_2_0_OrLater;

namespace ParserBuild.Runtime.TableFiles;

/// <summary>The symbols and rules of a table file, which every kind of engine has.</summary>
internal sealed class LoadedGrammar : ITreeTables
{
    private const int FirstOwnTerminal = Engine.Terminals.Undefined + 1;

    private readonly (string Name, bool IsHidden)[] _nonterminals;
    private readonly (int Left, int[] Right)[] _rules;
    private readonly Dictionary<string, int> _terminalsByWord = new();

    public LoadedGrammar(TableFile file)
    {
        (Terminals, _nonterminals) =
            file.Read(TableFormat.SymbolsTag, section => (ReadTerminals(section), ReadNonterminals(section)));
        _rules = file.Read(TableFormat.RulesTag, section => section.Many(section.Count(1), () => ReadRule(section)));

        // Where two terminals share a word, the later line wins: a name over a character, and that over an alias.
        AddWords(terminal => $"'{terminal.Spelling}'");
        AddWords(terminal => $"\"{terminal.Spelling}\"");
        AddWords(terminal => terminal.Spelling);
        AddWords(terminal => terminal.Kind.FirstOrDefault() == '\'' ? terminal.Spelling : "");
        AddWords(terminal => terminal.Kind);

        string[] names = Array.ConvertAll(Terminals, terminal => terminal.InMessages);
        Errors = new ErrorGrammar(this, names, _rules.SelectMany(rule => rule.Right).ToArray());
        if (file.Has(TableFormat.PhrasesTag)) (Errors.Described, Errors.Descriptions) = file.Read(TableFormat.PhrasesTag, ReadPhrases);
        if (file.Has(TableFormat.ValuesTag)) Errors.TerminalsWithValues = file.Read(TableFormat.ValuesTag, ReadTerminalList);
    }

    public LoadedTerminal[] Terminals { get; }

    public ErrorGrammar Errors { get; }

    public int NonterminalCount => _nonterminals.Length;

    public int RuleCount => _rules.Length;

    /// <summary>The words that <see cref="TerminalOf"/> knows.</summary>
    public IEnumerable<string> Words => _terminalsByWord.Keys;

    public int LeftOf(int rule) => _rules[rule].Left;

    public int LengthOf(int rule) => _rules[rule].Right.Length;

    /// <summary>Symbols have the listing's numbers: the terminals, then the nonterminals.</summary>
    public IReadOnlyList<int> RightOf(int rule) => _rules[rule].Right;

    public string NameOf(int symbol) =>
        symbol < Terminals.Length ? Terminals[symbol].Kind : _nonterminals[symbol - Terminals.Length].Name;

    public string KindOfTerminal(int terminal) => Terminals[terminal].Kind;

    public string KindOfNonterminal(int nonterminal) =>
        _nonterminals[nonterminal].IsHidden ? "" : _nonterminals[nonterminal].Name;

    /// <summary>
    /// The terminal with this name, or with this alias or character, quoted or bare. An unknown word gives the
    /// undefined terminal.
    /// </summary>
    public int TerminalOf(string word) =>
        _terminalsByWord.TryGetValue(word, out int terminal) ? terminal : Engine.Terminals.Undefined;

    private static LoadedTerminal[] ReadTerminals(SectionReader section)
    {
        int count = section.Count(FirstOwnTerminal);
        LoadedTerminal[] terminals = section.Many(count, () => new LoadedTerminal(section, count));

        // An end of input that fell back to another token could be shifted for ever.
        bool builtInFallsBack = terminals.Take(FirstOwnTerminal).Any(terminal => terminal.Fallback != 0);
        section.Require(!builtInFallsBack, "a built-in token is a soft keyword");
        return terminals;
    }

    private static (string Name, bool IsHidden)[] ReadNonterminals(SectionReader section) =>
        section.Many(section.Count(1), () => (section.Text(), section.Flag()));

    private (int Left, int[] Right) ReadRule(SectionReader section)
    {
        int left = section.Below(NonterminalCount);
        int[] right = section.Many(section.Count(), () => section.Below(Terminals.Length + NonterminalCount));
        return (left, right);
    }

    private (int[] Nonterminals, string[] Names) ReadPhrases(SectionReader section)
    {
        int count = section.Count();
        return (section.Many(count, () => section.Below(NonterminalCount)), section.Many(count, section.Text));
    }

    private int[] ReadTerminalList(SectionReader section) => section.Many(section.Count(), () => section.Below(Terminals.Length));

    private void AddWords(Func<LoadedTerminal, string> wordOf)
    {
        for (int terminal = Terminals.Length - 1; terminal >= FirstOwnTerminal; terminal--)
        {
            string word = wordOf(Terminals[terminal]);
            if (word is not ("" or "''" or "\"\"")) _terminalsByWord[word] = terminal;
        }
    }
}

using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Grammars;

/// <summary>
/// A checked grammar in plain BNF, numbered as Bison numbers it. Every nonterminal and rule in it is useful.
/// </summary>
internal sealed class Grammar
{
    private readonly Rule[][] _rulesByLeft;
    private List<Rule>[]? _uses;

    public Grammar(SourceFile file, Symbol[] symbols, Rule[] rules)
    {
        File = file;
        Symbols = symbols;
        Rules = rules;
        Numbering = new SymbolNumbering(symbols, symbols.Length);
        TerminalCount = symbols.Count(symbol => symbol.IsTerminal);
        ILookup<Symbol, Rule> byLeft = rules.ToLookup(rule => rule.Left);
        _rulesByLeft = [.. symbols.Select(symbol => byLeft[symbol].ToArray())];
    }

    public SourceFile File { get; }

    /// <summary>
    /// <c>$end</c>, <c>error</c>, <c>$undefined</c>, the other terminals, <c>$accept</c>, the other nonterminals.
    /// </summary>
    public Symbol[] Symbols { get; }

    public Rule[] Rules { get; }

    public int TerminalCount { get; }

    public int NonterminalCount => Symbols.Length - TerminalCount;

    public IEnumerable<Symbol> Terminals => Symbols.Take(TerminalCount);

    public IEnumerable<Symbol> Nonterminals => Symbols.Skip(TerminalCount);

    public Symbol End => Symbols[0];

    public Symbol Error => Symbols[1];

    public Symbol Undefined => Symbols[2];

    public Symbol Accept => Symbols[TerminalCount];

    /// <summary>
    /// The first symbol of rule 0. A notation with its own rule 0 may have more symbols before <c>$end</c>.
    /// </summary>
    public Symbol Start => Rules[0].Right[0];

    /// <summary>The nonterminals that were removed as useless. They are numbered after <see cref="Symbols"/>.</summary>
    public IReadOnlyList<Symbol> UselessNonterminals { get; init; } = [];

    /// <summary>The rules that were removed as useless. They are numbered after <see cref="Rules"/>.</summary>
    public IReadOnlyList<Rule> UselessRules { get; init; } = [];

    /// <summary>The terminals that the listing shows under "Terminals unused in grammar".</summary>
    public IReadOnlyList<Symbol> UnusedTerminals { get; init; } = [];

    /// <summary>Null without the built-in lexer.</summary>
    public Lexicon? Lexicon { get; init; }

    /// <summary>
    /// For each soft keyword, the token that it is read as in places where the parser cannot take the keyword.
    /// </summary>
    public IReadOnlyDictionary<Symbol, Symbol> Fallbacks { get; init; } = new Dictionary<Symbol, Symbol>();

    /// <summary>One for each <c>E # F</c>. Their marked rules are among <see cref="Rules"/>.</summary>
    public IReadOnlyList<Exclusion> Exclusions { get; init; } = [];

    public IReadOnlyList<Restriction> Restrictions { get; init; } = [];

    /// <summary>Null unless the terminals are characters.</summary>
    public CharacterMap? Characters { get; init; }

    public bool IsScannerless => Characters is not null;

    /// <summary>
    /// Whether it has tokens, and may have any algorithm. Other grammars get only the tables of Salomon (1989).
    /// </summary>
    public bool HasYaccTokens => !IsScannerless && !Notation.NeedsThesisTables;

    /// <summary>Whether it has exclusions or adjacency restrictions.</summary>
    public bool IsRestricted => Exclusions.Count + Restrictions.Count > 0;

    /// <summary>
    /// Whether a rule other than rule 0 names the end of input. The parser can then read it more than once.
    /// </summary>
    public bool NamesEnd => UsesOf(End).Count > 1;

    public Notation Notation { get; init; } = Notation.Yacc;

    /// <summary>
    /// How the notation orders and counts the symbols. For yacc's, that is the order of <see cref="Symbols"/>.
    /// </summary>
    public SymbolNumbering Numbering { get; init; }

    /// <summary>
    /// The classes of its nodes; null without <c>%syntax</c>. They name its rules, so the last pass sets this.
    /// </summary>
    public SyntaxModel? Syntax { get; set; }

    public TableSettings TableSettings { get; init; } = new();

    public CodeSettings CodeSettings { get; init; } = new();

    public Rule[] RulesOf(Symbol nonterminal) => _rulesByLeft[nonterminal.Index];

    /// <summary>The rules that have the symbol on their right side, each once.</summary>
    public IReadOnlyList<Rule> UsesOf(Symbol symbol) => (_uses ??= FindUses())[symbol.Index];

    private List<Rule>[] FindUses()
    {
        List<Rule>[] uses = Array.ConvertAll(Symbols, _ => new List<Rule>());
        foreach (Rule rule in Rules)
        {
            foreach (Symbol symbol in rule.Right)
            {
                List<Rule> rules = uses[symbol.Index];
                if (rules.Count == 0 || rules[rules.Count - 1] != rule) rules.Add(rule);
            }
        }

        return uses;
    }
}

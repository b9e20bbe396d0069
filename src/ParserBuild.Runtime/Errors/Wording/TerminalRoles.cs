namespace ParserBuild.Runtime.Errors;

/// <summary>What a terminal is to someone who reads a message. The first three are the likeliest to be what is wanted.</summary>
internal enum TerminalRole
{
    /// <summary>It ends what another token has opened: <c>')'</c>, <c>'end'</c>.</summary>
    Closer,

    /// <summary>It joins the parts of a rule: <c>'then'</c>, <c>'='</c>.</summary>
    Link,

    /// <summary>A comma, a semicolon or a line end.</summary>
    Separator,

    /// <summary>It stands between two operands.</summary>
    Operator,
    Other,
}

/// <summary>Tells the role of each terminal from its name and from the shape of the rules that hold it.</summary>
internal sealed class TerminalRoles
{
    private static readonly string[] OpeningBrackets = { "'('", "'['", "'{'" };
    private static readonly string[] ClosingBrackets = { "')'", "']'", "'}'" };
    private static readonly string[] Separators = { "','", "';'", @"'\n'" };

    // SQL lets hundreds of keywords stand for a name, through one nonterminal that has a rule for each.
    private const int KeywordsInListOfNames = 32;

    // No rule tells a separator from an operator, so a token without a spelling goes by its name.
    private static readonly string[] SeparatorWords = { "COMMA", "SEMI", "SEMICOLON", "NEWLINE" };

    private readonly RuleSet _rules;
    private readonly string[] _names;
    private readonly TerminalRole[] _roles;
    private readonly HashSet<int> _usableAsNames;

    public TerminalRoles(RuleSet rules, string[] names)
    {
        (_rules, _names) = (rules, names);
        _roles = Array.ConvertAll(names, _ => TerminalRole.Other);
        _usableAsNames = new(rules.RulesOf.Select(TerminalsAlone).Where(all => all.Count >= KeywordsInListOfNames).SelectMany(all => all));
        foreach (int rule in rules.Rules) FindClosersAndLinks(rule);
        foreach (int terminal in new OperatorFinder(rules).Find()) _roles[terminal] = TerminalRole.Operator;
        for (int terminal = 0; terminal < names.Length; terminal++)
        {
            string name = names[terminal];
            if (IsOpeningBracket(terminal) || name is "'.'" or "':'") _roles[terminal] = TerminalRole.Other;
            else if (IsClosingBracket(terminal)) _roles[terminal] = TerminalRole.Closer;
            else if (Separators.Contains(name) || NamesSeparator(name)) _roles[terminal] = TerminalRole.Separator;
        }
    }

    public TerminalRole this[int terminal] => _roles[terminal];

    /// <summary>Whether the terminal is among many keywords that are as good as a name.</summary>
    public bool IsUsableAsName(int terminal) => _usableAsNames.Contains(terminal);

    public bool IsOpeningBracket(int terminal) => OpeningBrackets.Contains(_names[terminal]);

    public bool IsClosingBracket(int terminal) => ClosingBrackets.Contains(_names[terminal]);

    public bool ArePair(int opener, int closer) =>
        IsClosingBracket(closer) && _names[opener] == OpeningBrackets[Array.IndexOf(ClosingBrackets, _names[closer])];

    private static bool NamesSeparator(string name) => name.ToUpperInvariant().Split('_', ' ').Any(SeparatorWords.Contains);

    private List<int> TerminalsAlone(IEnumerable<int> rules) =>
        rules.Where(rule => _rules.Rights[rule].Length == 1).Select(rule => _rules.Rights[rule][0]).Where(_rules.IsTerminal).ToList();

    /// <summary>
    /// Both come after a phrase. A token that only adds to the phrase before it, as the dot of <c>exp: exp '.' NAME</c>
    /// does, is neither. Nor is a quote, which opens as often as it closes.
    /// </summary>
    private void FindClosersAndLinks(int rule)
    {
        int[] right = _rules.Rights[rule];
        for (int i = 1; i < right.Length; i++)
        {
            int terminal = right[i];
            if (!_rules.IsTerminal(terminal) || _rules.IsTerminal(right[i - 1]) || terminal == right[0]) continue;
            if (i == 1 && right[0] == _rules.Lefts[rule]) continue;

            bool closes = i == right.Length - 1 && _rules.IsTerminal(right[0]);
            if (_roles[terminal] != TerminalRole.Closer) _roles[terminal] = closes ? TerminalRole.Closer : TerminalRole.Link;
        }
    }
}

namespace ParserBuild.Runtime.Errors;

/// <summary>A nonterminal to which <c>%describe</c> has given a name.</summary>
internal sealed class Phrase
{
    private readonly RuleSet _rules;
    private HashSet<int>? _beginnings;

    public Phrase(RuleSet rules, int nonterminal, string name) => (_rules, Nonterminal, Name) = (rules, nonterminal, name);

    /// <summary>Counted from 0.</summary>
    public int Nonterminal { get; }

    public int Symbol => _rules.TerminalCount + Nonterminal;

    public string Name { get; }

    public bool CanBeginWith(int symbol) => (_beginnings ??= _rules.BeginningsOf(new[] { Symbol })).Contains(symbol);

    /// <summary>Whether naming this phrase makes it needless to name the other, as "expression" does for "literal".</summary>
    public bool Covers(Phrase other) => CanBeginWith(other.Symbol) && (!other.CanBeginWith(Symbol) || Nonterminal < other.Nonterminal);
}

using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Ll;

/// <summary>A nonterminal of a rewritten grammar. Nonterminals are compared by identity.</summary>
internal sealed class LlNonterminal(string name, Symbol origin)
{
    /// <summary>Its place in <see cref="LlGrammar.Nonterminals"/>.</summary>
    public int Index { get; set; }

    /// <summary>Unique in its grammar, but not always an identifier: <c>expr_tail</c>, <c>$@1</c>, <c>item*</c>.</summary>
    public string Name { get; set; } = name;

    /// <summary>The nonterminal of the original grammar that it is, or was made for.</summary>
    public Symbol Origin => origin;

    /// <summary>
    /// Whether it parses a whole <see cref="Origin"/>, and so leaves one more value on the stack and touches none below.
    /// Any other goes on with a phrase that has been begun, whose values its markers take.
    /// </summary>
    public bool IsWhole { get; init; }

    /// <summary>Set by <see cref="StackEffects"/>.</summary>
    public StackEffect Effect { get; set; }

    public List<Production> Productions { get; } = [];

    public void Add(IEnumerable<LlSymbol> right) => Productions.Add(new Production(this, [.. right]));

    public override string ToString() => Name;
}

/// <summary>One alternative of a rewritten nonterminal. Productions are compared by identity.</summary>
internal sealed class Production(LlNonterminal left, LlSymbol[] right)
{
    /// <summary>Its place in <see cref="LlGrammar.Productions"/>.</summary>
    public int Index { get; set; }

    public LlNonterminal Left => left;

    public LlSymbol[] Right => right;

    /// <summary>The nonterminals of its right side.</summary>
    public IEnumerable<LlNonterminal> Calls => right.Select(symbol => symbol.Nonterminal).OfType<LlNonterminal>();

    /// <summary>The original rule that it is working on: that of its first marker, or of what it goes on with. Null where it only ends a repetition.</summary>
    public Rule? FindRule()
    {
        HashSet<Production> seen = [];
        for (Production? next = this; next is not null && seen.Add(next);)
        {
            if (Array.Find(next.Right, symbol => symbol.Marker is not null).Marker is { } rule) return rule;
            next = next.Calls.FirstOrDefault(used => !used.IsWhole)?.Productions.FirstOrDefault();
        }

        return null;
    }

    public override string ToString() => $"{Left.Name}: {(Right.Length == 0 ? "%empty" : string.Join(" ", Right))}";
}

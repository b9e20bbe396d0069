using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Transforms;

/// <summary>A nonterminal of a rewritten grammar. Nonterminals are compared by identity.</summary>
internal sealed class LlNonterminal(string name, Symbol origin)
{
    /// <summary>Its place in <see cref="LlGrammar.Nonterminals"/>.</summary>
    public int Index { get; set; }

    /// <summary>
    /// Unique in its grammar, but not always an identifier: <c>expr_tail</c>, <c>$@1</c>, <c>item*</c>.
    /// </summary>
    public string Name { get; set; } = name;

    /// <summary>The nonterminal of the original grammar that it is, or was made for.</summary>
    public Symbol Origin => origin;

    /// <summary>Whether it has the name of its origin, and not one that a rewrite made up.</summary>
    public bool HasOriginalName => Name == origin.Name;

    /// <summary>
    /// Whether it parses a whole phrase of <see cref="Origin"/>, and so pushes one value and touches none below.
    /// Any other, such as <c>expr_tail</c>, continues a phrase, and its markers pop values that its caller pushed.
    /// </summary>
    public bool IsWholePhrase { get; init; }

    /// <summary>Set by <see cref="StackEffects"/>.</summary>
    public StackEffect Effect { get; set; }

    public List<Production> Productions { get; } = [];

    public void Add(IEnumerable<LlSymbol> right) => Productions.Add(new Production(this, [.. right]));

    /// <summary>A nonterminal for the same part of a phrase, with no productions yet.</summary>
    public LlNonterminal CopyNamed(string copyName) =>
        new(copyName, origin) { IsWholePhrase = IsWholePhrase, Effect = Effect };

    public override string ToString() => Name;
}

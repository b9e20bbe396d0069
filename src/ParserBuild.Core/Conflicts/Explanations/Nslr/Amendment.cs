using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Explanations.Nslr;

/// <summary>Declarations that a grammar may lack: a restriction, an exclusion, or both.</summary>
internal sealed record Amendment
{
    public Restriction? Restriction { get; init; }

    /// <summary>The left side of the exclusion, or null if there is no exclusion.</summary>
    public Symbol? Word { get; init; }

    /// <summary>The symbols to exclude from <see cref="Word"/>.</summary>
    public IReadOnlyList<Symbol> Keywords { get; init; } = [];

    /// <summary>
    /// Whether it reserves keywords or keeps words from running into one another. Such an amendment is likely to be
    /// right even if it removes only a few of the conflicts.
    /// </summary>
    public bool IsAboutWords => Restriction is null || Restriction.Right.Contains(Restriction.Left[0]);

    /// <summary>What is wrong with the grammar as it is.</summary>
    public string Summary
    {
        get
        {
            if (Word is not null) return $"the same text can be {Word} or the keyword {Keywords[0]}";
            Symbol left = Restriction!.Left[0];
            return Restriction.Left.Count > 1
                ? $"{left} and its keywords can run into the next word"
                : $"nothing says where {left} ends when {Restriction.Right[0]} follows";
        }
    }

    /// <summary>What the amendment consists of, in words.</summary>
    public string Kind
    {
        get
        {
            if (Word is null) return "a restriction";
            return Restriction is null ? "an exclusion" : "an exclusion and a restriction";
        }
    }

    /// <summary>Where the declarations go in the grammar's file.</summary>
    public static string PlaceIn(Grammar grammar) => $"add {grammar.Notation.PlaceForDeclarations}";

    /// <summary>The declarations in the notation of the grammar's file.</summary>
    public List<string> Lines(Grammar grammar)
    {
        List<string> lines = [];
        if (Word is not null) lines.Add(grammar.Notation.Write(Word, Keywords));
        if (Restriction is not null) lines.Add(grammar.Notation.Write(Restriction));
        return lines;
    }

    /// <summary>
    /// The amended grammar, with only the parts that the construction reads. It shares the symbols and the old rules
    /// with the original.
    /// </summary>
    public Grammar ApplyTo(Grammar grammar)
    {
        Rule[] added = [.. Keywords.Select((keyword, i) => ExclusionRule(keyword, grammar.Rules.Length + i))];
        return new Grammar(grammar.File, grammar.Symbols, [.. grammar.Rules, .. added])
        {
            Notation = grammar.Notation,
            Numbering = grammar.Numbering,
            Characters = grammar.Characters,
            Exclusions = [.. grammar.Exclusions, .. added.Select(rule => new Exclusion(rule, default))],
            Restrictions = Restriction is null ? grammar.Restrictions : [.. grammar.Restrictions, Restriction],
        };
    }

    private Rule ExclusionRule(Symbol keyword, int index) =>
        new() { Index = index, Left = Word!, Right = [keyword], IsExclusion = true };
}

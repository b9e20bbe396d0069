using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Explanations.Nslr;

/// <summary>Declarations that a grammar may lack: a restriction, an exclusion, or both.</summary>
internal sealed record Amendment
{
    public Restriction? Restriction { get; init; }

    /// <summary>The left side of the exclusion; null for none.</summary>
    public Symbol? Word { get; init; }

    public IReadOnlyList<Symbol> Keywords { get; init; } = [];

    /// <summary>Whether it is about words that run into one another, and so likely even if it removes few of the conflicts.</summary>
    public bool IsAboutWords => Restriction is null || Restriction.Right.Contains(Restriction.Left[0]);

    /// <summary>What is wrong without them.</summary>
    public string Summary => Word is not null ? $"the same text can be {Word} or the keyword {Keywords[0]}"
        : Restriction!.Left.Count > 1 ? $"{Restriction.Left[0]} and its keywords can run into the next word"
        : $"nothing says where {Restriction.Left[0]} ends when {Restriction.Right[0]} follows";

    /// <summary>The declarations in the notation of the grammar's file.</summary>
    public List<string> Lines(Grammar grammar)
    {
        bool isSoap = grammar.Soap is not null;
        List<string> lines = [];
        if (Word is not null) lines.Add(isSoap ? $"{Word} # {string.Join(" | ", Keywords)}" : $"%exclude {Word} : {string.Join(" ", Keywords)}");
        if (Restriction is not null) lines.Add($"{(isSoap ? "" : "%restrict ")}{string.Join(" ", Restriction.Left)} -/- {string.Join(" ", Restriction.Right)}");
        return lines;
    }

    /// <summary>As much of the amended grammar as the construction reads. Its symbols and old rules are the same objects.</summary>
    public Grammar ApplyTo(Grammar grammar)
    {
        Rule[] marked = [.. Keywords.Select((keyword, i) => new Rule { Index = grammar.Rules.Length + i, Left = Word!, Right = [keyword], IsExclusion = true })];
        return new Grammar(grammar.File, grammar.Symbols, [.. grammar.Rules, .. marked])
        {
            Characters = grammar.Characters,
            Exclusions = [.. grammar.Exclusions, .. marked.Select(rule => new Exclusion(rule, default))],
            Restrictions = Restriction is null ? grammar.Restrictions : [.. grammar.Restrictions, Restriction],
        };
    }
}

using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Explanations.Lr;

/// <summary>A level of precedence in a plan.</summary>
/// <param name="rank">Null for a declared level whose operators are not known.</param>
/// <param name="first">The first terminal of a level that the grammar declares; null for a new level.</param>
internal sealed class PlannedLevel(Rank? rank, Symbol? first)
{
    public Rank? Rank => rank;

    public Symbol? First => first;

    public Associativity Associativity { get; set; }

    /// <summary>The names that the plan adds to it.</summary>
    public List<string> Added { get; } = [];
}

/// <summary>The levels that a grammar declares, with those that a plan fits in among them.</summary>
internal sealed class PlannedLevels
{
    // The loosest first.
    private readonly List<PlannedLevel> _levels = [];
    private readonly Dictionary<Symbol, PlannedLevel> _ofTerminal = [];

    public PlannedLevels(Grammar grammar)
    {
        var prefixRules = grammar.Rules.Where(rule => rule.Right is [{ IsTerminal: true }, { IsTerminal: false }]);
        HashSet<Symbol?> prefixes = [.. prefixRules.Select(rule => rule.PrecedenceSymbol)];
        IEnumerable<Symbol> declared = grammar.Terminals.Where(terminal => terminal.Precedence.IsDeclared);
        foreach (var line in declared.GroupBy(terminal => terminal.Precedence.Level).OrderBy(line => line.Key))
        {
            Symbol[] members = [.. line.OrderBy(terminal => terminal.Precedence.Span.Start)];
            Rank? rank = FirstKnownRank(members, grammar) ?? (members.All(prefixes.Contains) ? Rank.Prefix : null);
            var level = new PlannedLevel(rank, members[0]) { Associativity = members[0].Precedence.Associativity };
            _levels.Add(level);
            foreach (Symbol member in members) _ofTerminal[member] = level;
        }
    }

    public int Count => _levels.Count;

    public bool Has(Symbol terminal) => _ofTerminal.ContainsKey(terminal);

    public PlannedLevel Of(Symbol terminal) => _ofTerminal[terminal];

    public Precedence PrecedenceOf(PlannedLevel level) => new(_levels.IndexOf(level) + 1, level.Associativity, default);

    /// <summary>Finds the level of a rank, or adds it in its customary place.</summary>
    public PlannedLevel For(Rank rank)
    {
        if (_levels.Find(level => level.Rank == rank) is { } same) return same;

        // A declared level of unknown rank is taken for that of the loosest binary operator.
        int tighter = _levels.FindIndex(level => (level.Rank ?? Rank.Comma) > rank);
        var added = new PlannedLevel(rank, null) { Associativity = rank.Associativity() };
        _levels.Insert(tighter < 0 ? _levels.Count : tighter, added);
        return added;
    }

    /// <summary>Finds or adds a level for the token of a tail, just tighter than all those given.</summary>
    public PlannedLevel ForTailOf(IEnumerable<PlannedLevel> shortForms)
    {
        int place = shortForms.Max(_levels.IndexOf) + 1;
        bool exists = place < _levels.Count && _levels[place].Rank == Rank.Tail;
        if (!exists) _levels.Insert(place, new PlannedLevel(Rank.Tail, null));
        return _levels[place];
    }

    public void Declare(Symbol terminal, PlannedLevel level)
    {
        _ofTerminal[terminal] = level;
        level.Added.Add(Wording.AsWritten(terminal));
    }

    /// <summary>The steps that turn the grammar's declarations into these levels.</summary>
    public IEnumerable<GrammarEdit> Edits(CureEditor editor)
    {
        for (int i = 0; i < _levels.Count; i++)
        {
            PlannedLevel level = _levels[i];
            string names = string.Join(" ", level.Added);
            if (level.First is not { } first)
            {
                string line = $"{level.Associativity.Directive()} {names}";
                Symbol? tighter = _levels.Skip(i).FirstOrDefault(later => later.First is not null)?.First;
                yield return tighter is null ? editor.AddTightestLevel(line) : editor.AddLevelAbove(tighter, line);
                continue;
            }

            if (names.Length > 0) yield return editor.AddToLevel(first, names);
            if (level.Associativity != first.Precedence.Associativity)
            {
                yield return editor.ChangeAssociativity(first, level.Associativity);
            }
        }
    }

    private static Rank? FirstKnownRank(Symbol[] members, Grammar grammar) =>
        members.Select(member => (Rank?)OperatorRanks.Of(member, grammar)).FirstOrDefault(rank => rank != Rank.Unknown);
}

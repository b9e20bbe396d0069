using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Explanations;

/// <summary>
/// The declarations that settle a family of <see cref="Nesting"/>s, fitted among those the grammar has.
/// Invariant: afterwards each rule and terminal of the family has a level, and none that they share lacks associativity.
/// </summary>
internal sealed class PrecedencePlan
{
    private readonly Grammar _grammar;
    private readonly FreshNames _names;

    // The loosest first.
    private readonly List<Level> _levels = [];
    private readonly Dictionary<Symbol, Level> _ofTerminal = [];
    private readonly Dictionary<Rule, Level> _ofRule = [];
    private readonly Dictionary<Symbol, Level> _ofInlinedOption = [];
    private readonly Dictionary<(string Stem, Level Level), string> _inventedNames = [];
    private readonly List<GrammarEdit> _ruleEdits = [];

    /// <param name="names">Shared with the other plans for the grammar.</param>
    public PrecedencePlan(Grammar grammar, List<Nesting> family, FreshNames names)
    {
        _grammar = grammar;
        _names = names;
        Rules = [.. family.Select(nesting => nesting.Rule).Distinct()];
        ReadDeclaredLevels();

        List<Nesting> operators = family.FindAll(nesting => !nesting.IsDangling);
        foreach (Nesting nesting in operators.Where(nesting => !_ofTerminal.ContainsKey(nesting.Terminal))) Declare(nesting.Terminal, LevelFor(RankOfTerminal(nesting)));
        HashSet<Symbol> lookaheads = [.. family.Select(nesting => nesting.Terminal)];
        foreach (IGrouping<Rule, Nesting> uses in family.GroupBy(nesting => nesting.Rule).OrderBy(uses => uses.Key.Index)) _ofRule[uses.Key] = PlaceRule(uses, lookaheads);
        foreach (IGrouping<Symbol, Nesting> uses in family.Where(nesting => !_ofTerminal.ContainsKey(nesting.Terminal)).GroupBy(nesting => nesting.Terminal)) PlaceTail(uses);

        foreach (Nesting nesting in family)
        {
            Level level = _ofRule[nesting.Rule];
            if (level != _ofTerminal[nesting.Terminal] || level.Associativity != Associativity.None) continue;
            level.Associativity = nesting.IsDangling ? Associativity.Right : Associativity.Left;
        }

        // Each operator of a group gives its rule its own level.
        foreach (Symbol member in family.SelectMany(nesting => OperatorsOf(nesting.Rule)).Where(member => _ofTerminal[member].Associativity == Associativity.None))
        {
            _ofTerminal[member].Associativity = Associativity.Left;
        }

        Edits = [.. LevelEdits(), .. _ruleEdits];
        GuessesOrder = operators.Count > 0 && _levels.Count > 1;
    }

    public IReadOnlyList<GrammarEdit> Edits { get; }

    /// <summary>Whether the plan ranks operators by custom, which the author should check.</summary>
    public bool GuessesOrder { get; }

    /// <summary>The rules whose conflicts it settles.</summary>
    public IReadOnlyList<Rule> Rules { get; }

    /// <summary>What the symbol has once the edits are made.</summary>
    public Precedence PrecedenceOf(Symbol symbol) => _ofTerminal.TryGetValue(symbol, out Level? level) ? PrecedenceOf(level) : default;

    /// <summary>What the rule has once the edits are made. Even a rule outside the family takes the new level of its last token.</summary>
    public Precedence PrecedenceOf(Rule rule) =>
        _ofRule.TryGetValue(rule, out Level? level) || _ofInlinedOption.TryGetValue(rule.Left, out level) ? PrecedenceOf(level)
        : rule.PrecedenceSymbol is { } own ? PrecedenceOf(own)
        : default;

    /// <summary>The tokens of <c>e: e ('+' | '-') e</c>. Once all have a level, the group is inlined and the rule needs none.</summary>
    public IEnumerable<Symbol> OperatorsOf(Rule rule) =>
        rule is { PrecedenceSymbol: null, Right: [{ IsTerminal: false }, var group, { IsGenerated: false }] }
        && OperatorRanks.IsGroup(group, _grammar)
            ? _grammar.RulesOf(group).Select(member => member.Right[0])
            : [];

    public bool Shifts(Nesting nesting)
    {
        Level rule = _ofRule[nesting.Rule], terminal = _ofTerminal[nesting.Terminal];
        return rule == terminal ? rule.Associativity == Associativity.Right : _levels.IndexOf(rule) < _levels.IndexOf(terminal);
    }

    private void ReadDeclaredLevels()
    {
        HashSet<Symbol?> prefixes = [.. _grammar.Rules.Where(rule => rule.Right.Length == 2 && rule.Right[0].IsTerminal && !rule.Right[1].IsTerminal).Select(rule => rule.PrecedenceSymbol)];
        foreach (IGrouping<int, Symbol> line in _grammar.Terminals.Where(terminal => terminal.Precedence.IsDeclared).GroupBy(terminal => terminal.Precedence.Level).OrderBy(line => line.Key))
        {
            Symbol[] members = [.. line.OrderBy(terminal => terminal.Precedence.Span.Start)];
            Rank? rank = members.Select(member => (Rank?)OperatorRanks.Of(member, _grammar)).FirstOrDefault(known => known != Rank.Unknown);
            var level = new Level(rank ?? (members.All(prefixes.Contains) ? Rank.Prefix : null), members[0]) { Associativity = members[0].Precedence.Associativity };
            _levels.Add(level);
            foreach (Symbol member in members) _ofTerminal[member] = level;
        }
    }

    private Rank RankOfTerminal(Nesting nesting)
    {
        // Application binds tightest in every language that has it.
        if (nesting.IsApplication) return Rank.Postfix;

        // In "e: e op e" the rule has one level whatever op is, so its operators must share that level to associate properly.
        bool isGrouped = OperatorRanks.IsGroup(nesting.Continued.Next!, _grammar);
        if (nesting.Continued.Next != nesting.Terminal && !isGrouped) return Rank.Unknown;
        Symbol[] right = nesting.Continued.Rule.Right;
        Rank rank = OperatorRanks.Of(nesting.Terminal, _grammar);
        bool endsInToken = right[right.Length - 1].IsTerminal || (isGrouped && right.Length == 2);
        return endsInToken && (right.Length == 2 || rank == Rank.Unknown) ? Rank.Postfix : rank;
    }

    private Precedence PrecedenceOf(Level level) => new(_levels.IndexOf(level) + 1, level.Associativity, default);

    private Level PlaceRule(IGrouping<Rule, Nesting> uses, HashSet<Symbol> lookaheads)
    {
        Rule rule = uses.Key;
        Symbol? own = rule.PrecedenceSymbol;
        if (rule.Precedence.IsDeclared) return _ofTerminal[own!];

        Symbol[] grouped = [.. OperatorsOf(rule)];
        foreach (Symbol member in grouped.Where(member => !_ofTerminal.ContainsKey(member))) Declare(member, LevelFor(OperatorRanks.Of(member, _grammar)));
        if (grouped.Length > 0) return _ofTerminal[grouped[0]];

        Nesting? dangling = uses.FirstOrDefault(nesting => nesting.IsDangling);
        bool isInfix = uses.Any(nesting => !nesting.IsDangling) && !rule.Right[0].IsTerminal;
        if (dangling is not null && !isInfix)
        {
            string word = OperatorRanks.Word(dangling.Terminal);
            string stem = word.Length > 0 && word.All(c => c is (>= 'A' and <= 'Z') or '_') ? $"NO_{word}" : "SHORT_FORM";
            if (rule.Left is not { IsGenerated: true, Name: [.., '?'] option }) return Invent(rule, stem, LevelFor(Rank.ShortForm));

            // The empty rule of an option is not in the file. Inlined, it is part of a rule that is.
            foreach (Rule owner in uses.Select(nesting => nesting.Continued.Rule).Distinct())
            {
                _ruleEdits.Add(new GrammarEdit(Wording.AsInlineOption(option), $"put in place of {option} in {Wording.Cite(owner, _grammar)}"));
                Invent(owner, stem, LevelFor(Rank.ShortForm));
            }

            return _ofInlinedOption[rule.Left] = LevelFor(Rank.ShortForm);
        }

        Rank rank = OperatorRanks.Of(rule, _grammar);
        if (own is null) return Invent(rule, rank == Rank.Prefix ? "UNARY" : "OPERATOR", LevelFor(rank));

        // A sign that is also a binary operator needs two levels, and a cast's ')' ends too many other rules to be given one.
        if (rank == Rank.Prefix && (lookaheads.Contains(own) || own.Spelling == ")")) return Invent(rule, "UNARY", LevelFor(rank));

        // The last part of "if e then e else e" takes the level of the tail.
        if (!_ofTerminal.ContainsKey(own)) Declare(own, LevelFor(lookaheads.Contains(own) ? Rank.Tail : rank));
        return _ofTerminal[own];
    }

    private void PlaceTail(IGrouping<Symbol, Nesting> uses)
    {
        int above = uses.Max(nesting => _levels.IndexOf(_ofRule[nesting.Rule])) + 1;
        if (above == _levels.Count || _levels[above].Rank != Rank.Tail) _levels.Insert(above, new Level(Rank.Tail, null));
        Declare(uses.Key, _levels[above]);
    }

    private Level LevelFor(Rank rank)
    {
        if (_levels.Find(level => level.Rank == rank) is { } same) return same;

        // A declared level of unknown rank is taken to be some binary operator's.
        int tighter = _levels.FindIndex(level => (level.Rank ?? Rank.OpenEnded + 1) > rank);
        var added = new Level(rank, null) { Associativity = rank.Associativity() };
        _levels.Insert(tighter < 0 ? _levels.Count : tighter, added);
        return added;
    }

    private void Declare(Symbol terminal, Level level)
    {
        _ofTerminal[terminal] = level;
        level.Added.Add(Wording.AsWritten(terminal));
    }

    private Level Invent(Rule rule, string stem, Level level)
    {
        if (!_inventedNames.TryGetValue((stem, level), out string? name)) level.Added.Add(_inventedNames[(stem, level)] = name = _names.Take(stem));

        string place = rule.HasExplicitPrecedence ? "put in place of the %prec of" : "add to";
        _ruleEdits.Add(new GrammarEdit($"%prec {name}", $"{place} {Wording.Cite(rule, _grammar)}"));
        return level;
    }

    private IEnumerable<GrammarEdit> LevelEdits()
    {
        for (int i = 0; i < _levels.Count; i++)
        {
            Level level = _levels[i];
            string names = string.Join(" ", level.Added);
            if (level.First is null)
            {
                Symbol? next = _levels.Skip(i).FirstOrDefault(later => later.First is not null)?.First;
                yield return new GrammarEdit($"{level.Associativity.Directive()} {names}", next is null ? "add before the first %%" : $"add above {Declaration(next)}");
                continue;
            }

            if (names.Length > 0) yield return new GrammarEdit(names, $"add to {Declaration(level.First)}");
            if (level.Associativity != level.First.Precedence.Associativity) yield return new GrammarEdit(level.Associativity.Directive(), $"put in place of {Declaration(level.First)}");
        }

        string Declaration(Symbol first) =>
            $"the {first.Precedence.Associativity.Directive()} of {_grammar.File.TextOf(first.Precedence.Span)} ({Wording.Line(first.Precedence.Span, _grammar)})";
    }

    /// <param name="first">The first terminal of a level that the grammar declares; null for a new level.</param>
    private sealed class Level(Rank? rank, Symbol? first)
    {
        public Rank? Rank => rank;

        public Symbol? First => first;

        public Associativity Associativity { get; set; }

        public List<string> Added { get; } = [];
    }
}

using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Explanations.Lr;

/// <summary>
/// The declarations that settle a family of <see cref="Nesting"/>s, fitted among those that the grammar has.
/// Afterwards each rule and terminal of the family has a level, and any level that they share has an associativity.
/// </summary>
/// <remarks>
/// Take <c>e: e '-' e | e '*' e | '-' e | 'n'</c> with <c>%left '*'</c>. The operators come first: '-' ranks as a sum,
/// so <c>%left '-'</c> goes above the declared line. The rules come next. The two binary ones take the levels of their
/// operators. <c>'-' e</c> must bind tighter than its '-' does, so it gets <c>%prec UNARY</c> and a new last level.
/// </remarks>
internal sealed class PrecedencePlan
{
    private readonly Grammar _grammar;
    private readonly FreshNames _names;
    private readonly CureEditor _editor;
    private readonly PlannedLevels _levels;
    private readonly Dictionary<Rule, PlannedLevel> _ofRule = [];
    private readonly Dictionary<Symbol, PlannedLevel> _ofInlinedOption = [];
    private readonly Dictionary<(string Stem, PlannedLevel Level), string> _inventedNames = [];
    private readonly List<GrammarEdit> _ruleEdits = [];

    /// <param name="names">Shared with the other plans for the grammar.</param>
    public PrecedencePlan(Grammar grammar, List<Nesting> family, FreshNames names, CureEditor editor)
    {
        _grammar = grammar;
        _names = names;
        _editor = editor;
        _levels = new PlannedLevels(grammar);
        Rules = [.. family.Select(nesting => nesting.Rule).Distinct()];
        Terminals = [.. family.Select(nesting => nesting.Terminal).Distinct()];

        PlaceOperators(family);
        PlaceRules(family);
        PlaceTails(family);
        BreakTies(family);

        Edits = [.. _levels.Edits(editor), .. _ruleEdits];
        GuessesOrder = family.Exists(nesting => !nesting.IsDangling) && _levels.Count > 1;
    }

    public IReadOnlyList<GrammarEdit> Edits { get; }

    /// <summary>Whether the plan ranks operators by custom, which the author should check.</summary>
    public bool GuessesOrder { get; }

    /// <summary>The rules whose conflicts it settles.</summary>
    public IReadOnlyList<Rule> Rules { get; }

    /// <summary>The terminals of those conflicts.</summary>
    public IReadOnlyList<Symbol> Terminals { get; }

    /// <summary>What the symbol has once the edits are made.</summary>
    public Precedence PrecedenceOf(Symbol symbol) =>
        _levels.Has(symbol) ? _levels.PrecedenceOf(_levels.Of(symbol)) : default;

    /// <summary>What the rule has once the edits are made.</summary>
    public Precedence PrecedenceOf(Rule rule)
    {
        if (_ofRule.TryGetValue(rule, out PlannedLevel? level)) return _levels.PrecedenceOf(level);
        if (_ofInlinedOption.TryGetValue(rule.Left, out level)) return _levels.PrecedenceOf(level);

        // Even a rule outside the family takes the new level of its last token.
        return rule.PrecedenceSymbol is { } own ? PrecedenceOf(own) : default;
    }

    /// <summary>
    /// The tokens of the group in <c>e: e ('+' | '-') e</c>; none for a rule of another shape. Once they all have a
    /// level, the group is inlined, and the rule needs no level of its own.
    /// </summary>
    public IEnumerable<Symbol> OperatorsOf(Rule rule) =>
        rule is { PrecedenceSymbol: null, Right: [{ IsTerminal: false }, var group, { IsGenerated: false }] }
        && OperatorRanks.IsGroup(group, _grammar)
            ? _grammar.RulesOf(group).Select(member => member.Right[0])
            : [];

    /// <summary>Whether the shift wins once the edits are made.</summary>
    public bool Shifts(Nesting nesting) =>
        ConflictResolver.Compare(PrecedenceOf(nesting.Rule), PrecedenceOf(nesting.Terminal)) == ActionKind.Shift;

    /// <summary>A name for the level of a rule without its tail: <c>NO_ELSE</c> for the tail <c>ELSE</c>.</summary>
    private static string ShortFormName(Symbol tail)
    {
        string word = TokenWords.Of(tail);
        bool isName = word.Length > 0 && word.All(c => c is (>= 'A' and <= 'Z') or '_');
        return isName ? $"NO_{word}" : "SHORT_FORM";
    }

    private void PlaceOperators(List<Nesting> family)
    {
        foreach (Nesting nesting in family)
        {
            if (nesting.IsDangling || _levels.Has(nesting.Terminal)) continue;
            _levels.Declare(nesting.Terminal, _levels.For(RankOfOperator(nesting)));
        }
    }

    private Rank RankOfOperator(Nesting nesting)
    {
        // Application binds tightest in every language that has it.
        if (nesting.IsApplication) return Rank.Postfix;

        // In "e: e op e" the rule has one level whatever op is, so all its operators must share that level.
        bool isGrouped = OperatorRanks.IsGroup(nesting.Continued.Next!, _grammar);
        if (nesting.Continued.Next != nesting.Terminal && !isGrouped) return Rank.Unknown;

        Symbol[] right = nesting.Continued.Rule.Right;
        Rank rank = OperatorRanks.Of(nesting.Terminal, _grammar);
        bool endsInToken = right[right.Length - 1].IsTerminal || (isGrouped && right.Length == 2);
        return endsInToken && (right.Length == 2 || rank == Rank.Unknown) ? Rank.Postfix : rank;
    }

    private void PlaceRules(List<Nesting> family)
    {
        HashSet<Symbol> lookaheads = [.. Terminals];
        foreach (var nestings in family.GroupBy(nesting => nesting.Rule).OrderBy(nestings => nestings.Key.Index))
        {
            _ofRule[nestings.Key] = PlaceRule(nestings.Key, [.. nestings], lookaheads);
        }
    }

    private PlannedLevel PlaceRule(Rule rule, List<Nesting> nestings, HashSet<Symbol> lookaheads)
    {
        Symbol? own = rule.PrecedenceSymbol;
        if (rule.Precedence.IsDeclared) return _levels.Of(own!);

        Symbol[] grouped = [.. OperatorsOf(rule)];
        if (grouped.Length > 0) return PlaceGroup(grouped);

        bool isInfix = nestings.Exists(nesting => !nesting.IsDangling) && !rule.Right[0].IsTerminal;
        if (!isInfix && nestings.Find(nesting => nesting.IsDangling) is { } dangling)
        {
            return PlaceShortForm(rule, nestings, ShortFormName(dangling.Terminal));
        }

        Rank rank = OperatorRanks.Of(rule, _grammar);
        if (own is null) return AddPrec(rule, rank == Rank.Prefix ? "UNARY" : "OPERATOR", rank);

        // A sign that is also a binary operator needs a second level. The ')' of a cast ends too many other rules to
        // be given a level at all.
        bool isLookahead = lookaheads.Contains(own);
        if (rank == Rank.Prefix && (isLookahead || own.Spelling == ")")) return AddPrec(rule, "UNARY", rank);

        // In "if e then e else e" the last token is that of the tail, and the rule shares its level.
        if (!_levels.Has(own)) _levels.Declare(own, _levels.For(isLookahead ? Rank.Tail : rank));
        return _levels.Of(own);
    }

    private PlannedLevel PlaceGroup(Symbol[] operators)
    {
        foreach (Symbol member in operators)
        {
            if (!_levels.Has(member)) _levels.Declare(member, _levels.For(OperatorRanks.Of(member, _grammar)));
        }

        return _levels.Of(operators[0]);
    }

    private PlannedLevel PlaceShortForm(Rule rule, List<Nesting> nestings, string stem)
    {
        if (rule.Left is not { IsGenerated: true, Name: [.., '?'] }) return AddPrec(rule, stem, Rank.ShortForm);

        // The empty rule of an option is not in the file, so it cannot take a %prec. Once the option is inlined, the
        // rules that use it can.
        foreach (Rule owner in nestings.Select(nesting => nesting.Continued.Rule).Distinct())
        {
            _ruleEdits.Add(_editor.InlineOption(owner, rule.Left));
            AddPrec(owner, stem, Rank.ShortForm);
        }

        return _ofInlinedOption[rule.Left] = _levels.For(Rank.ShortForm);
    }

    /// <summary>Gives a rule the level of a rank, by a <c>%prec</c> with a new name.</summary>
    private PlannedLevel AddPrec(Rule rule, string stem, Rank rank)
    {
        PlannedLevel level = _levels.For(rank);
        if (!_inventedNames.TryGetValue((stem, level), out string? name))
        {
            name = _names.Take(stem);
            _inventedNames[(stem, level)] = name;
            level.Added.Add(name);
        }

        _ruleEdits.Add(_editor.SetPrec(rule, name));
        return level;
    }

    /// <summary>
    /// The terminals that still lack a level begin tails. Each must bind tighter than its short forms.
    /// </summary>
    private void PlaceTails(List<Nesting> family)
    {
        List<Nesting> unplaced = family.FindAll(nesting => !_levels.Has(nesting.Terminal));
        foreach (IGrouping<Symbol, Nesting> tail in unplaced.GroupBy(nesting => nesting.Terminal))
        {
            _levels.Declare(tail.Key, _levels.ForTailOf(tail.Select(nesting => _ofRule[nesting.Rule])));
        }
    }

    /// <summary>
    /// Gives an associativity to each level that a rule shares with a terminal that it competes with.
    /// </summary>
    private void BreakTies(List<Nesting> family)
    {
        foreach (Nesting nesting in family)
        {
            PlannedLevel level = _ofRule[nesting.Rule];
            if (level != _levels.Of(nesting.Terminal) || level.Associativity != Associativity.None) continue;
            level.Associativity = nesting.IsDangling ? Associativity.Right : Associativity.Left;
        }

        // Each operator of a group gives its own level to a copy of the rule, and so ties with that copy.
        foreach (PlannedLevel level in Rules.SelectMany(OperatorsOf).Select(_levels.Of))
        {
            if (level.Associativity == Associativity.None) level.Associativity = Associativity.Left;
        }
    }
}

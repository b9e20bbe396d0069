using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Transforms.Levels;

/// <summary>A grammar of levels, with the cells that precedence keeps empty in its LL(1) table.</summary>
/// <param name="Excluded">By production number, the terminals on which it must not be chosen.</param>
/// <param name="Errors">By nonterminal number, the terminals that <c>%nonassoc</c> makes errors.</param>
internal sealed record LeveledGrammar(LlGrammar Grammar, TerminalSet[] Excluded, TerminalSet[] Errors)
{
    public static LeveledGrammar WithoutPrecedence(LlGrammar grammar) =>
        new(grammar, TerminalSet.NewArray(grammar.Productions.Length), TerminalSet.NewArray(grammar.Nonterminals.Length));
}

/// <summary>
/// The levels of a top-down parser, whose grammar is already factored and free of left recursion. An operand ends just
/// where an LR parser would reduce the rule that waits for it, so what matters about its place is which shifts and
/// reductions can come after it. This file calls those its moves.
/// </summary>
/// <remarks>
/// Take <c>%left '+' %left '*'</c> and <c>e: e '+' e | e '*' e | 'n'</c>. Rule 1 is reduced on <c>'+'</c>, so the
/// operand before <c>{1}</c> loses that operator. Rule 2 is reduced on both, so its operand loses both:
/// <code>
/// e:   'n' {3} e_tail        e_tail:   '+' e_1 {1} e_tail | '*' e_2 {2} e_tail | %empty
/// e_1: 'n' {3} e_tail_1      e_tail_1: '*' e_2 {2} e_tail_1 | %empty
/// e_2: 'n' {3} e_tail_2      e_tail_2: %empty
/// </code>
/// These rules are still ambiguous, since <c>e_tail_1</c> could end before a <c>'*'</c> and leave it to <c>e_tail</c>.
/// So the result also excludes <c>'*'</c> from that empty production. A choice between a marker and a terminal within
/// one nonterminal, as for a dangling else, is settled in the same way.
/// </remarks>
internal sealed class LookaheadLevels : IOperandRules<LookaheadContext>
{
    private readonly Grammar _source;
    private readonly PrecedenceDecisions _decisions;
    private readonly LlSets _sets;
    private readonly FreshNames _names;

    // For each level, what precedence leaves of its row in the table.
    private readonly Dictionary<LlNonterminal, Row> _rows = [];

    private LookaheadLevels(
        LlGrammar grammar, PrecedenceDecisions decisions, FreshNames names, CancellationToken cancel)
    {
        (_source, _decisions, _names) = (grammar.Source, decisions, names);
        _sets = new LlSets(grammar, cancel, markersAreTerminals: true);
    }

    public LookaheadContext Outermost => LookaheadContext.None;

    /// <summary>Returns null, after an error, if the result would be too large.</summary>
    public static LeveledGrammar? Build(
        LlGrammar grammar, PrecedenceDecisions decisions, FreshNames names, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        var rules = new LookaheadLevels(grammar, decisions, names, cancel);
        var splitter = new LevelSplitter<LookaheadContext>(rules, diagnostics);
        if (splitter.Split(grammar, cancel) is not { } split) return null;

        // Productions are numbered in the order of their nonterminals.
        Row[] rows = Array.ConvertAll(split.Nonterminals, level => rules._rows[level]);
        TerminalSet[] excluded = [.. rows.SelectMany(row => row.Choices).Select(choice => choice.Excluded)];
        return new LeveledGrammar(split, excluded, Array.ConvertAll(rows, row => row.Errors));
    }

    public IEnumerable<Production> AllowedIn(Level<LookaheadContext> level)
    {
        LookaheadContext rowMoves = MovesBefore([LlSymbol.Of(level.Original)], level.Context);
        int[] contested = [.. rowMoves.Shifts.Where(_decisions.Terminals.Contains)];
        var errors = new TerminalSet();
        foreach (int terminal in contested)
        {
            if (rowMoves[terminal] == Decision.Error) errors.Add(terminal);
        }

        List<Choice> choices = [];
        foreach (Production production in level.Original.Productions)
        {
            LookaheadContext ownMoves = MovesBefore(production.Right, level.Context);
            choices.Add(new Choice(production, FindExcluded(contested, rowMoves, ownMoves)));
        }

        // A nonterminal must not be left without productions, even if none can be chosen.
        if (!choices.TrueForAll(IsNeverChosen)) choices.RemoveAll(IsNeverChosen);
        _rows[level.Copy] = new Row(choices, errors);
        return choices.Select(choice => choice.Production);
    }

    public LookaheadContext ContextOfOperand(Production production, int position, LookaheadContext outer)
    {
        TerminalSet continuations = _sets.Continuations(production.Right[position].Nonterminal!);
        if (continuations.IsEmpty) return LookaheadContext.None;
        LookaheadContext following = MovesBefore([.. production.Right.Skip(position + 1)], outer);
        return KeepCompeting(following, continuations);
    }

    public string NameLevel(LlNonterminal original, LookaheadContext context) =>
        _names.Take(FormattableString.Invariant($"{original.Name}_{context.PrecedenceLevel}"));

    public int SizeOf(Production production) => production.Right.Length;

    /// <summary>
    /// The terminals on which a production must not be chosen, because precedence forbids its first move.
    /// </summary>
    /// <param name="contested">The terminals on which precedence has decided between a shift and a reduction.</param>
    /// <param name="rowMoves">The first moves of all the nonterminal's productions together.</param>
    /// <param name="ownMoves">The first moves of this production.</param>
    private static TerminalSet FindExcluded(int[] contested, LookaheadContext rowMoves, LookaheadContext ownMoves)
    {
        var excluded = new TerminalSet();
        foreach (int terminal in contested)
        {
            bool mayShift = ownMoves.Shifts.Contains(terminal) && rowMoves[terminal] < Decision.Reduce;
            bool mayReduce = ownMoves[terminal] != Decision.Shift;
            if (rowMoves[terminal] == Decision.Error || !(mayShift || mayReduce)) excluded.Add(terminal);
        }

        return excluded;
    }

    private bool IsNeverChosen(Choice choice) =>
        !_sets.IsNullable(choice.Production.Right) && _sets.First(choice.Production.Right).IsSubsetOf(choice.Excluded);

    /// <summary>The first moves for some symbols. If they can be empty, the moves that follow them count too.</summary>
    private LookaheadContext MovesBefore(LlSymbol[] symbols, LookaheadContext following)
    {
        LookaheadContext inherited = _sets.IsNullable(symbols) ? following : LookaheadContext.None;
        var moves = new LookaheadContext(new(inherited.Decisions), [.. inherited.Shifts], inherited.PrecedenceLevel);
        foreach (int first in _sets.First(symbols))
        {
            if (first < _source.TerminalCount) moves.Shifts.Add(first);
            else moves = AddReduction(moves, _source.Rules[first - _source.TerminalCount]);
        }

        return moves;
    }

    private LookaheadContext AddReduction(LookaheadContext moves, Rule rule)
    {
        foreach (int terminal in _decisions.Terminals)
        {
            Decision decision = _decisions[rule, terminal];
            if (decision > moves[terminal]) moves.Decisions[terminal] = decision;
        }

        return moves with { PrecedenceLevel = Math.Max(moves.PrecedenceLevel, rule.Precedence.Level) };
    }

    /// <summary>
    /// Keeps only the moves that compete with an operand's own continuations, so that places which differ in nothing
    /// else share a level.
    /// </summary>
    private LookaheadContext KeepCompeting(LookaheadContext following, TerminalSet continuations)
    {
        // Markers are numbered after the terminals. A marker is a reduction and reads nothing, so an operand that can
        // continue with one could do so before any terminal.
        bool continuesWithMarker = continuations.Next(_source.TerminalCount) >= 0;
        var kept = new LookaheadContext([], [], following.PrecedenceLevel);
        foreach (int terminal in following.Shifts)
        {
            bool competes = continuesWithMarker || continuations.Contains(terminal);
            if (competes && _decisions.Terminals.Contains(terminal)) kept.Shifts.Add(terminal);
        }

        foreach (int terminal in following.Decisions.Keys)
        {
            bool competes = continuations.Contains(terminal) || kept.Shifts.Contains(terminal);
            if (competes) kept.Decisions[terminal] = following[terminal];
        }

        return kept;
    }

    /// <summary>A production that a level keeps, and the terminals on which it must not be chosen there.</summary>
    private sealed record Choice(Production Production, TerminalSet Excluded);

    private sealed record Row(List<Choice> Choices, TerminalSet Errors);
}

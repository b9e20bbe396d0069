using ParserBuild.Core.Algorithms.Ll;
using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Conflicts.Approvals;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Transforms;

namespace ParserBuild.Core.Conflicts.Explanations.Ll;

/// <summary>
/// The conflicts of an LL(1) table, in the user's own rules. A FIRST/FOLLOW conflict is a choice between reading on and
/// ending a phrase, so it is counted and approved like a shift/reduce conflict. A FIRST/FIRST conflict is treated like
/// a reduce/reduce conflict.
/// </summary>
internal sealed class LlConflicts : TableConflicts
{
    private readonly LlTable _table;
    private readonly Dictionary<PlacedConflict, Cell> _cells;
    private readonly bool _findsExamples;
    private readonly CancellationToken _cancel;
    private readonly LlCures _cures;
    private LlExamples? _examples;

    public LlConflicts(LlTable table, GrammarSets sets, bool findsExamples, CancellationToken cancel)
        : this(table, sets, DistinctCells(table), cancel) => _findsExamples = findsExamples;

    private LlConflicts(LlTable table, GrammarSets sets, List<Cell> cells, CancellationToken cancel)
        : base(sets, [ConflictKind.FirstFollow, ConflictKind.FirstFirst], cells.ConvertAll(cell => cell.StandIn))
    {
        (_table, _cancel, _cures) = (table, cancel, new LlCures(sets.Grammar, cancel));
        _cells = cells.ToDictionary(cell => cell.StandIn);
    }

    public override int ResolvedByPrecedence => _table.ResolvedByPrecedence;

    public override string PlaceNoun => "row";

    public override IReadOnlyList<NamedConflict> Names() => [.. All.Select(placed => _cells[placed].Name)];

    public override IEnumerable<string> Rivals(PlacedConflict placed) =>
        _cells[placed].Conflict.Productions.Select(DescribeRival);

    public override Explanation Explain(ConflictCause cause)
    {
        LlConflict conflict = _cells[cause.First].Conflict;
        Symbol phrase = conflict.Row.Origin;
        string summary = conflict.IsFirstFollow
            ? $"it can belong to {phrase}, or follow it"
            : $"one token does not tell which rule of {phrase} applies";
        string? example = FindExample(conflict);
        var diagnosis = new Diagnosis(CauseKind.Undecided, summary, _cures.For(conflict));
        Choice[] choices = Array.ConvertAll(conflict.Productions, production => ChoiceOf(production, conflict.Terminal));
        return new Explanation(cause, diagnosis, choices)
        {
            Situation = example is null ? [] : [$"Example: {example}"],
            HoldsForAll = true,
        };
    }

    protected override string NameOfPlace(int place) => _table.Grammar.Nonterminals[place].Name;

    protected override string CauseKey(ConflictKind kind, PlacedConflict placed) => _cells[placed].Name.Cause;

    /// <summary>
    /// The rewrites may have copied a choice into several rows. The user wrote it once, so it counts once.
    /// </summary>
    private static List<Cell> DistinctCells(LlTable table)
    {
        if (table.Conflicts.Count == 0) return [];
        var names = new RuleNames(table.Grammar.Source);
        HashSet<(string Cause, Symbol Terminal)> seen = [];
        List<Cell> cells = [];
        foreach (LlConflict conflict in table.Conflicts)
        {
            NamedConflict name = NameOf(conflict, names);
            if (!seen.Add((name.Cause, conflict.Terminal))) continue;
            cells.Add(new Cell(conflict, name, StandInFor(conflict, table.Grammar.Source)));
        }

        return cells;
    }

    /// <summary>The conflict as the approval file names it.</summary>
    private static NamedConflict NameOf(LlConflict conflict, RuleNames names)
    {
        string[] choices = Array.ConvertAll(conflict.Productions, NameOfChoice);
        string kind = conflict.IsFirstFollow ? ApprovalEntry.FirstFollow : ApprovalEntry.FirstFirst;
        return new NamedConflict(kind, choices[0], [.. choices.Skip(1).Distinct()], [RuleNames.Of(conflict.Terminal)]);

        string NameOfChoice(Production production) =>
            production.FindRule() is { } rule ? names.Of(rule) : $"end of {RuleNames.Of(production.Left.Origin)}";
    }

    private static PlacedConflict StandInFor(LlConflict conflict, Grammar source)
    {
        Rule winner = conflict.Winner.FindRule() ?? source.RulesOf(conflict.Row.Origin)[0];
        Rule loser = conflict.Productions[1].FindRule() ?? winner;
        Rule[] reduced = conflict.IsFirstFollow ? [loser] : [winner, loser];
        var standIn = new Conflict(conflict.Terminal, HasShift: conflict.IsFirstFollow, reduced);
        return new PlacedConflict(conflict.Row.Index, standIn);
    }

    private string DescribeRival(Production production) =>
        production.FindRule() is { } rule ? Cite(rule) : $"end of {production.Left.Origin}";

    private Choice ChoiceOf(Production production, Symbol terminal)
    {
        Rule? rule = production.FindRule();
        if (_table.Sets.CanBeginWith(production, terminal.Index))
        {
            return new($"read {terminal}", rule) { IsWithinRule = true };
        }

        string phrase = rule is null ? $" {production.Left.Origin}" : "";
        return new($"leave {terminal} for what follows{phrase}", rule);
    }

    private string? FindExample(LlConflict conflict)
    {
        if (!_findsExamples) return null;
        _examples ??= new LlExamples(_table);
        return _examples.Find(conflict, _cancel);
    }

    /// <param name="StandIn">
    /// An LR conflict that the gate counts in its place. It counts as one of the matching kind, and its losing rule is
    /// the one that a message points at.
    /// </param>
    private sealed record Cell(LlConflict Conflict, NamedConflict Name, PlacedConflict StandIn);
}

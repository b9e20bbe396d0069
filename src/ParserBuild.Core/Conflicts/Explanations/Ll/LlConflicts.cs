using ParserBuild.Core.Algorithms.Ll;
using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Conflicts.Approvals;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Explanations.Ll;

/// <summary>
/// The conflicts of an LL(1) table, in the user's own rules. To read on or to end is what a shift/reduce conflict is about,
/// so FIRST/FOLLOW conflicts go by its means of approval, and FIRST/FIRST conflicts by those of reduce/reduce.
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
        _cells[placed].Conflict.Productions.Select(production => production.FindRule() is { } rule ? Cite(rule) : $"end of {production.Left.Origin}");

    public override Explanation Explain(ConflictCause cause)
    {
        LlConflict conflict = _cells[cause.First].Conflict;
        Symbol phrase = conflict.Productions[0].Left.Origin;
        string summary = conflict.IsFirstFollow ? $"it can belong to {phrase}, or follow it" : $"one token does not tell which rule of {phrase} applies";
        string? example = _findsExamples ? (_examples ??= new LlExamples(_table)).Find(conflict, _cancel) : null;
        return new Explanation(cause, new Diagnosis(CauseKind.Undecided, summary, _cures.For(conflict)), Array.ConvertAll(conflict.Productions, ChoiceOf))
        {
            Situation = example is null ? [] : [$"Example: {example}"],
            HoldsForAll = true,
        };

        Choice ChoiceOf(Production production)
        {
            Rule? rule = production.FindRule();
            return _table.Sets.Reads(production, conflict.Terminal.Index)
                ? new($"read {conflict.Terminal}", rule) { IsWithinRule = true }
                : new($"leave {conflict.Terminal} for what follows{(rule is null ? $" {phrase}" : "")}", rule);
        }
    }

    protected override string NameOfPlace(int place) => _table.Grammar.Nonterminals[place].Name;

    protected override string CauseKey(ConflictKind kind, PlacedConflict placed) => _cells[placed].Name.Cause;

    // The rewrites may have copied a choice into several rows. It counts once, as the user wrote it once.
    private static List<Cell> DistinctCells(LlTable table)
    {
        if (table.Conflicts.Count == 0) return [];
        var names = new RuleNames(table.Grammar.Source);
        return
        [
            .. from conflict in table.Conflicts
               let name = NameOf(conflict, names)
               group new Cell(conflict, name, StandInFor(conflict, table.Grammar.Source)) by (name.Cause, conflict.Terminal) into copies
               select copies.First(),
        ];
    }

    private static NamedConflict NameOf(LlConflict conflict, RuleNames names)
    {
        string[] choices = Array.ConvertAll(conflict.Productions, found => found.FindRule() is { } rule ? names.Of(rule) : $"end of {RuleNames.Of(found.Left.Origin)}");
        string kind = conflict.IsFirstFollow ? ApprovalEntry.FirstFollow : ApprovalEntry.FirstFirst;
        return new NamedConflict(kind, choices[0], [.. choices.Skip(1).Distinct()], [RuleNames.Of(conflict.Terminal)]);
    }

    private static PlacedConflict StandInFor(LlConflict conflict, Grammar source)
    {
        LlNonterminal row = conflict.Productions[0].Left;
        Rule winner = conflict.Productions[0].FindRule() ?? source.RulesOf(row.Origin)[0];
        Rule loser = conflict.Productions[1].FindRule() ?? winner;
        return new PlacedConflict(row.Index, new Conflict(conflict.Terminal, HasShift: conflict.IsFirstFollow, conflict.IsFirstFollow ? [loser] : [winner, loser]));
    }

    /// <param name="StandIn">What the gate sees: a conflict that counts once, for its kind, and whose loser is the rule to point at.</param>
    private sealed record Cell(LlConflict Conflict, NamedConflict Name, PlacedConflict StandIn);
}

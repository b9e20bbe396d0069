using ParserBuild.Core.Conflicts.Approvals;
using ParserBuild.Core.Diagnostics;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Ll;
using ParserBuild.Core.Lr;

namespace ParserBuild.Core.Conflicts.TopDown;

/// <summary>The conflicts of one kind in which the same rule wins over the same others. They make one error.</summary>
/// <param name="Cells">One for each terminal, with what stands for it at the gate.</param>
internal sealed record LlCause(Verdict Verdict, IReadOnlyList<(LlConflict Cell, Conflict Conflict)> Cells, bool IsBlamed);

/// <summary>
/// Takes LL(1) conflicts through the gate, named by the user's rules. To read on or to end is what a shift/reduce conflict is about,
/// so FIRST/FOLLOW conflicts go by its means of approval, and FIRST/FIRST conflicts by those of reduce/reduce.
/// </summary>
internal static class LlGate
{
    public static (Verdict[] Verdicts, List<LlCause> Causes) Check(LlTable table, GeneratorOptions options, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        // The rewrites may have copied a choice into several rows. It counts once, as the user wrote it once.
        Grammar source = table.Grammar.Source;
        var names = new RuleNames(source);
        List<(LlConflict Cell, Conflict Conflict, NamedConflict Name)> named =
        [
            .. from cell in table.Conflicts
               let name = Name(cell, names)
               group (cell, name) by (name.Cause, cell.Terminal) into copies
               let first = copies.First()
               select (first.cell, StandIn(first.cell, source), first.name),
        ];

        ApprovalCheck? approvals = ApprovalCheck.Run(source, named.Count > 0, () => named.ConvertAll(found => (found.Conflict, found.Name)), options, diagnostics, cancel);
        Verdict[] verdicts = ConflictGate.Check(source, named.Select(found => found.Conflict), ConflictKind.FirstFollow, ConflictKind.FirstFirst, approvals, options, diagnostics);
        List<LlCause> causes =
        [
            .. from found in named
               let verdict = verdicts[found.Cell.IsFirstFollow ? 0 : 1]
               group (found.Cell, found.Conflict) by (Verdict: verdict, found.Name.Cause, IsBlamed: verdict.Blames(found.Conflict)) into cells
               orderby cells.Key.IsBlamed descending, cells.Key.Verdict.Kind.LoserIn(cells.First().Conflict).Span.Start
               select new LlCause(cells.Key.Verdict, [.. cells], cells.Key.IsBlamed),
        ];
        return (verdicts, causes);
    }

    private static NamedConflict Name(LlConflict cell, RuleNames names)
    {
        string[] choices = Array.ConvertAll(cell.Productions, found => found.FindRule() is { } rule ? names.Of(rule) : $"end of {RuleNames.Of(found.Left.Origin)}");
        return new(cell.IsFirstFollow ? ApprovalEntry.FirstFollow : ApprovalEntry.FirstFirst, choices[0], [.. choices.Skip(1).Distinct()], [RuleNames.Of(cell.Terminal)]);
    }

    /// <summary>A conflict that counts once, for its kind, and whose loser is the rule to point at.</summary>
    private static Conflict StandIn(LlConflict cell, Grammar source)
    {
        Rule winner = cell.Productions[0].FindRule() ?? source.RulesOf(cell.Productions[0].Left.Origin)[0];
        Rule loser = cell.Productions[1].FindRule() ?? winner;
        return new Conflict(cell.Terminal, HasShift: cell.IsFirstFollow, cell.IsFirstFollow ? [loser] : [winner, loser]);
    }
}

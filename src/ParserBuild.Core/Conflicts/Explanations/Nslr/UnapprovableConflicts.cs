using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Algorithms.Nslr;
using ParserBuild.Core.Algorithms.Nslr.Soundness;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Conflicts.Explanations.Nslr;

/// <summary>
/// The conflicts whose loser is part of an excluded symbol. An exclusion works only if the parser recognises the
/// excluded text, so approving one of these would make it accept what the grammar forbids.
/// </summary>
internal sealed class UnapprovableConflicts
{
    private readonly List<(int State, Conflict Conflict)> _conflicts = [];
    private readonly Dictionary<Conflict, Exclusion> _endangered = [];

    public UnapprovableConflicts(NslrTable table, Descendants descendants)
    {
        if (table.Grammar.Exclusions.Count == 0) return;
        foreach (NslrState state in table.States)
        {
            foreach (Conflict conflict in state.Actions.Conflicts)
            {
                Exclusion? exclusion = SettlementChecks.Endangered(table.Grammar, descendants, state, conflict);
                if (exclusion is null) continue;
                _conflicts.Add((state.Index, conflict));
                _endangered[conflict] = exclusion;
            }
        }
    }

    public bool Any => _conflicts.Count > 0;

    /// <summary>A clause that says why the conflict cannot be approved, or null if it can be.</summary>
    public string? Objection(Conflict conflict) => _endangered.TryGetValue(conflict, out Exclusion? exclusion)
        ? $"the parser would fail to recognise some {exclusion.Excluded}, whose text could then pass as {exclusion.Left}"
        : null;

    /// <summary>Reports those that an approval let through the gate. The gate has reported the others.</summary>
    public void ReportApproved(Verdict[] verdicts, DiagnosticBag diagnostics)
    {
        HashSet<Symbol> reported = [];
        foreach ((int state, Conflict conflict) in _conflicts)
        {
            Exclusion exclusion = _endangered[conflict];
            if (Array.Exists(verdicts, verdict => verdict.Blames(conflict)) || !reported.Add(exclusion.Left)) continue;
            string rules = Wording.List(Array.ConvertAll(conflict.Rules, rule => $"\"{rule}\""));
            diagnostics.Report(
                Codes.SettlementDefeatsExclusion,
                exclusion.Span,
                Invariant($"The conflict on {conflict.Terminal} over {rules} in state {state} ")
                    + $"cannot be approved: {Objection(conflict)}.",
                "Remove the conflict; \"parserbuild check\" explains it.");
        }
    }
}

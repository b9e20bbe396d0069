using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Algorithms.Nslr;
using ParserBuild.Core.Algorithms.Nslr.Soundness;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Conflicts.Explanations.Nslr;

/// <summary>
/// The conflicts whose loser is part of an excluded symbol. An exclusion works only if the parser recognises the excluded text,
/// so letting one of these stand would make it accept what the grammar forbids.
/// </summary>
internal sealed class UnapprovableConflicts
{
    private readonly List<(int State, Conflict Conflict)> _conflicts = [];
    private readonly Dictionary<Conflict, Exclusion> _endangered = [];

    public UnapprovableConflicts(NslrTable table, Descendants descendants)
    {
        foreach (NslrState state in table.Grammar.Exclusions.Count == 0 ? [] : table.States)
        {
            foreach (Conflict conflict in state.Actions.Conflicts)
            {
                if (SettlementChecks.Endangered(table.Grammar, descendants, state, conflict) is not { } exclusion) continue;
                _conflicts.Add((state.Index, conflict));
                _endangered[conflict] = exclusion;
            }
        }
    }

    public bool Any => _conflicts.Count > 0;

    /// <summary>Why the conflict cannot stand, as a clause; null if it can.</summary>
    public string? Objection(Conflict conflict) => _endangered.TryGetValue(conflict, out Exclusion? exclusion)
        ? $"the parser would fail to recognise some {exclusion.Excluded}, whose text could then pass as {exclusion.Left}"
        : null;

    /// <summary>Those that are not approved have an error already.</summary>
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
                Invariant($"The conflict on {conflict.Terminal} over {rules} in state {state} cannot be approved: {Objection(conflict)}."),
                "Remove the conflict; \"parserbuild check\" explains it.");
        }
    }
}

using ParserBuild.Core.Algorithms.Ll;
using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Algorithms.Lr.Decisions;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Conflicts.Explanations.Losses;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Conflicts.Explanations.Ll;

/// <summary>Words the cure for an LL(1) conflict. What it says of <c>lalr</c> is read from that table.</summary>
internal sealed class LlCures(Grammar grammar, CancellationToken cancel)
{
    private readonly Lazy<ParseTable?> _lalr = new(() =>
        LalrTable.Build(grammar, new DiagnosticBag(grammar.File), cancel));
    private ILookup<Symbol, Conflict>? _shiftConflicts;

    public string For(LlConflict conflict)
    {
        string edit = conflict.IsFirstFollow
            ? $"close the phrase with a token of its own, so that {conflict.Terminal} cannot follow it"
            : "merge the rules as far as they can match the same input, and let an action tell them apart";
        string loss = conflict.IsFirstFollow ? LossWording.MayReject : LossWording.AfterRewrite(grammar);
        string advice = $"{edit}.{loss}";
        if (_lalr.Value is not { } lalr) return $"To keep LL(1), {advice}";
        if (lalr.ConflictCount == 0)
        {
            return $"Use the algorithm lalr, which has no conflict here or elsewhere; or {advice}";
        }

        if (conflict.IsFirstFollow && FindSameUnderLalr(conflict, lalr) is { } same)
        {
            return $"Declare a precedence for {conflict.Terminal} and for the rule {Wording.Cite(same.Rules[0], grammar)}, "
                + $"which conflict under lalr too; or {advice}";
        }

        string plural = lalr.ConflictCount == 1 ? "" : "s";
        return Invariant($"To keep LL(1), {advice} The grammar has {lalr.ConflictCount} conflict{plural} under lalr too.");
    }

    /// <summary>
    /// A shift/reduce conflict on the same terminal, in which the same rule loses; null if there is none.
    /// </summary>
    private Conflict? FindSameUnderLalr(LlConflict conflict, ParseTable lalr)
    {
        _shiftConflicts ??= lalr.Conflicts.Where(found => found.HasShift).ToLookup(found => found.Terminal);
        Rule? loser = conflict.Productions[1].FindRule();
        return _shiftConflicts[conflict.Terminal].FirstOrDefault(found => loser is null || found.Rules[0] == loser);
    }
}

using ParserBuild.Core.Algorithms.Ll;
using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Conflicts.Explanations.Losses;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Conflicts.Explanations.Ll;

/// <summary>Words the cure for an LL(1) conflict. What it says of <c>lalr</c> is read from that table.</summary>
internal sealed class LlCures(Grammar grammar, CancellationToken cancel)
{
    private readonly Lazy<ParseTable?> _lalr = new(() => Rulings.LalrTable(grammar, new DiagnosticBag(grammar.File), cancel));
    private ILookup<Symbol, Conflict>? _shiftConflicts;

    public string For(LlConflict conflict)
    {
        string edit = conflict.IsFirstFollow
            ? $"close the phrase with a token of its own, so that {conflict.Terminal} cannot follow it"
            : "merge the rules as far as they can match the same input, and let an action tell them apart";
        string loss = conflict.IsFirstFollow ? LossWording.MayReject : LossWording.AfterRewrite(grammar);
        if (_lalr.Value is not { ConflictCount: var count } lalr) return $"To keep LL(1), {edit}.{loss}";
        if (count == 0) return $"Use the algorithm lalr, which has no conflict here or elsewhere; or {edit}.{loss}";

        _shiftConflicts ??= lalr.Conflicts.Where(found => found.HasShift).ToLookup(found => found.Terminal);
        Rule? loser = conflict.Productions[1].FindRule();
        Conflict? same = _shiftConflicts[conflict.Terminal].FirstOrDefault(found => loser is null || found.Rules[0] == loser);
        return conflict.IsFirstFollow && same is not null
            ? $"Declare a precedence for {conflict.Terminal} and for the rule {Wording.Cite(same.Rules[0], grammar)}, "
                + $"which conflict under lalr too; or {edit}.{loss}"
            : Invariant($"To keep LL(1), {edit}.{loss} The grammar has {count} conflict{(count == 1 ? "" : "s")} under lalr too.");
    }
}

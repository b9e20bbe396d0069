using ParserBuild.Core.Algorithms.Lr.Decisions;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Output.Rewriting;

[Flags]
internal enum Rewrites
{
    None = 0,
    Precedence = 1,
    LeftRecursion = 2,
    LeftFactor = 4,
    All = Precedence | LeftRecursion | LeftFactor,
}

/// <summary>
/// Does the work of <c>parserbuild rewrite</c>. It first tries exact levels. If those fail, add conflicts or lose
/// actions, it tries again with <see cref="GreedyRules"/> and keeps the better result.
/// </summary>
internal sealed class GrammarRewriter(
    GrammarText source, Rewrites rewrites, DiagnosticBag diagnostics, CancellationToken cancel)
{
    private readonly Dictionary<GrammarText, ConflictCounts> _conflicts = [];

    /// <summary>Returns the text of the rewritten grammar; null after an error.</summary>
    public static string? Run(SourceFile file, Rewrites rewrites, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        if (GrammarText.Read(file, diagnostics, cancel) is not { } source) return null;
        Grammar grammar = source.Grammar;
        if (grammar.HasYaccTokens && !grammar.IsRestricted)
        {
            return new GrammarRewriter(source, rewrites, diagnostics, cancel).Run();
        }

        string subject = grammar.IsScannerless || grammar.IsRestricted
            ? "A scannerless grammar"
            : $"A grammar in {grammar.Notation.Name}";
        diagnostics.Report(
            Codes.NotForLl,
            grammar.Start.Span,
            $"{subject} cannot be rewritten.",
            "Keep it as it is, with the algorithm nslr.");
        return null;
    }

    private string? Run()
    {
        RewriteAttempt best = RewriteSteps.Run(source, rewrites, greedy: null, cancel);
        GreedyRules? greedy = IsFlawless(best) ? null : FindGreedyRules();
        if (greedy is not null)
        {
            RewriteAttempt second = RewriteSteps.Run(source, rewrites, greedy, cancel);
            if (IsImprovement(second, best)) best = second;
        }

        foreach (Diagnostic found in best.Diagnostics) diagnostics.Add(found);
        if (best.Result is { } result && result != source) WarnOfConflicts(result, greedy?.Obstacle);
        return best.Result?.File.Text;
    }

    private bool IsFlawless(RewriteAttempt attempt) =>
        attempt is { Result: { } result, LostActionCount: 0 } && !AddsConflicts(result);

    private bool IsImprovement(RewriteAttempt greedy, RewriteAttempt exact)
    {
        if (greedy.Result is null) return false;

        // Greedy rules make the levels ambiguous, so the language is the same only if every added conflict was settled.
        if (ConflictsOf(greedy.Result).Exceeds(ConflictsOf(source), under: Algorithm.Lalr)) return false;
        if (exact.Result is null) return true;

        int conflictsSaved = ConflictsOf(exact.Result).Total - ConflictsOf(greedy.Result).Total;
        return conflictsSaved > 0 || (conflictsSaved == 0 && greedy.LostActionCount < exact.LostActionCount);
    }

    /// <summary>
    /// Greedy rules help only where levels are followed by another rewrite. Returns null if there are none.
    /// </summary>
    private GreedyRules? FindGreedyRules()
    {
        if (!rewrites.HasFlag(Rewrites.Precedence) || rewrites == Rewrites.Precedence) return null;
        LalrDecisions? lalr = LalrDecisions.Read(source.Grammar, new DiagnosticBag(source.File), cancel);
        return lalr is null ? null : GreedyRules.Find(source, lalr, cancel);
    }

    private bool AddsConflicts(GrammarText result) =>
        result != source && ConflictsOf(result).Total > 0 && ConflictsOf(result).Exceeds(ConflictsOf(source));

    private ConflictCounts ConflictsOf(GrammarText text)
    {
        if (_conflicts.TryGetValue(text, out ConflictCounts? counts)) return counts;
        bool asksForLl = source.Grammar.TableSettings.Algorithm is Algorithm.Ll1 or Algorithm.Ll1Descent;
        bool includesLl = asksForLl || rewrites.HasFlag(Rewrites.LeftRecursion);
        counts = new ConflictCounts(text.Grammar, includesLl, cancel);
        _conflicts[text] = counts;
        return counts;
    }

    private void WarnOfConflicts(GrammarText result, string? knownCause)
    {
        if (AddsConflicts(result))
        {
            string cause = knownCause is null ? "" : $" One cause is that {knownCause}.";
            diagnostics.Report(
                Codes.RewriteAddsConflicts,
                source.Grammar.Start.Span,
                $"The rewritten grammar has {ConflictsOf(result)}. This one has {ConflictsOf(source)}.{cause}",
                "Run \"parserbuild check\" on it to see them, or keep this one: the algorithm ll1 does its own rewriting.");
        }

        CheckExpectation(result, source.Grammar.TableSettings.ExpectShiftReduce, ConflictKind.ShiftReduce);
        CheckExpectation(result, source.Grammar.TableSettings.ExpectReduceReduce, ConflictKind.ReduceReduce);
    }

    /// <summary>Warns if an <c>%expect</c> or <c>%expect-rr</c> no longer has the right number.</summary>
    private void CheckExpectation(GrammarText result, Expectation? expectation, ConflictKind kind)
    {
        int count = ConflictsOf(result)[kind];
        if (expectation is null || expectation.Count == count) return;
        diagnostics.Report(
            Codes.RewriteNeedsReview,
            expectation.Span,
            $"The rewritten grammar has {kind.Quantity(count)} under lalr.",
            Invariant($"Review them, and write {kind.Directive} {count} in it."));
    }
}

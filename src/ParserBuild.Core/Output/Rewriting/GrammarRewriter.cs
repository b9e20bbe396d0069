using ParserBuild.Core.Algorithms.Ll;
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

/// <summary>What <c>parserbuild rewrite</c> does: it runs the steps, and answers for the conflicts of the result.</summary>
internal sealed class GrammarRewriter(GrammarText source, Rewrites rewrites, DiagnosticBag diagnostics, CancellationToken cancel)
{
    private readonly Dictionary<GrammarText, ConflictTally> _tallies = [];

    /// <summary>The text of the rewritten grammar; null after an error.</summary>
    public static string? Run(SourceFile file, Rewrites rewrites, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        if (GrammarText.Read(file, diagnostics, cancel) is not { } source) return null;
        if (!source.Grammar.IsScannerless && !source.Grammar.IsRestricted) return new GrammarRewriter(source, rewrites, diagnostics, cancel).Run();
        diagnostics.Report(Codes.NotForLl, source.Grammar.Start.Span, "A scannerless grammar cannot be rewritten.", "Keep it as it is, with the algorithm nslr.");
        return null;
    }

    private string? Run()
    {
        var steps = new RewriteSteps(source, rewrites, greedy: null, cancel);
        GrammarText? result = steps.Run();
        GreedyRules? greedy = result is null || steps.LostActions > 0 || AddsConflicts(result) ? FindGreedyRules() : null;
        if (greedy is not null)
        {
            // This way makes the rules ambiguous, so it keeps the language only if it settles every conflict that it adds.
            var again = new RewriteSteps(source, rewrites, greedy, cancel);
            if (again.Run() is { } other
                && !TallyOf(other).Exceeds(TallyOf(source), Algorithm.Lalr)
                && (result is null || (TallyOf(other).Total, again.LostActions).CompareTo((TallyOf(result).Total, steps.LostActions)) < 0))
            {
                (steps, result) = (again, other);
            }
        }

        foreach (Diagnostic found in steps.Diagnostics.ToSortedList()) diagnostics.Add(found);
        if (result is not null && result != source) WarnOfConflicts(result, greedy?.Obstacle);
        return result?.File.Text;
    }

    private GreedyRules? FindGreedyRules() =>
        rewrites.HasFlag(Rewrites.Precedence) && rewrites != Rewrites.Precedence && Rulings.Of(source.Grammar, new DiagnosticBag(source.File), cancel) is { } rulings
            ? GreedyRules.In(source, rulings, cancel)
            : null;

    private bool AddsConflicts(GrammarText result) => result != source && TallyOf(result).Total > 0 && TallyOf(result).Exceeds(TallyOf(source));

    private ConflictTally TallyOf(GrammarText text)
    {
        bool isLl = rewrites.HasFlag(Rewrites.LeftRecursion) || source.Grammar.TableSettings.Algorithm is Algorithm.Ll1 or Algorithm.Ll1Descent;
        return _tallies.TryGetValue(text, out ConflictTally? tally) ? tally : _tallies[text] = new ConflictTally(text.Grammar, isLl, cancel);
    }

    private void WarnOfConflicts(GrammarText result, string? cause)
    {
        if (AddsConflicts(result))
        {
            diagnostics.Report(
                Codes.RewriteAddsConflicts,
                source.Grammar.Start.Span,
                $"The rewritten grammar has {TallyOf(result)}. This one has {TallyOf(source)}.{(cause is null ? "" : $" One cause is that {cause}.")}",
                "Run \"parserbuild check\" on it to see them, or keep this one: the algorithm ll1 does its own rewriting.");
        }

        Check(source.Grammar.TableSettings.ExpectShiftReduce, ConflictKind.ShiftReduce);
        Check(source.Grammar.TableSettings.ExpectReduceReduce, ConflictKind.ReduceReduce);

        void Check(Expectation? expectation, ConflictKind kind)
        {
            int count = TallyOf(result)[kind];
            if (expectation is null || expectation.Count == count) return;
            diagnostics.Report(
                Codes.RewriteNeedsReview, expectation.Span, $"The rewritten grammar has {kind.Quantity(count)} under lalr.", Invariant($"Review them, and write {kind.Directive} {count} in it."));
        }
    }
}

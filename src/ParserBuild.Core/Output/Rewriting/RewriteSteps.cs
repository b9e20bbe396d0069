using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.Rewriting.Actions;
using ParserBuild.Core.Transforms;

namespace ParserBuild.Core.Output.Rewriting;

/// <summary>The outcome of one run through the rewrites.</summary>
/// <param name="Result">Null after an error.</param>
internal sealed record RewriteAttempt(GrammarText? Result, IReadOnlyList<Diagnostic> Diagnostics)
{
    public int LostActionCount => Diagnostics.Count(found => found.Code == Codes.ActionNotCarried);
}

/// <summary>
/// Runs the rewrites once, in order. Each step edits the text, and the result is read afresh before the next, so the
/// grammar that is printed is known to be valid.
/// </summary>
internal sealed class RewriteSteps
{
    private readonly GrammarText _original;
    private readonly Rewrites _rewrites;
    private readonly CancellationToken _cancel;
    private readonly DiagnosticBag _diagnostics;
    private readonly ILookup<int, Rule> _originalRulesByOffset;

    // The edits so far, the latest on top. They lead from a place in the current text back to the user's file.
    private readonly Stack<TextEdits> _history = [];
    private GrammarText _current;

    private RewriteSteps(GrammarText source, Rewrites rewrites, CancellationToken cancel)
    {
        (_original, _current, _rewrites, _cancel) = (source, source, rewrites, cancel);
        _diagnostics = new DiagnosticBag(source.File);
        IEnumerable<Rule> plainRules = source.Grammar.Rules.Where(rule => source.IsPlain(rule.Left));
        _originalRulesByOffset = plainRules.ToLookup(rule => rule.Span.Start);
    }

    /// <summary>A step reads the current text and returns its edits, or null after an error.</summary>
    private delegate TextEdits? Step(DiagnosticBag diagnostics);

    /// <param name="greedy">Null for exact levels.</param>
    public static RewriteAttempt Run(
        GrammarText source, Rewrites rewrites, GreedyRules? greedy, CancellationToken cancel)
    {
        var steps = new RewriteSteps(source, rewrites, cancel);
        GrammarText? result = steps.TryAll(greedy) ? steps._current : null;
        return new RewriteAttempt(result, steps._diagnostics.ToSortedList());
    }

    private bool TryAll(GreedyRules? greedy)
    {
        bool makesLevels = _rewrites.HasFlag(Rewrites.Precedence);
        bool removesRecursion = _rewrites.HasFlag(Rewrites.LeftRecursion);
        if (makesLevels && !Try(bag => PrecedenceRewrite.Run(_current, greedy, bag, _cancel))) return false;

        GrammarText uncut = _current;
        if (removesRecursion && !Try(ExposeHiddenRecursion)) return false;
        if (_rewrites != Rewrites.Precedence && !Try(RemoveRecursionAndFactor)) return false;
        if (removesRecursion && !Try(CheckNoRecursionIsLeft)) return false;

        if (_current != uncut)
        {
            if (!makesLevels) ReviewWarnings.WarnOfKeptPrecedence(_original, _diagnostics);
            ReviewWarnings.WarnOfReferencesBelowRules(_original, _diagnostics);
        }

        ReviewWarnings.WarnOfMovedAccepts(_original, _current, OriginOf, _diagnostics);
        return greedy is null || Try(bag => greedy.Settle(_current, bag, _cancel));
    }

    private TextEdits? ExposeHiddenRecursion(DiagnosticBag bag)
    {
        return StructuralRewrite.Run(_current, Transform, keepsMarkers: false, NewLostActions(bag), _cancel);

        LlGrammar? Transform(LlGrammar grammar, PlainBnf _, FreshNames names) =>
            HiddenLeftRecursion.Expose(grammar, names, bag, _cancel);
    }

    /// <summary>
    /// These two are one step, since an action that the first had printed would be in the way of the second.
    /// </summary>
    private TextEdits? RemoveRecursionAndFactor(DiagnosticBag bag)
    {
        return StructuralRewrite.Run(_current, Transform, keepsMarkers: true, NewLostActions(bag), _cancel);

        LlGrammar? Transform(LlGrammar grammar, PlainBnf bnf, FreshNames names)
        {
            LlGrammar? result = grammar;
            if (_rewrites.HasFlag(Rewrites.LeftRecursion))
            {
                result = LeftRecursion.Remove(grammar, names, baseCases => MustStayWhole(baseCases, bnf), bag, _cancel);
            }

            if (result is null || !_rewrites.HasFlag(Rewrites.LeftFactor)) return result;
            return LeftFactoring.Apply(result, names, LeftFactoring.MaxProductionsToRead, _cancel);
        }
    }

    /// <summary>
    /// Whether a tail after a base case would change the text that its action sees, or lose its <c>%prec</c>.
    /// </summary>
    private bool MustStayWhole(List<Production> baseCases, PlainBnf bnf)
    {
        IEnumerable<Rule> rules = baseCases.Select(production => production.FindRule()).OfType<Rule>();
        IEnumerable<Alternative> written = rules.Select(bnf.AlternativeOf);
        return written.Any(found => _current.ExtentUsedBy(found) is not null || _current.HasDeclaredPrec(found));
    }

    /// <summary>Reports the left recursion that the plain rules did not show. This step makes no edits.</summary>
    private TextEdits? CheckNoRecursionIsLeft(DiagnosticBag bag)
    {
        foreach (LlNonterminal[] cycle in new LeftCorners(LlGrammar.Of(_current.Grammar), _cancel).Cycles())
        {
            Symbol[] plain = [.. cycle.Select(member => member.Origin).Where(_current.IsPlain)];
            if (plain.Length == 0) continue;
            bag.Report(
                Codes.LeftRecursionStays,
                plain[0].Span,
                $"The left recursion of {Wording.List(plain)} runs through or behind EBNF, a %rule or a mid-rule action, "
                    + "which stay as they are written.",
                "Write that part as plain rules.");
        }

        return bag.HasErrors ? null : new TextEdits(_current.File);
    }

    /// <summary>Runs a step, and makes its result the current text. Returns false after an error.</summary>
    private bool Try(Step step)
    {
        var bag = new DiagnosticBag(_current.File);
        TextEdits? edits = step(bag);
        foreach (Diagnostic found in bag.ToSortedList()) Relay(found);
        if (edits is null) return false;
        return edits.IsEmpty || TryApply(edits);
    }

    private bool TryApply(TextEdits edits)
    {
        _history.Push(edits);
        var file = new SourceFile(_original.File.Path, edits.Apply());
        var bag = new DiagnosticBag(file);
        if (GrammarText.Read(file, bag, _cancel) is { } edited)
        {
            _current = edited;
            return true;
        }

        Diagnostic error = bag.ToSortedList().First(found => found.Severity == Severity.Error);
        Relay(error with { Problem = $"The rewritten grammar would not be valid: {error.Problem}" });
        return false;
    }

    /// <summary>Reports a finding about an edited text at the place in the user's file that it came from.</summary>
    private void Relay(Diagnostic found)
    {
        int start = OriginOf(found.Span.Start);
        _diagnostics.Add(_history.Count == 0 ? found : found with { Span = _original.File.Span(start, start) });
    }

    /// <summary>Maps an offset in the current text to one in the user's file.</summary>
    private int OriginOf(int offset) => _history.Aggregate(offset, (later, edits) => edits.OriginOf(later));

    private LostActions NewLostActions(DiagnosticBag bag) => new(OriginalRuleOf, bag);

    private Rule OriginalRuleOf(Alternative alternative) =>
        _originalRulesByOffset[OriginOf(alternative.Span.Start)].FirstOrDefault() ?? _current.RulesOf(alternative).First();
}

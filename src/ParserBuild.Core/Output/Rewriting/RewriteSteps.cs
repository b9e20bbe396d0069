using ParserBuild.Core.Algorithms.Ll;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Rewriting;

/// <summary>One run through the rewrites. Each step edits the text, and the next reads it afresh, so what is printed has been read back.</summary>
internal sealed class RewriteSteps(GrammarText source, Rewrites rewrites, GreedyRules? greedy, CancellationToken cancel)
{
    private readonly Stack<TextEdits> _history = [];
    private readonly GrammarText _original = source;
    private readonly ILookup<int, Rule> _writtenAt = source.Grammar.Rules.Where(rule => source.IsPlain(rule.Left)).ToLookup(rule => rule.Span.Start);
    private GrammarText _current = source;

    public DiagnosticBag Diagnostics { get; } = new(source.File);

    public int LostActions => Diagnostics.ToSortedList().Count(found => found.Code == Codes.ActionNotCarried);

    /// <summary>Null after an error.</summary>
    public GrammarText? Run()
    {
        if (rewrites.HasFlag(Rewrites.Precedence) && !Step(bag => PrecedenceRewrite.Run(_current, greedy, bag, cancel))) return null;
        GrammarText before = _current;
        if (rewrites.HasFlag(Rewrites.LeftRecursion) && !Step(SplitNullablePrefixes)) return null;
        if (rewrites != Rewrites.Precedence && !Step(Reshape)) return null;
        if (rewrites.HasFlag(Rewrites.LeftRecursion) && !Step(RefuseLeftRecursion)) return null;
        if (_current != before) WarnOfWhatMoved();
        WarnOfLostResults();
        return greedy is null || Step(bag => greedy.Settle(_current, bag, cancel)) ? _current : null;
    }

    private TextEdits? SplitNullablePrefixes(DiagnosticBag bag) =>
        ShapeRewrite.Run(_current, (grammar, _, names) => NullablePrefixes.Split(grammar, names, bag, cancel), carriesActions: false, AsWritten, bag, cancel);

    // One step for both, as an action that the first had moved would stand in the way of the second.
    private TextEdits? Reshape(DiagnosticBag bag)
    {
        return ShapeRewrite.Run(_current, Apply, carriesActions: true, AsWritten, bag, cancel);

        LlGrammar? Apply(LlGrammar grammar, Skeleton skeleton, FreshNames names)
        {
            LlGrammar? result = rewrites.HasFlag(Rewrites.LeftRecursion) ? LeftRecursion.Remove(grammar, names, operands => operands.Exists(MustStayWhole), bag, cancel) : grammar;
            return result is not null && rewrites.HasFlag(Rewrites.LeftFactor) ? LeftFactoring.Apply(result, names, LeftFactoring.MaxProductionsToRead, cancel) : result;

            // With a tail after it, its action would see other text, and its %prec would be lost.
            bool MustStayWhole(Production operand) =>
                operand.FindRule() is { } rule && skeleton.AlternativeOf(rule) is var written && (_current.ExtentUsedBy(written) is not null || _current.HasDeclaredPrec(written));
        }
    }

    private bool Step(Func<DiagnosticBag, TextEdits?> step)
    {
        var bag = new DiagnosticBag(_current.File);
        TextEdits? edits = step(bag);
        foreach (Diagnostic found in bag.ToSortedList()) Relay(found);
        if (edits is null || edits.IsEmpty) return edits is not null;

        _history.Push(edits);
        var file = new SourceFile(_original.File.Path, edits.Apply());
        bag = new DiagnosticBag(file);
        if (GrammarText.Read(file, bag, cancel) is { } next)
        {
            _current = next;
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
        Diagnostics.Add(_history.Count == 0 ? found : found with { Span = _original.File.Span(start, start) });
    }

    private int OriginOf(int offset) => _history.Aggregate(offset, (at, edits) => edits.OriginOf(at));

    private Rule AsWritten(Alternative alternative) => _writtenAt[OriginOf(alternative.Span.Start)].FirstOrDefault() ?? _current.RulesOf(alternative).First();

    private TextEdits? RefuseLeftRecursion(DiagnosticBag bag)
    {
        var grammar = LlGrammar.Of(_current.Grammar, _current.Grammar.Rules);
        foreach (LlNonterminal[] cycle in new LeftCorners(grammar, new LlSets(grammar, cancel), cancel).Cycles())
        {
            if (cycle.Select(member => member.Origin).Where(_current.IsPlain).ToArray() is not [var first, ..] plain) continue;
            bag.Report(
                Codes.LeftRecursionStays,
                first.Span,
                $"The left recursion of {Wording.List(plain)} runs through or behind EBNF, a %rule or a mid-rule action, which stay as they are written.",
                "Write that part as plain rules.");
        }

        return bag.HasErrors ? null : new TextEdits(_current.File);
    }

    /// <summary><c>YYACCEPT</c> gives the parse a result only at the end of a rule of the start symbol.</summary>
    private void WarnOfLostResults()
    {
        Symbol start = _original.Grammar.Start;
        HashSet<int> moved = [.. _current.Acceptances.Where(found => found.Rule.Left != _current.Grammar.Start).Select(found => OriginOf(found.Rule.Span.Start))];
        foreach ((Rule rule, SourceSpan word) in _original.Acceptances.Where(found => found.Rule.Left == start && _original.HasValue(start.Tag)))
        {
            if (!moved.Any(offset => rule.Span.Start <= offset && offset < rule.Span.End)) continue;
            Diagnostics.Report(
                Codes.RewriteNeedsReview,
                word,
                $"In the rewritten grammar this action no longer ends a rule of {start.Name}, so its $$ is not the result of the parse.",
                "Keep the value in a field of the parser, or give the action a start rule of its own.");
        }
    }

    private void WarnOfWhatMoved()
    {
        if (!rewrites.HasFlag(Rewrites.Precedence) && _original.Grammar.Terminals.FirstOrDefault(terminal => terminal.Precedence.IsDeclared) is { } ranked)
        {
            const string Problem = "The precedence declarations stay, but do not apply to the rewritten rules as they did, so operators may group otherwise.";
            Diagnostics.Report(Codes.RewriteNeedsReview, ranked.Precedence.Span, Problem, "Add --precedence.");
        }

        foreach (Alternative alternative in _original.Written.Rules.SelectMany(rule => rule.Alternatives))
        {
            IEnumerable<int> actions = Enumerable.Range(0, alternative.Elements.Count).Where(i => alternative.Elements[i] is ActionElement);
            foreach ((ActionReference reference, _) in actions.SelectMany(i => _original.ReferencesIn(alternative, i)).Where(found => found.Position <= 0).Take(1))
            {
                string problem = $"{_original.File.TextOf(reference.Span)} reaches below its rule, where the rewritten rules may leave something else.";
                Diagnostics.Report(Codes.RewriteNeedsReview, reference.Span, problem, "Check each use of this rule in the new grammar.");
            }
        }
    }
}

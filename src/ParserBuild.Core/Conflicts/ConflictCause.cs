using ParserBuild.Core.Diagnostics;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lr;
using static System.FormattableString;

namespace ParserBuild.Core.Conflicts;

/// <summary>
/// The conflicts of one kind in which the same rules could be reduced. One change usually settles them all,
/// whatever their states and terminals, so they make one error, which shows the first of them.
/// </summary>
internal sealed class ConflictCause(Verdict verdict, ParseState state, Conflict first, bool isSlrOnly)
{
    private const int MostItems = 6;

    private readonly SortedSet<int> _terminals = [];
    private readonly SortedSet<int> _states = [];

    public int Count { get; private set; }

    /// <summary>The rule to point at: one that is not reduced, though it could be.</summary>
    public Rule Loser => first.Rules[verdict.Kind.HasShift ? 0 : 1];

    public static List<ConflictCause> Group(Construction construction, Verdict verdict, CancellationToken cancel)
    {
        List<ConflictCause> causes = [];
        Dictionary<string, ConflictCause> byKey = [];
        foreach (ParseState state in construction.Table.States)
        {
            cancel.ThrowIfCancellationRequested();
            foreach (Conflict conflict in state.Conflicts.Where(conflict => verdict.Kind.CountIn(conflict) > 0))
            {
                bool isSlrOnly = verdict.Kind.IsSlrOnly(construction, state, conflict);
                string key = $"{isSlrOnly} {string.Join(" ", conflict.Rules.Select(rule => rule.Index))}";
                if (!byKey.TryGetValue(key, out ConflictCause? cause)) causes.Add(byKey[key] = cause = new(verdict, state, conflict, isSlrOnly));
                cause.Count += verdict.Kind.CountIn(conflict);
                cause._terminals.Add(conflict.Terminal.Index);
                cause._states.Add(state.Index);
            }
        }

        return causes;
    }

    public void Report(Grammar grammar, string whereToLook, DiagnosticBag diagnostics)
    {
        ConflictKind kind = verdict.Kind;
        List<Item> shifts = first.HasShift ? Closure.Of(grammar, state.Kernel).FindAll(item => item.Next == first.Terminal) : [];
        List<Item> reductions = [.. first.Rules.Select(rule => new Item(rule, rule.Right.Length))];
        string choice = kind.HasShift ? $"shift in \"{shifts[0]}\" or reduce \"{reductions[0]}\"" : $"reduce \"{reductions[0]}\" or \"{reductions[1]}\"";
        string problem = $"Unapproved {kind.Name} conflict on {first.Terminal.Name}: the parser could {choice}.";
        if (isSlrOnly) problem += " It is SLR-only: LALR(1) would not have it.";

        string mend = isSlrOnly ? "Use the algorithm auto or lalr" : kind.HasShift ? "Declare precedence or rewrite the rules" : "Rewrite the rules so that only one applies";
        string approve = verdict is { Expectation: null, Budget: null }
            ? Invariant($", or approve the grammar's {kind.Quantity(verdict.Count)} with {kind.Directive} {verdict.Count}")
            : "";

        List<string> details = [Invariant($"  In state {state.Index}, on {first.Terminal.Name}:"), .. Lines("shift ", shifts), .. Lines("reduce", reductions)];
        if (_terminals.Count > 1 || _states.Count > 1)
        {
            string terminals = Wording.List([.. _terminals.Select(terminal => grammar.Symbols[terminal].Name)]);
            string states = Wording.List([.. _states.Select(index => Invariant($"{index}"))]);
            details.Add($"  {kind.Quantity(Count)} have this cause: on {terminals}, in state{(_states.Count == 1 ? "" : "s")} {states}.");
        }

        diagnostics.Report(kind.Code, Loser.Span, problem, $"{mend}{approve}. {whereToLook}", string.Join("\n", details));

        IEnumerable<string> Lines(string action, List<Item> items)
        {
            foreach (Item item in items.Take(MostItems))
            {
                string line = item.Rule.Index == 0 ? "" : Invariant($"  (line {grammar.File.PositionOf(item.Rule.Span.Start).Line})");
                yield return $"    {action}  {item}{line}";
            }

            if (items.Count > MostItems) yield return Invariant($"    {action}  and {items.Count - MostItems} more");
        }
    }
}

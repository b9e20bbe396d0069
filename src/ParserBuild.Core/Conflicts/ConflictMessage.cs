using ParserBuild.Core.Diagnostics;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lr;
using static System.FormattableString;

namespace ParserBuild.Core.Conflicts;

/// <summary>Words the error for one cause of conflicts.</summary>
internal static class ConflictMessage
{
    private const int MostItems = 6;

    public static void Report(ConflictCause cause, Grammar grammar, string whereToLook, DiagnosticBag diagnostics)
    {
        (Verdict verdict, ParseState state, Conflict first, bool isSlrOnly) = (cause.Verdict, cause.State, cause.First, cause.IsSlrOnly);
        ConflictKind kind = verdict.Kind;
        List<Item> shifts = first.HasShift ? Closure.Of(grammar, state.Kernel).FindAll(item => item.Next == first.Terminal) : [];
        List<Item> reductions = [.. first.Rules.Select(rule => new Item(rule, rule.Right.Length))];
        string choice = kind.HasShift ? $"shift in \"{shifts[0]}\" or reduce \"{reductions[0]}\"" : $"reduce \"{reductions[0]}\" or \"{reductions[1]}\"";
        string problem = $"Unapproved {kind.Name} conflict on {first.Terminal.Name}: the parser could {choice}.";
        if (isSlrOnly) problem += " It is SLR-only: LALR(1) would not have it.";

        string mend = isSlrOnly ? "Use the algorithm auto or lalr" : kind.HasShift ? "Declare precedence or rewrite the rules" : "Rewrite the rules so that only one applies";

        List<string> details = [Invariant($"  In state {state.Index}, on {first.Terminal.Name}:"), .. Lines("shift ", shifts), .. Lines("reduce", reductions)];
        if (cause.Terminals.Count > 1 || cause.States.Count > 1)
        {
            string terminals = Wording.List([.. cause.Terminals.Select(terminal => grammar.Symbols[terminal].Name)]);
            string states = Wording.List([.. cause.States.Select(index => Invariant($"{index}"))]);
            details.Add($"  {kind.Quantity(cause.Count)} have this cause: on {terminals}, in state{(cause.States.Count == 1 ? "" : "s")} {states}.");
        }

        diagnostics.Report(kind.Code, cause.Loser.Span, problem, $"{mend}.{verdict.HowToApprove(first)} {whereToLook}", string.Join("\n", details));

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

using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Ll;

/// <summary>
/// Removes direct and indirect left recursion by the left-corner transform, applied to each cycle alone. For A and X of one cycle,
/// the new nonterminal A/X derives what makes an A of an X that has been read:
/// <code>
/// A   : b A/B     for each  B: b    that does not begin with a member of the cycle
/// A/X : c A/C     for each  C: X c
/// A/A : %empty
/// </code>
/// For a cycle of one this is the textbook's rewrite. Unlike substitution it grows by a factor of the cycle's size at most.
/// No recursion may lie behind a nullable symbol: see <see cref="NullablePrefixes"/>.
/// </summary>
internal static class LeftRecursion
{
    /// <summary>Null, with an error, if the grammar is cyclic or the result would be too large.</summary>
    /// <param name="gathers">Gets the productions b of a nonterminal, and says whether they go into one of their own, where they stay whole.</param>
    public static LlGrammar? Remove(LlGrammar grammar, FreshNames names, Predicate<List<Production>> gathers, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        var corners = new LeftCorners(grammar, new LlSets(grammar, cancel), cancel);
        HashSet<Production> recursive = [.. grammar.Productions.Where(production => corners.LastRecursion(production) == 0)];

        // A member that only ever begins a production of its cycle is not needed any more.
        HashSet<LlNonterminal?> called = [.. grammar.Productions.SelectMany(found => found.Right.Skip(recursive.Contains(found) ? 1 : 0)).Select(symbol => symbol.Nonterminal)];
        long size = 0;
        foreach (LlNonterminal[] cycle in corners.Cycles())
        {
            cancel.ThrowIfCancellationRequested();
            LlNonterminal[] goals = Array.FindAll(cycle, called.Contains);
            size += (goals.Length - 1L) * cycle.Sum(member => member.Productions.Sum(production => production.Right.Length + 1));
            if (size > LlGrammar.MaxNewSymbols)
            {
                diagnostics.TooLarge("Removing left recursion from", Array.ConvertAll(cycle, member => member.Origin));
                return null;
            }

            foreach (LlNonterminal member in cycle) GatherOperands(member, recursive, gathers, names);
            Production[] productions = [.. cycle.SelectMany(member => member.Productions)];
            foreach (LlNonterminal goal in goals) Rewrite(goal, cycle, productions, recursive, names);
        }

        // Only a nonterminal that derives just itself is left-recursive still.
        grammar = grammar.Renumbered();
        if (new LeftCorners(grammar, new LlSets(grammar, cancel), cancel).Cycles() is not [var loop, ..]) return grammar;
        diagnostics.Report(
            Codes.LeftRecursionStays,
            loop[0].Origin.Span,
            $"The left recursion of {loop[0].Origin.Name} cannot be removed, since its rules can go round without reading a token.",
            "Remove a rule of the cycle, or make it read a token.");
        return null;
    }

    private static void GatherOperands(LlNonterminal member, HashSet<Production> recursive, Predicate<List<Production>> gathers, FreshNames names)
    {
        List<Production> operands = member.Productions.FindAll(production => !recursive.Contains(production));
        if (!gathers(operands)) return;
        var operand = new LlNonterminal(names.Take($"{member.Name}_operand"), member.Origin) { IsWhole = true };
        foreach (Production production in operands) operand.Add(production.Right);
        member.Productions.RemoveAll(production => !recursive.Contains(production));
        member.Add([LlSymbol.Of(operand)]);
    }

    private static void Rewrite(LlNonterminal goal, LlNonterminal[] cycle, Production[] productions, HashSet<Production> recursive, FreshNames names)
    {
        Dictionary<LlNonterminal, LlNonterminal> after = cycle.ToDictionary(
            member => member, member => new LlNonterminal(names.Take(member == goal ? $"{goal.Name}_tail" : $"{goal.Name}_after_{member.Name}"), goal.Origin));
        goal.Productions.Clear();
        foreach (Production production in productions)
        {
            var next = LlSymbol.Of(after[production.Left]);
            if (recursive.Contains(production)) after[production.Right[0].Nonterminal!].Add(production.Right.Skip(1).Append(next));
            else goal.Add(production.Right.Append(next));
        }

        after[goal].Add([]);
    }
}

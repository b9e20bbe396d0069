using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Transforms;

/// <summary>
/// Removes direct and indirect left recursion by the left-corner transform (Rosenkrantz and Lewis, 1970), applied to
/// each cycle alone. Recursion behind a nullable symbol must be gone already: see <see cref="HiddenLeftRecursion"/>.
/// </summary>
/// <remarks>
/// For A and X of one cycle, the new nonterminal A/X derives the rest of an A that began with an X:
/// <code>
/// A   : b A/B     for each  B: b    that does not begin with a member of the cycle
/// A/X : c A/C     for each  C: X c
/// A/A : %empty
/// </code>
/// A/A is named <c>A_tail</c>, and A/X <c>A_after_X</c>. For example:
/// <code>
/// a: b 'x' {1} | 'y' {2}          a:         'y' {2} a_tail
/// b: a 'z' {3}              =>    a_tail:    'z' {3} a_after_b | %empty
///                                 a_after_b: 'x' {1} a_tail
/// </code>
/// For a cycle of one, this is the textbook's rewrite. A larger cycle grows at most by a factor of its size, where
/// substitution could grow exponentially.
/// </remarks>
internal sealed class LeftRecursion
{
    private readonly FreshNames _names;
    private readonly HashSet<Production> _recursive;

    private LeftRecursion(FreshNames names, HashSet<Production> recursive) => (_names, _recursive) = (names, recursive);

    /// <summary>Returns null, after an error, if the grammar is cyclic or the result would be too large.</summary>
    /// <param name="groupsBaseCases">
    /// Gets a nonterminal's base cases, which are its productions that are not left-recursive. It says whether they
    /// move unchanged into a new nonterminal <c>A_operand</c>, instead of each getting a tail.
    /// </param>
    public static LlGrammar? Remove(
        LlGrammar grammar,
        FreshNames names,
        Predicate<List<Production>> groupsBaseCases,
        DiagnosticBag diagnostics,
        CancellationToken cancel)
    {
        var corners = new LeftCorners(grammar, cancel);
        HashSet<Production> recursive = [.. grammar.Productions.Where(found => corners.LastRecursion(found) == 0)];
        var transform = new LeftRecursion(names, recursive);
        HashSet<LlNonterminal?> needed = transform.FindNeeded(grammar);
        long newSymbols = 0;
        foreach (LlNonterminal[] cycle in corners.Cycles())
        {
            cancel.ThrowIfCancellationRequested();

            // Each goal gets its own copy of the cycle's productions.
            LlNonterminal[] goals = Array.FindAll(cycle, needed.Contains);
            newSymbols += (goals.Length - 1L) * SizeOf(cycle);
            if (newSymbols > LlGrammar.MaxNewSymbols)
            {
                Symbol[] culprits = Array.ConvertAll(cycle, member => member.Origin);
                diagnostics.ReportTooLarge("Removing left recursion from", culprits);
                return null;
            }

            foreach (LlNonterminal member in cycle) transform.GroupBaseCases(member, groupsBaseCases);
            Production[] productions = [.. cycle.SelectMany(member => member.Productions)];
            foreach (LlNonterminal goal in goals) transform.Rewrite(goal, cycle, productions);
        }

        LlGrammar result = grammar.Renumbered();
        return CheckNotCyclic(result, diagnostics, cancel) ? result : null;
    }

    private static int SizeOf(LlNonterminal[] cycle) =>
        cycle.SelectMany(member => member.Productions).Sum(production => production.Right.Length + 1);

    /// <summary>Left recursion survives the transform only where a nonterminal derives just itself.</summary>
    private static bool CheckNotCyclic(LlGrammar result, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        if (new LeftCorners(result, cancel).Cycles() is not [var cycle, ..]) return true;
        Symbol cyclic = cycle[0].Origin;
        diagnostics.Report(
            Codes.LeftRecursionStays,
            cyclic.Span,
            $"The left recursion of {cyclic.Name} cannot be removed, "
                + "since its rules can go round without reading a token.",
            "Remove a rule of the cycle, or make it read a token.");
        return false;
    }

    /// <summary>The nonterminals that are used anywhere but at the start of a left-recursive production.</summary>
    private HashSet<LlNonterminal?> FindNeeded(LlGrammar grammar) =>
    [
        .. from production in grammar.Productions
           from symbol in production.Right.Skip(_recursive.Contains(production) ? 1 : 0)
           select symbol.Nonterminal,
    ];

    private bool IsBaseCase(Production production) => !_recursive.Contains(production);

    private void GroupBaseCases(LlNonterminal member, Predicate<List<Production>> isWanted)
    {
        List<Production> baseCases = member.Productions.FindAll(IsBaseCase);
        if (!isWanted(baseCases)) return;
        var operand = new LlNonterminal(_names.Take($"{member.Name}_operand"), member.Origin) { IsWholePhrase = true };
        foreach (Production production in baseCases) operand.Add(production.Right);
        member.Productions.RemoveAll(IsBaseCase);
        member.Add([LlSymbol.Of(operand)]);
    }

    /// <param name="productions">Those of the whole cycle, as they were before any goal was rewritten.</param>
    private void Rewrite(LlNonterminal goal, LlNonterminal[] cycle, Production[] productions)
    {
        Dictionary<LlNonterminal, LlNonterminal> restAfter = [];
        foreach (LlNonterminal member in cycle)
        {
            string name = member == goal ? $"{goal.Name}_tail" : $"{goal.Name}_after_{member.Name}";
            restAfter[member] = new LlNonterminal(_names.Take(name), goal.Origin);
        }

        goal.Productions.Clear();
        foreach (Production production in productions)
        {
            var rest = LlSymbol.Of(restAfter[production.Left]);
            if (IsBaseCase(production)) goal.Add(production.Right.Append(rest));
            else restAfter[production.Right[0].Nonterminal!].Add(production.Right.Skip(1).Append(rest));
        }

        restAfter[goal].Add([]);
    }
}

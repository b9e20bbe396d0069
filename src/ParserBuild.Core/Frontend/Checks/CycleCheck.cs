using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Frontend.Binding;

namespace ParserBuild.Core.Frontend.Checks;

/// <summary>Warns of the nonterminals that can derive just themselves.</summary>
/// <remarks>
/// A rule <c>A: x B y</c> is a step from A to B if x and y can be empty. A depth-first search finds the cycles of
/// steps. In <c>a: b | 'x' ; b: c a ; c: %empty ;</c> the steps lead from a to b and, since c can be empty, back to a.
/// </remarks>
internal static class CycleCheck
{
    private const int MaxNamesShown = 8;
    private const int Finished = -1;

    public static void Run(List<SymbolDraft> symbols, bool[] nullable, DiagnosticBag diagnostics)
    {
        // A symbol's place on the path, counted from 1; 0 before it is visited.
        var depth = new int[symbols.Count];
        var reported = new bool[symbols.Count];
        List<Visit> path = [];
        foreach (SymbolDraft root in symbols)
        {
            if (depth[root.Id] == 0 && root.Kind == SymbolKind.Nonterminal) Enter(root);
            while (path.Count > 0) Continue(path[path.Count - 1]);
        }

        void Enter(SymbolDraft symbol)
        {
            path.Add(new Visit(symbol, StepsFrom(symbol, nullable).GetEnumerator()));
            depth[symbol.Id] = path.Count;
        }

        void Continue(Visit visit)
        {
            if (!visit.Steps.MoveNext())
            {
                depth[visit.Symbol.Id] = Finished;
                path.RemoveAt(path.Count - 1);
                return;
            }

            SymbolDraft target = visit.Steps.Current.Target;
            if (depth[target.Id] == 0) Enter(target);
            else if (depth[target.Id] != Finished && !reported[target.Id]) Report(depth[target.Id] - 1);
        }

        void Report(int first)
        {
            (SymbolDraft symbol, IEnumerator<Step> steps) = path[first];
            reported[symbol.Id] = true;
            int count = path.Count - first;
            IEnumerable<string> names = path.GetRange(first, Math.Min(count, MaxNamesShown)).Select(visit => visit.Symbol.Name);
            if (count > MaxNamesShown) names = names.Append("...");
            string cycle = string.Join(" -> ", names.Append(symbol.Name));
            diagnostics.Report(
                Codes.CyclicGrammar,
                steps.Current.Rule.Span,
                $"The grammar is cyclic: {symbol.Quoted} derives just itself ({cycle}), "
                + "so it is ambiguous and a parser can loop.",
                "Remove one of these rules, or make it consume a token.");
        }
    }

    private static IEnumerable<Step> StepsFrom(SymbolDraft symbol, bool[] nullable)
    {
        foreach (RuleDraft rule in symbol.Rules)
        {
            int notNullable = 0;
            foreach (SymbolDraft part in rule.Right) notNullable += nullable[part.Id] ? 0 : 1;
            if (notNullable > 1 || !rule.IsUseful) continue;
            foreach (SymbolDraft part in rule.Right)
            {
                bool restIsNullable = notNullable == 0 || !nullable[part.Id];
                if (part.Kind == SymbolKind.Nonterminal && restIsNullable) yield return new Step(rule, part);
            }
        }
    }

    private sealed record Step(RuleDraft Rule, SymbolDraft Target);

    private sealed record Visit(SymbolDraft Symbol, IEnumerator<Step> Steps);
}

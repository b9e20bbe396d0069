using ParserBuild.Core.Algorithms.Ll;
using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Transforms;
using static System.FormattableString;

namespace ParserBuild.Core.Output.Reports.Dot;

/// <summary>The <c>.dot</c> file. An action that loses a conflict stands in brackets, as in the listing.</summary>
internal static class DotReport
{
    /// <summary>A node for each state, and an edge for each transition, dashed on a nonterminal.</summary>
    public static void Write(TextWriter writer, ParseTable table, CancellationToken cancel)
    {
        Grammar grammar = table.Grammar;
        var graph = new DotWriter(writer, grammar, cancel);
        foreach (ParseState state in table.States)
        {
            graph.Node(state.Index, Describe(state, grammar), hasConflict: state.Conflicts.Length > 0);
            foreach (Transition move in state.Shifts.Concat(state.Gotos))
            {
                Symbol symbol = grammar.Symbols[move.Symbol];
                graph.Edge(state.Index, move.Target, symbol.Name, isDashed: !symbol.IsTerminal);
            }
        }

        graph.Finish();
    }

    /// <summary>A node for each row, and an edge to each row that it calls.</summary>
    public static void Write(TextWriter writer, LlTable table, CancellationToken cancel)
    {
        var graph = new DotWriter(writer, table.Grammar.Source, cancel);
        ILookup<LlNonterminal, LlConflict> conflicts = table.Conflicts.ToLookup(conflict => conflict.Productions[0].Left);
        foreach (LlNonterminal row in table.Grammar.Nonterminals)
        {
            graph.Node(row.Index, Describe(row, table, conflicts[row]), hasConflict: conflicts.Contains(row));
            IEnumerable<LlNonterminal> callees = row.Productions.SelectMany(production => production.Calls).Distinct();
            foreach (LlNonterminal callee in callees) graph.Edge(row.Index, callee.Index, label: null, isDashed: false);
        }

        graph.Finish();
    }

    private static IEnumerable<string> Describe(ParseState state, Grammar grammar)
    {
        yield return Invariant($"State {state.Index}");
        foreach (Item item in state.Kernel) yield return Invariant($"  {item.Rule.Index} {item}");
        foreach ((Rule rule, TerminalSet lookaheads, TerminalSet wins) in state.Reductions)
        {
            string action = rule.Index == 0 ? "accept" : Invariant($"reduce {rule.Index} ({rule.Left.Name})");
            if (rule == state.DefaultReduction) yield return rule.Index == 0 ? action : $"{action} by default";
            else if (!wins.IsEmpty) yield return $"{action} on {Names(wins, grammar)}";
            if (lookaheads.Except(wins) is { IsEmpty: false } lost) yield return $"[{action} on {Names(lost, grammar)}]";
        }

        if (!state.Errors.IsEmpty) yield return $"error on {Names(state.Errors, grammar)}";
    }

    private static IEnumerable<string> Describe(LlNonterminal row, LlTable table, IEnumerable<LlConflict> conflicts)
    {
        Grammar grammar = table.Grammar.Source;
        foreach (Production production in row.Productions)
        {
            yield return production.ToString();
            if (table.Lookaheads(production) is { IsEmpty: false } wins) yield return $"  on {Names(wins, grammar)}";
            LlConflict[] lost = [.. conflicts.Where(conflict => Array.IndexOf(conflict.Productions, production) > 0)];
            if (lost.Length > 0) yield return $"  [on {Wording.List(lost.Select(conflict => conflict.Terminal))}]";
        }

        if (table.Errors(row) is { IsEmpty: false } errors) yield return $"error on {Names(errors, grammar)}";
    }

    private static string Names(SymbolSet symbols, Grammar grammar) =>
        Wording.List(symbols.Select(symbol => grammar.Symbols[symbol]));
}

using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Ll;

/// <summary>What becomes of a rule that is complete where a terminal could be shifted. Among several rules, the highest counts.</summary>
internal enum Ruling
{
    /// <summary>The rule is not reduced.</summary>
    Shift,

    /// <summary>Precedence has no say, and the conflict stands.</summary>
    Open,
    Reduce,
    Error,
}

/// <summary>
/// What precedence decides in the LALR(1) table, by rule and terminal. The rewrites read the table's decisions and not the
/// declarations, so that they follow it even where the declarations alone would suggest something else.
/// </summary>
internal sealed class Rulings
{
    private readonly Dictionary<(Rule, int), Ruling> _rulings = [];

    private Rulings(ParseTable table) => Table = table;

    public ParseTable Table { get; }

    /// <summary>The terminals on which precedence decides anything.</summary>
    public TerminalSet Terminals { get; } = new();

    public Ruling this[Rule rule, int terminal] => _rulings.TryGetValue((rule, terminal), out Ruling ruling) ? ruling : Ruling.Shift;

    public static bool AreDeclared(Grammar grammar) => grammar.Terminals.Any(terminal => terminal.Precedence.IsDeclared);

    /// <summary>Null, with an error, if it is too large.</summary>
    public static ParseTable? LalrTable(Grammar grammar, DiagnosticBag diagnostics, CancellationToken cancel) =>
        Lr0Builder.Build(grammar, diagnostics, cancel) is { } automaton
            ? Construction.Build(automaton, new GrammarSets(grammar, cancel), Algorithm.Lalr, diagnostics, cancel)?.Table
            : null;

    /// <summary>Null, with an error, if the table is too large or a ruling depends on the state.</summary>
    public static Rulings? Of(Grammar grammar, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        if (LalrTable(grammar, diagnostics, cancel) is not { } table) return null;
        var rulings = new Rulings(table);
        foreach (Resolution resolution in table.States.SelectMany(state => state.Resolutions)) rulings.Terminals.Add(resolution.Terminal.Index);
        foreach ((Rule rule, int terminal, Ruling ruling) in table.States.SelectMany(rulings.In))
        {
            cancel.ThrowIfCancellationRequested();
            if (!rulings._rulings.TryGetValue((rule, terminal), out Ruling earlier)) earlier = ruling;
            rulings._rulings[(rule, terminal)] = Max(earlier, ruling);
            if (earlier == ruling || Max(earlier, ruling) == Ruling.Open) continue;
            Refuse(diagnostics, grammar, rule, grammar.Symbols[terminal], "the outcome depends on what came before the rule");
            return null;
        }

        return rulings;
    }

    public static Ruling Max(Ruling one, Ruling other) => one > other ? one : other;

    public static void Refuse(DiagnosticBag diagnostics, Grammar grammar, Rule rule, Symbol terminal, string reason) => diagnostics.Report(
        Codes.PrecedenceStays,
        rule.Span,
        $"The precedence between the rule {Wording.Cite(rule, grammar)} and {terminal.Name} cannot be turned into rules: {reason}.",
        "Write these rules so that they need no precedence, or keep it and use the algorithm lalr.");

    private IEnumerable<(Rule, int, Ruling)> In(ParseState state)
    {
        if (state.Reductions.Length == 0) yield break;
        var outcomes = state.Resolutions.ToDictionary(resolution => (resolution.Rule, resolution.Terminal.Index), resolution => resolution.Outcome);
        IEnumerable<int> shifted = state.Shifts.Select(shift => shift.Symbol).Union(state.Resolutions.Select(resolution => resolution.Terminal.Index));
        foreach (int terminal in shifted.Where(Terminals.Contains))
        {
            foreach (Reduction reduction in state.Reductions)
            {
                yield return (reduction.Rule, terminal, outcomes.TryGetValue((reduction.Rule, terminal), out ActionKind outcome)
                    ? outcome switch { ActionKind.Shift => Ruling.Shift, ActionKind.Reduce => Ruling.Reduce, _ => Ruling.Error }
                    : reduction.Lookaheads.Contains(terminal) ? Ruling.Open : Ruling.Shift);
            }
        }
    }
}

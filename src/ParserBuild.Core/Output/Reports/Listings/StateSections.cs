using System.Runtime.CompilerServices;
using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Reports.Listings;

/// <summary>The states of the listing, in Bison's order and wording.</summary>
internal sealed class StateSections(ReportBuffer text, ParseTable table)
{
    private const string Default = "$default";

    private readonly string[] _names = Array.ConvertAll(table.Grammar.Symbols, symbol => symbol.Name);

    public void Write()
    {
        foreach (ParseState state in table.States)
        {
            WriteKernel(state);
            WriteActions(state);
        }
    }

    public void WriteKernel(ParseState state)
    {
        text.Add("\n\nState ").Add(state.Index).Add("\n\n");
        Symbol? previous = null;
        foreach (Item item in state.Kernel)
        {
            RuleLines.Write(text, item.Rule, previous, item.Dot);
            previous = item.Rule.Left;
        }
    }

    public void WriteActions(ParseState state)
    {
        WriteTransitions(state.Shifts, "shift, and go to state ");
        WriteErrors(state);
        WriteReductions(state);
        WriteTransitions(state.Gotos, "go to state ");
        if (state.Resolutions.Length > 0) text.Add("\n");
        foreach (Resolution resolution in state.Resolutions) WriteResolution(resolution);
    }

    [MethodImpl(Jit.Optimize)]
    private void WriteTransitions(Transition[] transitions, string action)
    {
        if (transitions.Length == 0) return;
        int width = 0;
        foreach (Transition transition in transitions) width = Math.Max(width, _names[transition.Symbol].Length);
        text.Add("\n");
        foreach (Transition transition in transitions)
        {
            StartLine(_names[transition.Symbol], width).Add(action).Add(transition.Target).Add("\n");
        }
    }

    // The errors come in the order in which they were decided. With several rules, that is not the terminals' order.
    private void WriteErrors(ParseState state)
    {
        if (state.Errors.IsEmpty) return;
        int width = Width(state.Errors);
        text.Add("\n");
        foreach (Resolution resolution in state.Resolutions)
        {
            if (resolution.Outcome != ActionKind.Error) continue;
            StartLine(resolution.Terminal.Name, width).Add("error (nonassociative)\n");
        }
    }

    private void WriteReductions(ParseState state)
    {
        // The default reduction gets a line of its own only for a terminal on which some reduction loses.
        var shown = new TerminalSet();
        foreach (Reduction reduction in state.Reductions)
        {
            bool isDefault = reduction.Rule == state.ListedDefault;
            shown.UnionWith(isDefault ? reduction.Lookaheads.Except(reduction.Wins) : reduction.Lookaheads);
        }

        if (shown.IsEmpty && state.ListedDefault is null) return;
        int width = Math.Max(Width(shown), state.ListedDefault is null ? 0 : Default.Length);
        text.Add("\n");
        foreach (int terminal in shown)
        {
            foreach (Reduction reduction in state.Reductions)
            {
                if (!reduction.Lookaheads.Contains(terminal)) continue;
                WriteReduction(_names[terminal], width, reduction.Rule, reduction.Wins.Contains(terminal));
            }
        }

        if (state.ListedDefault is { } rule) WriteReduction(Default, width, rule, wins: true);
    }

    private void WriteReduction(string terminal, int width, Rule rule, bool wins)
    {
        StartLine(terminal, width).Add(wins ? "" : "[");
        if (rule.Index == 0) text.Add("accept");
        else text.Add("reduce using rule ").Add(rule.Index).Add(" (").Add(rule.Left.Name).Add(")");
        text.Add(wins ? "\n" : "]\n");
    }

    private void WriteResolution(Resolution resolution)
    {
        (Rule rule, Symbol terminal, ActionKind outcome) = resolution;
        bool isTie = rule.Precedence.Level == terminal.Precedence.Level;
        string ruleLevel = rule.PrecedenceSymbol!.Name;
        string decision = outcome switch
        {
            ActionKind.Shift => isTie ? $"shift (%right {terminal.Name})" : $"shift ({ruleLevel} < {terminal.Name})",
            ActionKind.Reduce => isTie ? $"reduce (%left {terminal.Name})" : $"reduce ({terminal.Name} < {ruleLevel})",
            _ => $"an error (%nonassoc {terminal.Name})",
        };
        text.Add("    Conflict between rule ").Add(rule.Index);
        text.Add(terminal.IsTerminal ? " and token " : " and nonterminal ").Add(terminal.Name);
        text.Add(" resolved as ").Add(decision).Add(".\n");
    }

    private int Width(TerminalSet terminals)
    {
        int width = 0;
        foreach (int terminal in terminals) width = Math.Max(width, _names[terminal].Length);
        return width;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReportBuffer StartLine(string name, int width) => text.Add("    ").Add(name).Pad(width - name.Length + 2);
}

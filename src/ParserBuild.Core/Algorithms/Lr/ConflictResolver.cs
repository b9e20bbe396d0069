using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Lr;

/// <summary>Gives each terminal one action in a state: by precedence, and failing that by yacc's defaults.</summary>
internal static class ConflictResolver
{
    /// <param name="lookaheads">
    /// A set for each reduction, unless the state reduces blindly. They are not changed.
    /// </param>
    public static ParseState Resolve(Grammar grammar, LrState state, TerminalSet[] lookaheads, DefaultReductions defaults)
    {
        var none = new TerminalSet();
        bool isBlind = state.ReducesBlindly(defaults);
        var plain = new ParseState
        {
            Index = state.Index,
            Origin = state.Core,
            Kernel = state.Kernel,
            Shifts = state.Shifts,
            Gotos = state.Gotos,
            Reductions = isBlind ? [new Reduction(state.Reductions[0], none, none)] : [],
            Errors = none,
            ListedDefault = isBlind ? state.Reductions[0] : null,
        };
        return isBlind || state.Reductions.Length == 0 ? plain : Decide(grammar, state, lookaheads, defaults, plain);
    }

    private static ParseState Decide(
        Grammar grammar, LrState state, TerminalSet[] lookaheads, DefaultReductions defaults, ParseState plain)
    {
        TerminalSet shifted = state.Shifted.Copy();
        var errors = new TerminalSet();
        TerminalSet[] remaining = Array.ConvertAll(lookaheads, set => set.Copy());
        List<Resolution> resolutions = [];
        for (int i = 0; i < remaining.Length; i++)
        {
            Rule rule = state.Reductions[i];
            if (!rule.Precedence.IsDeclared) continue;

            // A shift that an earlier rule removed is no longer there to compete with this one.
            foreach (int terminal in remaining[i].Intersect(shifted))
            {
                Symbol symbol = grammar.Symbols[terminal];
                if (Compare(rule.Precedence, symbol.Precedence) is not { } outcome) continue;
                resolutions.Add(new Resolution(rule, symbol, outcome).ApplyTo(shifted, remaining[i], errors));
            }
        }

        Reduction[] reductions = Award(grammar, state.Reductions, remaining, shifted, errors, out Conflict[] conflicts);

        // A state that shifts "error" must see the error itself, not reduce first and lose the chance to recover.
        bool mayDefault = defaults == DefaultReductions.Most && !shifted.Contains(grammar.Error.Index);
        return plain with
        {
            Shifts = resolutions.Count == 0 ? state.Shifts : Keep(state.Shifts, shifted),
            Reductions = reductions,
            Errors = errors,
            ListedDefault = mayDefault ? MostFrequent(reductions) : null,
            Conflicts = conflicts,
            Resolutions = [.. resolutions],
        };
    }

    /// <summary>
    /// Applies yacc's defaults to what precedence left: a shift or an error wins, or else the first rule.
    /// </summary>
    public static Reduction[] Award(
        Grammar grammar, Rule[] rules, TerminalSet[] lookaheads, TerminalSet shifted, TerminalSet errors, out Conflict[] conflicts)
    {
        TerminalSet taken = shifted.Copy();
        taken.UnionWith(errors);
        var contested = new TerminalSet();
        var reductions = new Reduction[rules.Length];
        for (int i = 0; i < rules.Length; i++)
        {
            reductions[i] = new Reduction(rules[i], lookaheads[i], lookaheads[i].Except(taken));
            contested.UnionWith(lookaheads[i].Intersect(taken));
            taken.UnionWith(lookaheads[i]);
        }

        conflicts = FindConflicts(grammar, contested, shifted, reductions);
        return reductions;
    }

    /// <summary>The action that precedence chooses between a rule and a shift; null if it does not decide.</summary>
    public static ActionKind? Compare(Precedence rule, Precedence terminal)
    {
        if (!rule.IsDeclared || !terminal.IsDeclared) return null;
        if (rule.Level != terminal.Level) return rule.Level > terminal.Level ? ActionKind.Reduce : ActionKind.Shift;
        return terminal.Associativity switch
        {
            Associativity.Left => ActionKind.Reduce,
            Associativity.Right => ActionKind.Shift,
            Associativity.NonAssociative => ActionKind.Error,
            _ => null,
        };
    }

    private static Transition[] Keep(Transition[] shifts, TerminalSet terminals)
    {
        var kept = new Transition[terminals.Count];
        int count = 0;
        foreach (Transition shift in shifts)
        {
            if (terminals.Contains(shift.Symbol)) kept[count++] = shift;
        }

        return kept;
    }

    private static Rule? MostFrequent(Reduction[] reductions)
    {
        Rule? best = null;
        int most = 0;
        foreach (Reduction reduction in reductions)
        {
            int wins = reduction.Wins.Count;
            if (wins > most) (best, most) = (reduction.Rule, wins);
        }

        return best;
    }

    private static Conflict[] FindConflicts(
        Grammar grammar, TerminalSet contested, TerminalSet shifted, Reduction[] reductions)
    {
        List<Conflict> conflicts = [];
        foreach (int terminal in contested)
        {
            Reduction[] competing = Array.FindAll(reductions, reduction => reduction.Lookaheads.Contains(terminal));
            Rule[] rules = Array.ConvertAll(competing, reduction => reduction.Rule);
            bool hasShift = shifted.Contains(terminal);

            // One reduction that loses to a %nonassoc error is no conflict.
            if (rules.Length > 1 || hasShift) conflicts.Add(new Conflict(grammar.Symbols[terminal], hasShift, rules));
        }

        return [.. conflicts];
    }
}

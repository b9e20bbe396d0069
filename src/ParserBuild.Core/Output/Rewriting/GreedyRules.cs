using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Algorithms.Lr.Decisions;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Transforms;

namespace ParserBuild.Core.Output.Rewriting;

/// <summary>
/// The rules that end as late as they can, such as <c>"if" c stmt</c> before an else, or <c>"not" e</c> before a
/// stronger operator.
/// </summary>
/// <remarks>
/// Exact levels need each phrase twice, with and without such a rule at its end: the textbook's matched and unmatched
/// statements (Mogensen, "Syntax Analysis", section 2.4). The two begin alike to any depth, so they cannot be factored.
/// The other way is to leave the levels ambiguous, and to mark the end of each greedy rule with <c>%prec SHORTER</c>.
/// After factoring, <see cref="Settle"/> resolves the conflicts in favour of reading on:
/// <code>
/// %right 'i' 'e'                            %precedence SHORTER
/// %%                                  =>    %precedence 'e'
/// s: 'x' | 'i' s | 'i' s 'e' s ;            %%
///                                           s:      'x' | 'i' s s_rest ;
///                                           s_rest: %empty %prec SHORTER | 'e' s ;
/// </code>
/// </remarks>
internal sealed class GreedyRules(RuleSet rules, string precedenceName, string? obstacle)
{
    public RuleSet Rules => rules;

    /// <summary><c>SHORTER</c>, with a number if the grammar already has that name.</summary>
    public string PrecedenceName => precedenceName;

    /// <summary>
    /// Words for a message, if a <c>%nonassoc</c> operator binds tighter than one of the rules. Reading on cannot make
    /// that operator an error, so its phrases are needed twice after all.
    /// </summary>
    public string? Obstacle => obstacle;

    /// <summary>Returns null if the grammar has no greedy rule.</summary>
    public static GreedyRules? Find(GrammarText source, LalrDecisions lalr, CancellationToken cancel)
    {
        HashSet<Rule?> leftRecursive = FindLeftRecursiveRules(source.Grammar, cancel);
        HashSet<Symbol> notAlwaysShifted = TerminalsWhere(outcome => outcome != ActionKind.Shift);
        HashSet<Symbol> nonAssociative = TerminalsWhere(outcome => outcome == ActionKind.Error);
        var rules = new RuleSet();
        string? obstacle = null;
        foreach (ParseState state in lalr.Table.States)
        {
            bool shiftsOnlyOperators = state.Kernel.All(item => item.Next is null || leftRecursive.Contains(item.Rule));
            foreach ((Rule rule, Symbol terminal, ActionKind outcome) in state.Resolutions)
            {
                if (outcome != ActionKind.Shift || !source.IsPlain(rule.Left) || leftRecursive.Contains(rule)) continue;

                // An operator to which every rule yields is simply the highest level.
                bool isHighestLevel = shiftsOnlyOperators && !notAlwaysShifted.Contains(terminal);
                if (isHighestLevel && rule.Right.Length > 0) continue;

                rules.Add(rule.Index);
                if (!nonAssociative.Contains(terminal)) continue;
                obstacle ??= $"{terminal.Name} is %nonassoc and binds tighter than {Wording.Cite(rule, source.Grammar)}";
            }
        }

        return rules.IsEmpty ? null : new GreedyRules(rules, new FreshNames(source.Grammar).Take("SHORTER"), obstacle);

        HashSet<Symbol> TerminalsWhere(Predicate<ActionKind> hasOutcome) =>
            [.. from resolution in lalr.Resolutions where hasOutcome(resolution.Outcome) select resolution.Terminal];
    }

    /// <summary>
    /// Puts the <c>%prec</c> on each alternative whose conflicts all come from greedy rules, and takes it off the
    /// others. Returns null after an error.
    /// </summary>
    public TextEdits? Settle(GrammarText rewritten, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        if (LalrTable.Build(rewritten.Grammar, diagnostics, cancel) is not { } table) return null;
        Dictionary<Symbol, TerminalSet> follow = FollowWithoutGreedyEnds(rewritten.Grammar, cancel);
        ILookup<SourceSpan, Conflict> conflictsAt = table.Conflicts
            .Where(conflict => conflict is { HasShift: true, Rules.Length: 1 })
            .ToLookup(conflict => conflict.Rules[0].Span);

        var edits = new TextEdits(rewritten.File);
        var shifted = new TerminalSet();
        foreach (Alternative alternative in rewritten.TopLevelAlternatives)
        {
            GrammarText.RemovePrec(alternative, edits);
            Conflict[] conflicts = [.. conflictsAt[alternative.Span]];
            if (conflicts.Length == 0 || !conflicts.All(ComesFromGreedyRule)) continue;
            foreach (Conflict conflict in conflicts) shifted.Add(conflict.Terminal.Index);
            AddPrec(rewritten, alternative, edits);
        }

        Declare(rewritten, shifted, edits);
        return edits;

        // If the token can follow the rule without a greedy rule ending in between, a sentence may need the reduction.
        bool ComesFromGreedyRule(Conflict conflict) =>
            EndsGreedyRule(conflict.Rules[0]) || !follow[conflict.Rules[0].Left].Contains(conflict.Terminal.Index);
    }

    private static HashSet<Rule?> FindLeftRecursiveRules(Grammar source, CancellationToken cancel)
    {
        var grammar = LlGrammar.Of(source);
        var corners = new LeftCorners(grammar, cancel);
        return [.. grammar.Productions.Where(corners.IsLeftRecursive).Select(production => production.FindRule())];
    }

    private bool EndsGreedyRule(Rule rewritten) => rewritten.PrecedenceSymbol?.Name == precedenceName;

    /// <summary>FOLLOW, where nothing is passed on through the end of a greedy rule: a marker there stops it.</summary>
    private Dictionary<Symbol, TerminalSet> FollowWithoutGreedyEnds(Grammar rewritten, CancellationToken cancel)
    {
        var grammar = LlGrammar.Of(rewritten, rewritten.Rules, hasMarker: EndsGreedyRule);
        var sets = new LlSets(grammar, cancel, markersAreTerminals: true);
        return grammar.Nonterminals.ToDictionary(nonterminal => nonterminal.Origin, sets.Follow);
    }

    private void AddPrec(GrammarText rewritten, Alternative alternative, TextEdits edits)
    {
        string prec = $"%prec {precedenceName}";
        if (GrammarText.FinalAction(alternative) is { } action)
        {
            edits.Replace(action.Span, $"{prec} {action.Span.Text}");
        }
        else
        {
            edits.Replace(alternative.Span, $"{rewritten.Print(alternative, keepsPrecedence: false)} {prec}");
        }
    }

    /// <summary>
    /// Declares the shifted tokens above <see cref="PrecedenceName"/>, or removes it if there are none.
    /// </summary>
    private void Declare(GrammarText rewritten, TerminalSet shifted, TextEdits edits)
    {
        SymbolDeclaration declaration =
            rewritten.Written.Declarations.First(found => found.Symbols is [var only] && only.Name.Text == precedenceName);
        SourceSpan line = declaration.Directive.Span.To(declaration.Symbols[0].Name.Span);
        string[] lines =
        [
            $"// A rule with %prec {precedenceName} does not end where one of these tokens can continue it.",
            line.Text,
            $"%precedence {string.Join(" ", shifted.Select(terminal => rewritten.Grammar.Symbols[terminal].Name))}",
        ];
        if (shifted.IsEmpty) edits.Remove(line);
        else edits.Replace(line, string.Join(rewritten.File.NewLine, lines));
    }
}

using ParserBuild.Core.Algorithms.Ll;
using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Rewriting;

/// <summary>
/// Rules that end as late as they can: <c>"if" c stmt</c> before an else, or <c>"not" e</c> before a stronger operator. Exact levels
/// need each phrase twice, with and without such a rule at its end. The two begin alike to any depth, so they cannot be factored.
/// The other way is to leave the ambiguity in the levels, and to settle it after factoring with one precedence that says "read on".
/// Until then, <c>%prec</c> and <see cref="Name"/> mark where each of these rules ends.
/// </summary>
internal sealed class GreedyRules(RuleSet rules, string name)
{
    public string Name => name;

    /// <summary>Names a <c>%nonassoc</c> operator inside one of the rules. Reading on cannot make that an error, so its phrases are needed twice after all.</summary>
    public string? Obstacle { get; private init; }

    /// <summary>Null if there are none.</summary>
    public static GreedyRules? In(GrammarText source, Rulings rulings, CancellationToken cancel)
    {
        var grammar = LlGrammar.Of(source.Grammar, source.Grammar.Rules);
        var corners = new LeftCorners(grammar, new LlSets(grammar, cancel), cancel);
        HashSet<Rule?> operators = [.. grammar.Productions.Where(production => corners.LastRecursion(production) >= 0).Select(production => production.FindRule())];
        ParseState[] states = rulings.Table.States;
        ILookup<Symbol, ActionKind> outcomes = states.SelectMany(state => state.Resolutions).Select(found => (found.Terminal, found.Outcome)).Distinct()
            .ToLookup(found => found.Terminal, found => found.Outcome);

        var rules = new RuleSet();
        string? obstacle = null;
        foreach ((ParseState state, (Rule rule, Symbol terminal, ActionKind outcome)) in states.SelectMany(state => state.Resolutions, (state, found) => (state, found)))
        {
            if (outcome != ActionKind.Shift || !source.IsPlain(rule.Left) || operators.Contains(rule)) continue;

            // An operator that every rule yields to is simply the highest level.
            if (outcomes[terminal].Count() == 1 && state.Kernel.All(item => item.Next is null || operators.Contains(item.Rule)) && rule.Right.Length > 0) continue;
            rules.Add(rule.Index);
            if (outcomes[terminal].Contains(ActionKind.Error)) obstacle ??= $"{terminal.Name} is %nonassoc and binds tighter than {Wording.Cite(rule, source.Grammar)}";
        }

        return rules.IsEmpty ? null : new GreedyRules(rules, new FreshNames(source.Grammar).Take("SHORTER")) { Obstacle = obstacle };
    }

    public bool Contains(Rule rule) => rules.Contains(rule.Index);

    /// <summary>Gives the precedence to each alternative whose conflicts come from these rules, and takes it from the others. Null after an error.</summary>
    public TextEdits? Settle(GrammarText rewritten, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        if (Rulings.LalrTable(rewritten.Grammar, diagnostics, cancel) is not { } table) return null;

        // A marker stops FOLLOW. A token that follows a rule in spite of that may be needed there, so that conflict is real.
        var grammar = LlGrammar.Of(rewritten.Grammar, rewritten.Grammar.Rules, IsEnd);
        var sets = new LlSets(grammar, cancel, seesMarkers: true);
        var follows = grammar.Nonterminals.ToDictionary(nonterminal => nonterminal.Origin, sets.Follow);
        ILookup<SourceSpan, Conflict> conflicts = table.Conflicts.Where(conflict => conflict is { HasShift: true, Rules.Length: 1 }).ToLookup(conflict => conflict.Rules[0].Span);

        var edits = new TextEdits(rewritten.File);
        var terminals = new TerminalSet();
        foreach (Alternative alternative in rewritten.Written.Rules.SelectMany(rule => rule.Alternatives))
        {
            GrammarText.RemovePrec(alternative, edits);
            if (!conflicts.Contains(alternative.Span) || !conflicts[alternative.Span].All(IsSettled)) continue;
            foreach (Conflict conflict in conflicts[alternative.Span]) terminals.Add(conflict.Terminal.Index);
            if (GrammarText.FinalAction(alternative) is { } action) edits.Replace(action.Span, $"%prec {name} {rewritten.File.TextOf(action.Span)}");
            else edits.Replace(alternative.Span, $"{rewritten.Print(alternative, keepsPrecedence: false)} %prec {name}");
        }

        SymbolDeclaration own = rewritten.Written.Declarations.First(found => found.Symbols is [var only] && only.Name.Text == name);
        SourceSpan line = own.Directive.Span.To(own.Symbols[0].Name.Span);
        string[] lines =
        [
            $"// A rule with %prec {name} does not end where one of these tokens can continue it.",
            rewritten.File.TextOf(line),
            $"%precedence {string.Join(" ", terminals.Select(terminal => rewritten.Grammar.Symbols[terminal].Name))}",
        ];
        if (terminals.IsEmpty) edits.Remove(line);
        else edits.Replace(line, string.Join(rewritten.File.NewLine, lines));
        return edits;

        bool IsEnd(Rule rule) => rule.PrecedenceSymbol?.Name == name;

        bool IsSettled(Conflict conflict) => IsEnd(conflict.Rules[0]) || !follows[conflict.Rules[0].Left].Contains(conflict.Terminal.Index);
    }
}

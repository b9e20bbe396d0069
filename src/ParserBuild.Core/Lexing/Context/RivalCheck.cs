using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Lexing.Context;

/// <summary>
/// Under <c>lex.context parser</c>, warns of a rule that loses wherever the parser can take its token, and of two regexes that
/// tie at some place.
/// </summary>
internal sealed class RivalCheck(Grammar grammar, Dfa lexer, DiagnosticBag diagnostics)
{
    /// <param name="findContexts">
    /// Given some terminals, each set of them that the parser can take at one place. Null if that is too much work.
    /// </param>
    public void Run(Func<TerminalSet, List<TerminalSet>?> findContexts, CancellationToken cancel)
    {
        List<Rivalry> rivalries = [.. lexer.Rivalries.Where(rivalry => rivalry.Choices.Any(IsInDoubt) || Ties(rivalry).Any())];
        if (rivalries.Count == 0) return;

        TerminalSet rivals = [];
        foreach (Symbol token in rivalries.SelectMany(rivalry => rivalry.Choices).SelectMany(TerminalsOf)) rivals.Add(token.Index);
        if (findContexts(rivals) is not { } contexts) return;

        HashSet<TokenRule> winners = [];
        foreach (Rivalry rivalry in rivalries)
        {
            cancel.ThrowIfCancellationRequested();
            winners.UnionWith(contexts.SelectMany(context => WinnersIn(rivalry, context)));
        }

        HashSet<TokenRule> losers = ReportLosers(rivalries, winners, contexts);
        ReportTies(rivalries, losers, contexts);
    }

    /// <summary>A rule with a lookahead is meant to overlap the one after it, and so makes no tie.</summary>
    private static IEnumerable<(Choice First, Choice Second)> Ties(Rivalry rivalry)
    {
        Choice[] regexes = Array.FindAll(rivalry.Choices, choice => !choice.Rule.IsLiteral && choice.Token is not null);
        return regexes.SelectMany((first, i) => first.HasCondition ? [] : regexes.Skip(i + 1).Select(second => (first, second)));
    }

    private bool IsInDoubt(Choice choice) => !lexer.Leaders.Contains(choice.Rule);

    private IEnumerable<Symbol> TerminalsOf(Choice choice)
    {
        if (choice.Token is not { } token) return [];
        return grammar.Fallbacks.TryGetValue(token, out Symbol? fallback) ? [token, fallback] : [token];
    }

    private bool Competes(Choice choice, TerminalSet context) =>
        !choice.AsksParser || TerminalsOf(choice).Any(token => context.Contains(token.Index));

    /// <summary>The rules that win for some text after the example.</summary>
    private IEnumerable<TokenRule> WinnersIn(Rivalry rivalry, TerminalSet context)
    {
        foreach (Choice choice in rivalry.Choices.Where(choice => Competes(choice, context)))
        {
            yield return choice.Rule;
            if (!choice.HasCondition) yield break;
        }
    }

    private HashSet<TokenRule> ReportLosers(List<Rivalry> rivalries, HashSet<TokenRule> winners, List<TerminalSet> contexts)
    {
        HashSet<TokenRule> losers = [];
        foreach (Rivalry rivalry in rivalries)
        {
            foreach (Choice loser in rivalry.Choices.Where(choice => IsInDoubt(choice) && !winners.Contains(choice.Rule)))
            {
                if (!losers.Add(loser.Rule)) continue;
                TerminalSet? place = contexts.Find(context => Competes(loser, context));
                TokenRule winner = place is null ? rivalry.Choices[0].Rule : WinnersIn(rivalry, place).Last();
                ShadowedRuleCheck.Report(loser.Rule, winner, rivalry.Example, diagnostics, isInContext: place is not null);
            }
        }

        return losers;
    }

    private void ReportTies(List<Rivalry> rivalries, HashSet<TokenRule> losers, List<TerminalSet> contexts)
    {
        HashSet<(Symbol?, Symbol?)> reported = [];
        foreach (Rivalry rivalry in rivalries)
        {
            foreach ((Choice first, Choice second) in Ties(rivalry).Where(tie => !losers.Contains(tie.Second.Rule)))
            {
                bool tie = contexts.Exists(context => Competes(second, context) && WinnersIn(rivalry, context).Contains(first.Rule));
                if (!tie || !reported.Add((first.Token, second.Token))) continue;
                diagnostics.Report(
                    Codes.TokensTie,
                    second.Rule.Span,
                    $"{first.Rule.Name} and {second.Rule.Name} both match {ShadowedRuleCheck.Quote(rivalry.Example)}, "
                        + $"and at some place the parser can take either. It gets {first.Rule.Name}, which is declared first.",
                    "Narrow one regex, perhaps with a lookahead. If this is meant, turn the warning off.");
            }
        }
    }
}

using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lexing.Context;
using ParserBuild.Core.Lexing.Delimiting;
using ParserBuild.Core.Patterns;
using ParserBuild.Core.Patterns.Automata;
using ParserBuild.Format;
using static System.FormattableString;

namespace ParserBuild.Core.Lexing;

/// <summary>Compiles the token rules to a minimal DFA.</summary>
/// <param name="fallbacks">For each soft keyword, the token that it is where it cannot stand.</param>
internal sealed class LexerBuilder(IReadOnlyDictionary<Symbol, Symbol> fallbacks, DiagnosticBag diagnostics, CancellationToken cancel)
{
    private const int MaxNodes = 1_000_000;

    /// <summary>Builds the automaton. Returns null, after an error, if it is too large.</summary>
    public Dfa? Build(Lexicon lexicon)
    {
        if (lexicon.Rules.Sum(SizeOf) > MaxNodes)
        {
            ReportTooManyNodes(lexicon.Rules.OrderByDescending(SizeOf).First());
            return null;
        }

        if (BuildSubsets(lexicon) is not var (dfa, subsets)) return null;
        if (lexicon.Context is null) return Finish(lexicon, dfa, subsets, keywords: null);

        // The first automaton only shows which literals are keywords.
        var keywords = new Keywords(lexicon, dfa, subsets, fallbacks.ContainsKey, cancel);
        if (BuildSubsets(keywords.Lexicon) is not var (finalDfa, finalSubsets)) return null;
        return Finish(keywords.Lexicon, finalDfa, finalSubsets, keywords);
    }

    private static long SizeOf(TokenRule rule) => rule.Pattern.Size + (rule.Effect.Delimiters?.Closer.Size ?? 0);

    private static IEnumerable<Pattern> ClosersOf(Lexicon lexicon) =>
        lexicon.Rules.Select(rule => rule.Effect.Delimiters?.Closer).OfType<Pattern>();

    /// <summary>The closers follow the rules in the NFA, and compete in no mode.</summary>
    private static Dictionary<Delimiters, DelimiterProgram> CompileDelimiters(Lexicon lexicon, SubsetBuilder subsets)
    {
        Dictionary<Delimiters, DelimiterProgram> programs = [];
        List<NfaState> starts = subsets.Nfa.Starts;
        for (int rule = 0, closer = lexicon.Rules.Count; rule < lexicon.Rules.Count; rule++)
        {
            if (lexicon.Rules[rule].Effect.Delimiters is not { } delimiters) continue;
            programs[delimiters] = DelimiterProgram.Of(starts[rule], starts[closer++], delimiters.Groups, subsets.Conditions);
        }

        return programs;
    }

    /// <summary>One for each list of several choices, with the shortest text that it is for.</summary>
    private static List<Rivalry> FindRivalries(Choice[][] choices, SubsetBuilder subsets)
    {
        var seen = new HashSet<Choice[]>(ChoicesComparer.ByRule);
        IEnumerable<int> states = Enumerable.Range(0, choices.Length).Where(state => choices[state].Length > 1 && seen.Add(choices[state]));
        return [.. states.Select(state => new Rivalry(subsets.ExampleOf(state), choices[state]))];
    }

    /// <summary>The automaton has a start state for each kind of <see cref="Preceding"/> and, within that, for each mode.</summary>
    private (PatternDfa Dfa, SubsetBuilder Subsets)? BuildSubsets(Lexicon lexicon)
    {
        var subsets = new SubsetBuilder([.. lexicon.Rules.Select(rule => rule.Pattern), .. ClosersOf(lexicon)], cancel);
        ILookup<int, int> rulesByMode = Enumerable.Range(0, lexicon.Rules.Count).ToLookup(rule => lexicon.Rules[rule].Mode);
        IEnumerable<(IEnumerable<int>, Preceding)> groups =
            LexerFormat.Precedings.SelectMany(preceding => lexicon.Modes.Select((_, mode) => (rulesByMode[mode], preceding)));
        if (subsets.Build(groups, cancel) is { } dfa) return (dfa, subsets);

        ReportTooManyStates(lexicon.Rules[subsets.BusiestPattern]);
        return null;
    }

    private Dfa? Finish(Lexicon lexicon, PatternDfa dfa, SubsetBuilder subsets, Keywords? keywords)
    {
        List<(int Pattern, int Condition)>[] matches = [.. Enumerable.Range(0, dfa.StateCount).Select(subsets.ConditionalMatchesIn)];
        Dictionary<Delimiters, DelimiterProgram> programs = CompileDelimiters(lexicon, subsets);
        IEnumerable<int> conditions = matches.SelectMany(inState => inState).Select(match => match.Condition)
            .Concat(programs.Values.SelectMany(program => program.Steps).SelectMany(step => step.Conditions));
        if (subsets.Conditions.ToDfa(conditions, cancel) is not { } lookaheads)
        {
            ReportTooManyStates(lexicon.Rules.OrderByDescending(SizeOf).First());
            return null;
        }

        Choice[][] choices = Array.ConvertAll(matches, new ChoiceLister(lexicon, lookaheads, keywords).List);
        ShadowedRuleCheck.Run(lexicon, choices, subsets, diagnostics);
        List<Rivalry> rivalries = keywords is null ? [] : FindRivalries(choices, subsets);
        HashSet<TokenRule> leaders = [.. choices.SelectMany(inState => inState.Take(1)).Select(choice => choice.Rule)];
        SoftKeywords.Refine(choices, subsets, lexicon, fallbacks);

        // The minimiser takes the number of a state's list of choices for its winner.
        var lists = new Pool<Choice[]>(ChoicesComparer.ByEffect);
        int?[] outcomes = Array.ConvertAll(choices, inState => inState.Length == 0 ? null : (int?)lists.NumberOf(inState));
        PatternDfa minimal = Minimizer.Minimize(dfa with { Winners = outcomes }, list => list, cancel);
        return new Dfa(minimal, lexicon, Array.ConvertAll(minimal.Winners, list => list is { } number ? lists[number] : []))
        {
            Lookaheads = lookaheads,
            Programs = programs,
            IsExtended = subsets.Nfa.HasAssertions || programs.Count > 0 || lexicon.AsksParser || lexicon.Indentation is not null,
            SeesWords = subsets.Nfa.LooksBehindFor(Preceding.WordCharacter),
            Rivalries = rivalries,
            Leaders = leaders,
        };
    }

    private void ReportTooManyNodes(TokenRule largest) => diagnostics.Report(
        Codes.LexerTooLarge,
        largest.Span,
        "The lexer is too large: with their counts and patterns written out, "
            + Invariant($"its regexes have more than {MaxNodes:N0} parts, and this one has the most."),
        "Repeat with * or +, and check the length in the token's conversion.");

    private void ReportTooManyStates(TokenRule busiest) => diagnostics.Report(
        Codes.LexerTooLarge,
        busiest.Span,
        Invariant($"The lexer is too large: its DFA outgrows the limits of {SubsetBuilder.MaxExtraStates:N0} states ")
            + Invariant($"and {SubsetBuilder.MaxCells:N0} transitions, most likely through this regex."),
        "Avoid a long count after a repetition that matches the same characters, as in .*a.{20}, "
            + "or check such a condition in the token's conversion.");
}

using ParserBuild.Core.Grammars;
using ParserBuild.Core.Lexing.Context;
using ParserBuild.Core.Patterns.Automata;

namespace ParserBuild.Core.Lexing;

/// <summary>Turns the rules that match in a state of the DFA into that state's <see cref="Choice"/>s.</summary>
/// <param name="keywords">Null without <c>lex.context parser</c>.</param>
internal sealed class ChoiceLister(Lexicon lexicon, LookaheadDfa lookaheads, Keywords? keywords)
{
    /// <param name="matches">In order of priority.</param>
    public Choice[] List(List<(int Pattern, int Condition)> matches)
    {
        List<Choice> choices = [];
        (Choice Choice, HashSet<int> Names)? reserved = null;
        foreach ((int index, int condition) in matches)
        {
            TokenRule rule = lexicon.Rules[index];
            bool isRepeated = choices.Exists(earlier => !earlier.HasCondition && earlier.Token == rule.Effect.Token);
            if (isRepeated || reserved?.Names.Contains(index) == true) continue;

            var choice = new Choice(rule, lookaheads.StateOf[condition], AsksParser: keywords is not null && rule.Effect.Token is not null);
            choices.Add(choice);
            if (choice.AlwaysApplies) return [.. choices];
            if (reserved is null && keywords?.NamesBarredBy(index) is { } names) reserved = (choice, names);
        }

        // Where nothing else takes its text, a reserved keyword is read all the same, and not as two shorter names.
        if (reserved?.Choice is not { } keyword) return [.. choices];
        Choice forced = keyword with { AsksParser = false };
        return choices.Count == 1 ? [forced] : [.. choices, forced];
    }
}

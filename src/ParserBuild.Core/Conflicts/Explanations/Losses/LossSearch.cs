using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Patterns;

namespace ParserBuild.Core.Conflicts.Explanations.Losses;

/// <summary>
/// Looks for input that a cure loses: a sentence that the table accepts by some choice in its conflicts, and that the
/// cured table rejects by every choice. It tries samples, so finding none proves nothing.
/// </summary>
internal sealed class LossSearch(ParseTable table, CancellationToken cancel)
{
    private const int SamplesPerCure = 400;
    private const long StepsForAllCures = 3_000_000;

    private readonly StepBudget _budget = new(StepsForAllCures, cancel);
    private SentenceSampler? _sampler;

    /// <summary>The sentence that warns of the loss, with the shortest example found.</summary>
    /// <param name="cured">Its symbols have the numbers of the table's.</param>
    /// <param name="suspects">The rules whose conflicts the cure settles. Each sample uses one of them.</param>
    public string Warn(ParseTable cured, IReadOnlyList<Rule> suspects)
    {
        _sampler ??= new SentenceSampler(table.Grammar, _budget);
        List<Symbol>? shortest = null;
        HashSet<string> tried = [];
        for (int sample = 0; sample < SamplesPerCure && !_budget.IsSpent; sample++)
        {
            List<Symbol>? input = _sampler.Draw(suspects[sample % suspects.Count], seed: sample);
            if (input is null || input.Count >= shortest?.Count || !tried.Add(string.Join(" ", input))) continue;
            if (IsLost(input, cured)) shortest = input;
        }

        return shortest is null ? LossWording.MayReject : LossWording.Rejects(Spell(shortest));
    }

    private bool IsLost(List<Symbol> input, ParseTable cured) =>
        OpenParser.Accepts(cured, input, _budget) == false && OpenParser.Accepts(table, input, _budget) == true;

    private string Spell(List<Symbol> input)
    {
        if (input.Count == 0) return "the empty input";
        if (table.Grammar.Characters is not { } characters) return string.Join(" ", input);
        List<Symbol> byClass = [.. characters.Terminals];
        IEnumerable<int> codePoints = input.Select(terminal => characters.Alphabet.ExampleOf(byClass.IndexOf(terminal)));
        return CodePointText.Quote(string.Concat(codePoints.Select(char.ConvertFromUtf32)));
    }
}

using ParserBuild.Core.Conflicts.Examples;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Conflicts.Explanations;

/// <summary>Renders explanations one after another as plain text, the same in an error and in the listing.</summary>
internal sealed class ExplanationText(Grammar grammar)
{
    // A longer cure is printed once, and later causes point to it.
    private const int MostEditsRepeated = 3;

    private readonly Dictionary<IReadOnlyList<GrammarEdit>, Rule> _printedFor = [];

    /// <summary>Such as "shift/reduce conflict on ELSE: a dangling else."</summary>
    public static string Headline(Explanation explanation) =>
        $"{explanation.Cause.Verdict.Kind.Name} conflict on {explanation.Cause.First.Terminal.Name}: {explanation.Diagnosis.Summary}.";

    /// <summary>The example, the winner, the extent and the edits.</summary>
    public List<string> Body(Explanation explanation)
    {
        List<string> lines = [.. explanation.Situation];
        ConflictExample? example = explanation.Example;
        if (example is { IsAmbiguous: true }) lines.Add($"Two parses of: {DerivationText.Sentence(example.First)}");
        AddChoice(explanation.First, example?.First);
        AddChoice(explanation.Second, example?.Second);
        if (explanation.Overruled is { } overruled) lines.Add($"Wins: {overruled}");

        ConflictCause cause = explanation.Cause;
        Rule[] others = explanation.OtherLosers;
        if (others.Length > 0) lines.Add($"Also loses: reduce {Wording.List(Array.ConvertAll(others, rule => Wording.Cite(rule, grammar)))}");
        if (cause.Conflicts.Count > 1)
        {
            string terminals = Wording.List([.. cause.Terminals.Select(terminal => grammar.Symbols[terminal].Name)]);
            string count = cause.Verdict.Kind.Quantity(cause.Count);
            lines.Add(explanation.IsOfAll ? $"{count} have this cause: on {terminals}." : $"This is the first of {count} over the same rules: on {terminals}.");
        }

        lines.AddRange(Edits(explanation.Diagnosis.Edits, cause.Loser));
        return lines;

        void AddChoice(Choice choice, Derivation? tree)
        {
            string action = choice.IsShift ? $"shift {explanation.Cause.First.Terminal.Name} in" : "reduce";
            string input = tree is null || example!.IsAmbiguous ? "" : $", needed for: {DerivationText.Sentence(tree)}";
            lines.Add($"{(choice.Wins ? "Wins" : "Loses")}: {action} {Wording.Cite(choice.Rule, grammar)}{input}");
            if (tree is not null) lines.AddRange(DerivationText.Tree(tree).Select(line => $"  {line}"));
        }
    }

    /// <summary>Such as "states 4 and 9".</summary>
    public static string States(ConflictCause cause) =>
        $"state{(cause.States.Count == 1 ? "" : "s")} {Wording.List([.. cause.States.Select(index => Invariant($"{index}"))])}";

    private List<string> Edits(IReadOnlyList<GrammarEdit> edits, Rule loser)
    {
        if (edits.Count == 0) return [];
        if (edits.Count > MostEditsRepeated && _printedFor.TryGetValue(edits, out Rule? earlier)) return [$"Cure: the one given for {Wording.Cite(earlier, grammar)}."];
        _printedFor[edits] = loser;

        List<string> lines = ["Cure:"];
        foreach (IGrouping<string, string> place in edits.GroupBy(edit => edit.Place, edit => edit.Text))
        {
            lines.AddRange(place.Count() == 1 ? [$"  {place.Key}: {place.First()}"] : [$"  {place.Key}:", .. place.Select(text => $"    {text}")]);
        }

        return lines;
    }
}

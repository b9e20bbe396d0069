using ParserBuild.Core.Conflicts.Examples;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Explanations;

/// <summary>Renders explanations one after another as plain text, the same in an error and in the listing.</summary>
internal sealed class ExplanationText(TableConflicts conflicts)
{
    // A longer cure is printed once, and later causes point to it.
    private const int MaxEditsRepeated = 3;

    private readonly Grammar _grammar = conflicts.Grammar;
    private readonly Dictionary<IReadOnlyList<GrammarEdit>, Rule> _printedFor = [];

    /// <summary>Such as "shift/reduce conflict on ELSE: a dangling else."</summary>
    public static string Headline(Explanation explanation) =>
        $"{explanation.Cause.Verdict.Kind.Name} conflict on {explanation.Cause.Terminal}: {explanation.Diagnosis.Summary}.";

    /// <summary>The example, the winner, the extent and the edits.</summary>
    public List<string> Body(Explanation explanation)
    {
        (ConflictCause cause, Diagnosis diagnosis, IReadOnlyList<Choice> choices) = explanation;
        List<string> lines = [.. explanation.Situation];
        if (explanation.IsAmbiguous) lines.Add($"Two parses of: {DerivationText.Sentence(choices[0].Tree!)}");
        foreach (Choice choice in choices.Take(2))
        {
            string input = choice.Tree is null || explanation.IsAmbiguous ? "" : $", needed for: {DerivationText.Sentence(choice.Tree)}";
            lines.Add($"{(explanation.Wins(choice) ? "Wins" : "Loses")}: {Describe([choice])}{input}");
            if (choice.Tree is { } tree) lines.AddRange(DerivationText.Tree(tree).Select(line => $"  {line}"));
        }

        if (explanation.Overruled is { } overruled) lines.Add($"Wins: {overruled}");
        lines.AddRange(choices.Skip(2).GroupBy(choice => (choice.Action, choice.Rule is null), (_, alike) => $"Also loses: {Describe([.. alike])}"));
        if (cause.Conflicts.Count > 1)
        {
            (string count, string terminals) = (cause.Verdict.Kind.Quantity(cause.Count), Wording.List(cause.Terminals));
            lines.Add(explanation.HoldsForAll ? $"{count} have this cause: on {terminals}." : $"This is the first of {count} over the same rules: on {terminals}.");
        }

        lines.AddRange(Edits(diagnosis.Edits, cause.Loser));
        return lines;
    }

    /// <summary>Where the conflicts are, and whether they are approved.</summary>
    public string Standing(ConflictCause cause) => $"In {conflicts.Describe(cause.Places)}; {cause.Verdict.ApprovalOf(cause.First.Conflict)}.";

    /// <param name="alike">Choices with one action, all with a rule or all without.</param>
    private string Describe(Choice[] alike) => alike[0].Rule is null
        ? alike[0].Action
        : $"{alike[0].Action}{(alike[0].IsWithinRule ? " in" : "")} {Wording.List(Array.ConvertAll(alike, choice => Wording.Cite(choice.Rule!, _grammar)))}";

    private List<string> Edits(IReadOnlyList<GrammarEdit> edits, Rule loser)
    {
        if (edits.Count == 0) return [];
        if (edits.Count > MaxEditsRepeated && _printedFor.TryGetValue(edits, out Rule? earlier)) return [$"Cure: the one given for {Wording.Cite(earlier, _grammar)}."];
        _printedFor[edits] = loser;

        List<string> lines = ["Cure:"];
        foreach (IGrouping<string, string> place in edits.GroupBy(edit => edit.Place, edit => edit.Text))
        {
            lines.AddRange(place.Count() == 1 ? [$"  {place.Key}: {place.First()}"] : [$"  {place.Key}:", .. place.Select(text => $"    {text}")]);
        }

        return lines;
    }
}

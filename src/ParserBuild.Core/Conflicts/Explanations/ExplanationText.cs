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
    public static string Headline(Explanation explanation)
    {
        ConflictCause cause = explanation.Cause;
        return $"{cause.Verdict.Kind.Name} conflict on {cause.Terminal}: {explanation.Diagnosis.Summary}.";
    }

    /// <summary>The example, the choices with their winner, how many conflicts have the cause, and the edits.</summary>
    public List<string> Body(Explanation explanation)
    {
        (ConflictCause cause, Diagnosis diagnosis, IReadOnlyList<Choice> choices) = explanation;
        List<string> lines = [.. explanation.Situation];
        if (explanation.IsAmbiguous) lines.Add($"Two parses of: {DerivationText.Sentence(choices[0].Tree!)}");
        foreach (Choice choice in choices.Take(2)) lines.AddRange(ChoiceLines(explanation, choice));
        if (explanation.Overruled is { } overruled) lines.Add($"Wins: {overruled}");

        var furtherLosers = choices.Skip(2).GroupBy(choice => (choice.Action, choice.Rule is null));
        lines.AddRange(furtherLosers.Select(alike => $"Also loses: {Describe([.. alike])}"));
        if (cause.Conflicts.Count > 1) lines.Add(Extent(explanation));
        lines.AddRange(CureLines(diagnosis.Edits, cause.Loser));
        return lines;
    }

    /// <summary>Where the conflicts are, and whether they are approved.</summary>
    public string Standing(ConflictCause cause) =>
        $"In {conflicts.Describe(cause.Places)}; {cause.Verdict.ApprovalOf(cause.First.Conflict)}.";

    private static string Extent(Explanation explanation)
    {
        ConflictCause cause = explanation.Cause;
        string count = cause.Verdict.Kind.Quantity(cause.Count);
        string terminals = Wording.List(cause.Terminals);
        return explanation.HoldsForAll
            ? $"{count} have this cause: on {terminals}."
            : $"This is the first of {count} over the same rules: on {terminals}.";
    }

    private List<string> ChoiceLines(Explanation explanation, Choice choice)
    {
        string heading = $"{(explanation.Wins(choice) ? "Wins" : "Loses")}: {Describe([choice])}";
        if (choice.Tree is not { } tree) return [heading];
        string input = explanation.IsAmbiguous ? "" : $", needed for: {DerivationText.Sentence(tree)}";
        return [heading + input, .. DerivationText.Tree(tree).Select(line => $"  {line}")];
    }

    /// <param name="alike">Choices with one action, all with a rule or all without.</param>
    private string Describe(Choice[] alike)
    {
        Choice first = alike[0];
        if (first.Rule is null) return first.Action;
        string rules = Wording.List(Array.ConvertAll(alike, choice => Wording.Cite(choice.Rule!, _grammar)));
        return first.IsWithinRule ? $"{first.Action} in {rules}" : $"{first.Action} {rules}";
    }

    private List<string> CureLines(IReadOnlyList<GrammarEdit> edits, Rule loser)
    {
        if (edits.Count == 0) return [];
        if (edits.Count > MaxEditsRepeated && _printedFor.TryGetValue(edits, out Rule? earlier))
        {
            return [$"Cure: the one given for {Wording.Cite(earlier, _grammar)}."];
        }

        _printedFor[edits] = loser;
        List<string> lines = ["Cure:"];
        foreach (IGrouping<string, string> place in edits.GroupBy(edit => edit.Place, edit => edit.Text))
        {
            if (place.Count() == 1) lines.Add($"  {place.Key}: {place.First()}");
            else lines.AddRange([$"  {place.Key}:", .. place.Select(text => $"    {text}")]);
        }

        return lines;
    }
}

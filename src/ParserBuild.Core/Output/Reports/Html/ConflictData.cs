using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Conflicts.Examples;
using ParserBuild.Core.Conflicts.Explanations;

namespace ParserBuild.Core.Output.Reports.Html;

/// <summary>The members of one cause of conflicts, as <c>conflicts.js</c> reads them.</summary>
internal static class ConflictData
{
    public static void Write(JsonWriter json, Explanation explanation)
    {
        (ConflictCause cause, Diagnosis diagnosis, IReadOnlyList<Choice> choices) = explanation;
        WriteStanding(json, cause.Verdict, cause.First.Conflict, explanation.MayStand);
        json.Key("summary").Value(diagnosis.Summary).Key("cure").Value(diagnosis.Cure);
        json.Key("count").Value(cause.Count).Key("holdsForAll").Value(explanation.HoldsForAll);
        json.Key("symbols").Values(cause.Terminals.Select(terminal => terminal.Index));
        json.Key("places").Values(cause.Places);
        json.Key("situation").Values(explanation.Situation);
        json.Key("overruled").Value(explanation.Overruled).Key("ambiguous").Value(explanation.IsAmbiguous);

        var textsByPlace = diagnosis.Edits.GroupBy(edit => edit.Place, edit => edit.Text);
        json.Key("edits").Objects(textsByPlace, texts => json.Key("place").Value(texts.Key).Key("lines").Values(texts));
        json.Key("choices").Objects(choices, choice =>
        {
            json.Key("wins").Value(explanation.Wins(choice));
            if (choice.Rule is { } rule) json.Key("rule").Value(rule.Index);
            json.Key("action").Value(choice.Action);
            if (choice.Tree is { } tree) WriteTree(json, DerivationText.HasIdleEnd(tree) ? tree.Children[0] : tree);
        });
    }

    private static void WriteStanding(JsonWriter json, Verdict verdict, Conflict conflict, bool mayStand)
    {
        json.Key("kind").Value(verdict.Kind.Name).Key("on").Value(conflict.Terminal.Index);
        json.Key("approved").Value(mayStand && verdict.Approves(conflict));
        json.Key("approval").Value(mayStand ? verdict.ApprovalOf(conflict) : "no approval can let it stand");
        if (mayStand && verdict.Blames(conflict)) json.Key("howToApprove").Value(verdict.HowToApprove(conflict));
    }

    // A flat list, each node before its children, since a tree can be too deep for recursion.
    private static void WriteTree(JsonWriter json, Derivation tree) => json.Key("tree").Objects(tree.Nodes(), node =>
    {
        json.Key("symbol").Value(node.Symbol.Index);
        if (node.Rule is not null || node.IsErased) json.Key("arity").Value(node.Children.Length);
        if (node.Dot is { } dot) json.Key("dot").Value(dot);
    });
}

using ParserBuild.Core.Conflicts;
using ParserBuild.Core.Conflicts.Examples;
using ParserBuild.Core.Conflicts.Explanations;
using ParserBuild.Core.Conflicts.TopDown;
using ParserBuild.Core.Ll;
using ParserBuild.Core.Lr;

namespace ParserBuild.Core.Reports.Html;

/// <summary>The members of one cause of conflicts, as <c>conflicts.js</c> reads them.</summary>
internal static class ConflictData
{
    public static void Write(JsonWriter json, Explanation explanation)
    {
        (ConflictCause cause, Diagnosis diagnosis, ConflictExample? example, Choice first, Choice second) = explanation;
        WriteStanding(json, cause.Verdict, cause.First, explanation.MayStand);
        json.Key("summary").Value(diagnosis.Summary).Key("cure").Value(diagnosis.Cure);
        json.Key("count").Value(cause.Count).Key("holdsForAll").Value(explanation.IsOfAll);
        json.Key("symbols").Values(cause.Terminals).Key("places").Values(cause.States);
        json.Key("situation").Values(explanation.Situation).Key("overruled").Value(explanation.Overruled).Key("ambiguous").Value(example is { IsAmbiguous: true });
        json.Key("edits").Objects(diagnosis.Edits.GroupBy(edit => edit.Place, edit => edit.Text), place => json.Key("place").Value(place.Key).Key("lines").Values(place));

        IEnumerable<(Choice, Derivation?)> others = explanation.OtherLosers.Select(rule => (new Choice(rule, IsShift: false, Wins: false), (Derivation?)null));
        json.Key("choices").Objects<(Choice Choice, Derivation? Tree)>([(first, example?.First), (second, example?.Second), .. others], found =>
        {
            json.Key("wins").Value(found.Choice.Wins).Key("rule").Value(found.Choice.Rule.Index);
            json.Key("action").Value(found.Choice.IsShift ? $"shift {cause.First.Terminal.Name}" : "reduce");
            if (found.Tree is { } tree) WriteTree(json, DerivationText.HasIdleEnd(tree) ? tree.Children[0] : tree);
        });
    }

    public static void Write(JsonWriter json, LlExplanation explanation, LlTable table)
    {
        LlCause cause = explanation.Cause;
        (LlConflict cell, Conflict conflict) = cause.Cells[0];
        WriteStanding(json, cause.Verdict, conflict, mayStand: true);
        json.Key("summary").Value(explanation.Summary).Key("cure").Value(explanation.Cure).Key("count").Value(cause.Cells.Count).Key("holdsForAll").Value(true);
        json.Key("symbols").Values(cause.Cells.Select(found => found.Cell.Terminal.Index));
        json.Key("places").Values(cause.Cells.Select(found => found.Cell.Productions[0].Left.Index).Distinct());
        json.Key("example").Value(explanation.Example);
        json.Key("choices").Objects(cell.Productions, production =>
        {
            bool reads = table.Sets.First(production.Right).Contains(cell.Terminal.Index);
            json.Key("wins").Value(production == cell.Productions[0]);
            json.Key("action").Value(reads ? $"read {cell.Terminal.Name}" : $"leave {cell.Terminal.Name} for what follows {production.Left.Origin.Name}");
            if (production.FindRule() is { } rule) json.Key("rule").Value(rule.Index);
        });
    }

    private static void WriteStanding(JsonWriter json, Verdict verdict, Conflict conflict, bool mayStand)
    {
        bool isApproved = verdict.Approves(conflict);
        json.Key("kind").Value(verdict.Kind.Name).Key("on").Value(conflict.Terminal.Index).Key("approved").Value(mayStand && isApproved);
        json.Key("approval").Value(mayStand ? verdict.ApprovalOf(conflict) : "no approval can let it stand");
        if (mayStand && verdict.Blames(conflict)) json.Key("howToApprove").Value(verdict.HowToApprove(conflict).TrimStart());
    }

    // A flat list, each node before its children, since a tree can be too deep for recursion.
    private static void WriteTree(JsonWriter json, Derivation tree) => json.Key("tree").Objects(tree.Nodes(), node =>
    {
        json.Key("symbol").Value(node.Symbol.Index);
        if (node.Rule is not null || node.IsErased) json.Key("arity").Value(node.Children.Length);
        if (node.Dot is { } dot) json.Key("dot").Value(dot);
    });
}

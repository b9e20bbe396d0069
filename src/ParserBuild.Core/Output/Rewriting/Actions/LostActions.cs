using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Rewriting.Actions;

/// <summary>Warns once of each action that is not carried over, and keeps its text for a comment.</summary>
/// <param name="originalRuleOf">Gives the rule of the user's own file that an alternative stems from.</param>
internal sealed class LostActions(Func<Alternative, Rule> originalRuleOf, DiagnosticBag diagnostics)
{
    private const int MaxSymbolsCited = 20;

    private readonly HashSet<ActionSite> _reported = [];
    private readonly List<string> _notes = [];

    public void Report(ActionSite action, string reason)
    {
        if (!_reported.Add(action)) return;
        Rule rule = originalRuleOf(action.Alternative);
        string cited = rule.Right.Length > MaxSymbolsCited ? rule.Left.Name : $"\"{rule}\"";
        string problem = $"An action of {cited} is not carried over: {reason}.";
        SourceSpan span = action.IsDefault ? action.Alternative.Span : action.Element.Span;
        const string Remedy = "It stands in a comment above the new rules. Write it anew there.";
        diagnostics.Report(Codes.ActionNotCarried, span, problem, Remedy);

        string code = action.IsDefault ? "{ $$ = $1; }" : span.Text;
        _notes.Add(problem);
        string[] lines = code.Split(["\r\n", "\r", "\n"], StringSplitOptions.None);
        foreach (string line in lines) _notes.Add($"    {line.TrimEnd()}");
    }

    /// <summary>The lines of the comment for the actions that were reported since the last call.</summary>
    public string[] TakeNotes()
    {
        string[] notes = [.. _notes];
        _notes.Clear();
        return notes;
    }
}

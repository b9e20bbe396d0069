using ParserBuild.Core.Frontend.Syntax;

namespace ParserBuild.Core.Output.Rewriting.Actions;

/// <summary>Where an action stands in the grammar's text.</summary>
/// <param name="Index">
/// Its place among the elements of the alternative, which is the number of symbols before it.
/// </param>
internal readonly record struct ActionSite(Alternative Alternative, int Index)
{
    private const int NotWritten = -1;

    /// <summary>Whether it stands for the <c>$$ = $1</c> of an alternative without an action.</summary>
    public bool IsDefault => Index == NotWritten;

    public ActionElement Element => (ActionElement)Alternative.Elements[Index];

    public static ActionSite DefaultOf(Alternative alternative) => new(alternative, NotWritten);

    /// <summary>The actions that are written in an alternative.</summary>
    public static IEnumerable<ActionSite> AllIn(Alternative alternative)
    {
        for (int i = 0; i < alternative.Elements.Count; i++)
        {
            if (alternative.Elements[i] is ActionElement) yield return new ActionSite(alternative, i);
        }
    }
}

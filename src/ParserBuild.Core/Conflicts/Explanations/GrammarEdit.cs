using ParserBuild.Core.Common.Diagnostics;

namespace ParserBuild.Core.Conflicts.Explanations;

/// <summary>
/// One step of a cure, both in words and as changes to the file. <see cref="CureEditor"/> makes these.
/// </summary>
/// <param name="Text">Text for the grammar file, such as <c>%left '+'</c>.</param>
/// <param name="Place">Where it goes, such as "add before the first %%".</param>
internal sealed record GrammarEdit(string Text, string Place)
{
    /// <summary>Empty where the file has no place for the step, as for a rule that an EBNF operator made.</summary>
    public IReadOnlyList<SourceEdit> Changes { get; init; } = [];
}

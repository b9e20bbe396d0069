using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Common.UserCode;

namespace ParserBuild.Core.Grammars;

/// <summary>
/// The code that runs when a rule is reduced, with its references resolved and in the order of the text.
/// </summary>
internal sealed record SemanticAction(CodeBlock Code, IReadOnlyList<ActionReference> References) : RuleAction
{
    /// <summary>
    /// The type for each parameter that the tag of a <c>%rule</c> names. The code may use those parameters as types.
    /// </summary>
    public IReadOnlyDictionary<string, Tag>? TypeArguments { get; init; }

    /// <summary>Each <c>$text</c>: what the rule matched.</summary>
    public IReadOnlyList<SourceSpan> TextUses { get; init; } = [];

    public override bool UsesLocations => TextUses.Count > 0 || References.Any(reference => reference.IsLocation);
}

/// <summary>A <c>$</c> or <c>@</c> reference.</summary>
/// <param name="Span">The text to replace. In <c>$left.Name</c> that is <c>$left</c>.</param>
/// <param name="Offset">
/// The stack slot, counted from the first symbol of the rule being reduced; null for <c>$$</c> and <c>@$</c>.
/// A mid-rule action reduces an empty rule, so the symbols before it have negative offsets, as <c>$0</c> has.
/// </param>
internal sealed record ActionReference(SourceSpan Span, bool IsLocation, int? Offset)
{
    /// <summary>
    /// The tag written in the reference, or else the symbol's, which may be inferred later. Null for a location.
    /// </summary>
    public Tag? Tag { get; set; }
}

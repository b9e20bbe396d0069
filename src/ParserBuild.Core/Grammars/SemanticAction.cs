using ParserBuild.Core.Syntax;
using ParserBuild.Core.Text;

namespace ParserBuild.Core.Grammars;

/// <summary>The code that runs when a rule is reduced, with its references resolved and in the order of the text.</summary>
internal sealed record SemanticAction(CodeBlock Code, IReadOnlyList<ActionReference> References);

/// <summary>A <c>$</c> or <c>@</c> reference.</summary>
/// <param name="Span">The text to replace. In <c>$left.Name</c> that is <c>$left</c>.</param>
/// <param name="Offset">
/// The stack slot, counted from the first symbol of the rule being reduced; null for <c>$$</c> and <c>@$</c>.
/// A mid-rule action reduces an empty rule, so the symbols before it have negative offsets, as <c>$0</c> has.
/// </param>
/// <param name="Tag">The tag written in the reference, or else the symbol's. Null for a location.</param>
internal sealed record ActionReference(SourceSpan Span, bool IsLocation, int? Offset, Tag? Tag);

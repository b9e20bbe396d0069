using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Algorithms.Nslr.Soundness;

/// <summary>
/// Collects the reasons to refuse a grammar. The checks of this folder refuse a grammar whose table would not accept
/// exactly what its restrictions and exclusions say. One fault shows in many states and for many keywords, so the
/// checks ask <see cref="IsNew"/> before they add it.
/// </summary>
internal sealed class Refusals(Grammar grammar)
{
    private readonly List<Diagnostic> _all = [];
    private readonly HashSet<(DiagnosticCode, object)> _blamed = [];

    public IReadOnlyList<Diagnostic> All => _all;

    /// <summary>Returns true the first time that a declaration or symbol is blamed with this code.</summary>
    public bool IsNew(DiagnosticCode code, object subject) => _blamed.Add((code, subject));

    public void Add(Diagnostic refusal) => _all.Add(refusal);

    public void Add(DiagnosticCode code, SourceSpan span, string problem, string remedy, string? details = null) =>
        Add(new Diagnostic(code, span, problem, remedy, details));

    /// <summary>The details of a refusal: the items at fault, with their lines.</summary>
    public string InState(int state, params Item[] items) =>
        Invariant($"  In state {state} of the listing:") + string.Concat(items.Select(Cite));

    /// <summary>The declaration that bans <paramref name="right"/> after <paramref name="left"/>.</summary>
    public Restriction RestrictionOf(Symbol left, Symbol right) =>
        grammar.Restrictions.First(each => each.Left.Contains(left) && each.Right.Contains(right));

    /// <summary>The opening words of a refusal that concerns a restriction.</summary>
    public static string Cannot(Symbol left, Symbol right) =>
        $"The restriction \"{left} -/- {right}\" cannot be enforced";

    /// <summary>The opening words of a refusal that concerns an exclusion.</summary>
    public static string Cannot(Exclusion exclusion) => $"{exclusion.Excluded} cannot be excluded from {exclusion.Left}";

    private string Cite(Item item) =>
        Invariant($"\n    {item}  (line {grammar.File.PositionOf(item.Rule.Span.Start).Line})");
}

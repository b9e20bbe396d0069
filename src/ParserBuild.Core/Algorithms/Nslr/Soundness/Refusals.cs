using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Algorithms.Nslr.Soundness;

/// <summary>Collects the reasons to refuse a grammar. One fault shows in many states and for many keywords, and is kept once.</summary>
internal sealed class Refusals(Grammar grammar)
{
    private readonly List<Diagnostic> _all = [];
    private readonly HashSet<(DiagnosticCode, object)> _blamed = [];

    public IReadOnlyList<Diagnostic> All => _all;

    /// <summary>True only the first time that it is asked about this code and this declaration or symbol.</summary>
    public bool IsNew(DiagnosticCode code, object subject) => _blamed.Add((code, subject));

    public void Add(Diagnostic refusal) => _all.Add(refusal);

    public void Add(DiagnosticCode code, SourceSpan span, string problem, string remedy, string? details = null) =>
        Add(new Diagnostic(code, span, problem, remedy, details));

    /// <summary>The details of a refusal: the items at fault, with their lines.</summary>
    public string InState(int state, params Item[] items) =>
        Invariant($"  In state {state} of the listing:") + string.Concat(items.Select(item => Invariant($"\n    {item}  (line {grammar.File.PositionOf(item.Rule.Span.Start).Line})")));

    /// <summary>The declaration that bans <paramref name="right"/> after <paramref name="left"/>.</summary>
    public Restriction RestrictionOf(Symbol left, Symbol right) =>
        grammar.Restrictions.First(restriction => restriction.Left.Contains(left) && restriction.Right.Contains(right));

    /// <summary>Such as "\"Word -/- Word\" cannot be enforced".</summary>
    public static string Cannot(Symbol left, Symbol right) => $"The restriction \"{left} -/- {right}\" cannot be enforced";

    public static string Cannot(Exclusion exclusion) => $"{exclusion.Excluded} cannot be excluded from {exclusion.Left}";
}

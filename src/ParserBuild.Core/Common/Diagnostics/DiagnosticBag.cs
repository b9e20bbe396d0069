using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Common.Diagnostics;

/// <summary>Collects what the stages find about one grammar.</summary>
internal sealed class DiagnosticBag(SourceFile grammarFile)
{
    public const int MaxOfOneCode = 1_000;

    private readonly List<Diagnostic> _diagnostics = [];
    private readonly Dictionary<DiagnosticCode, HashSet<Diagnostic>> _kept = [];

    public bool HasErrors { get; private set; }

    /// <param name="span">The default span stands for the grammar as a whole.</param>
    public void Report(DiagnosticCode code, SourceSpan span, string problem, string remedy, string? details = null, Fix? fix = null) =>
        Add(new Diagnostic(code, span == default ? grammarFile.Span(0, 0) : span, problem, remedy, details) { Fix = fix });

    public void Add(Diagnostic diagnostic)
    {
        HasErrors |= diagnostic.Severity == Severity.Error;
        if (!_kept.TryGetValue(diagnostic.Code, out HashSet<Diagnostic>? kept)) _kept[diagnostic.Code] = kept = [];
        if (kept.Count > MaxOfOneCode || !kept.Add(diagnostic)) return;

        // The note has the code of what it stands for, so that NoWarn hides both.
        _diagnostics.Add(kept.Count <= MaxOfOneCode ? diagnostic : diagnostic with
        {
            Problem = FormattableString.Invariant($"There are more than {MaxOfOneCode:N0} diagnostics with this code, and the rest are not shown."),
            Remedy = "Mend those above first.",
            Details = null,
        });
    }

    /// <summary>The grammar's findings in the order of its text, then those about other files. What each instance of a %rule repeats is there once.</summary>
    public IReadOnlyList<Diagnostic> ToSortedList() =>
        [.. _diagnostics.OrderBy(d => d.File == grammarFile ? 0 : 1).ThenBy(d => d.Span.Start)];
}

using ParserBuild.Core.Common.Text;
using static System.FormattableString;

namespace ParserBuild.Core.Common.Diagnostics;

/// <summary>Collects what the stages find about one grammar.</summary>
internal sealed class DiagnosticBag(SourceFile grammarFile)
{
    public const int MaxOfOneCode = 1_000;

    private readonly List<Diagnostic> _diagnostics = [];
    private readonly Dictionary<DiagnosticCode, HashSet<Diagnostic>> _kept = [];

    public bool HasErrors { get; private set; }

    /// <summary>Adds a diagnostic. One with the default span is put at the start of the grammar.</summary>
    public void Report(
        DiagnosticCode code, SourceSpan span, string problem, string remedy, string? details = null, Fix? fix = null)
    {
        SourceSpan place = span == default ? grammarFile.Span(0, 0) : span;
        Add(new Diagnostic(code, place, problem, remedy, details) { Fix = fix });
    }

    /// <summary>
    /// Keeps a diagnostic unless it has an equal one, as when each instance of a <c>%rule</c> finds the same.
    /// </summary>
    public void Add(Diagnostic diagnostic)
    {
        HasErrors |= diagnostic.Severity == Severity.Error;
        if (!_kept.TryGetValue(diagnostic.Code, out HashSet<Diagnostic>? kept))
        {
            kept = [];
            _kept.Add(diagnostic.Code, kept);
        }

        if (kept.Count > MaxOfOneCode || !kept.Add(diagnostic)) return;
        _diagnostics.Add(kept.Count <= MaxOfOneCode ? diagnostic : NoteInPlaceOf(diagnostic));
    }

    /// <summary>The findings about the grammar in the order of its text, and then those about other files.</summary>
    public IReadOnlyList<Diagnostic> ToSortedList() =>
        [.. _diagnostics.OrderBy(d => d.File == grammarFile ? 0 : 1).ThenBy(d => d.Span.Start)];

    // The note keeps the code of the diagnostics that it stands for, so that NoWarn hides it with them.
    private static Diagnostic NoteInPlaceOf(Diagnostic diagnostic) => diagnostic with
    {
        Problem = Invariant($"There are more than {MaxOfOneCode:N0} diagnostics with this code, and the rest are not shown."),
        Remedy = "Mend those above first.",
        Details = null,
        Fix = null,
    };
}

using ParserBuild.Core.Text;

namespace ParserBuild.Core.Diagnostics;

/// <summary>Collects what the stages find about one grammar.</summary>
internal sealed class DiagnosticBag(SourceFile grammarFile)
{
    private readonly List<Diagnostic> _diagnostics = [];

    public bool HasErrors { get; private set; }

    public void Report(DiagnosticCode code, SourceSpan span, string problem, string remedy, string? details = null) =>
        Add(new Diagnostic(code, grammarFile, span, problem, remedy, details));

    public void Add(Diagnostic diagnostic)
    {
        _diagnostics.Add(diagnostic);
        HasErrors |= diagnostic.Severity == Severity.Error;
    }

    /// <summary>The grammar's findings in the order of its text, then those about other files. What each instance of a %rule repeats is there once.</summary>
    public IReadOnlyList<Diagnostic> ToSortedList() =>
        [.. _diagnostics.Distinct().OrderBy(d => d.File == grammarFile ? 0 : 1).ThenBy(d => d.Span.Start)];
}

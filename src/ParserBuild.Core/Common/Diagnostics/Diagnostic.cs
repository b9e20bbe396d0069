using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Common.Diagnostics;

internal enum Severity
{
    Message,
    Warning,
    Error,
}

/// <summary>A kind of finding. Its number is public surface: it never changes and is never reused.</summary>
internal sealed record DiagnosticCode(int Number, Severity Severity)
{
    public string Id => FormattableString.Invariant($"PB{Number:D4}");
}

/// <summary>A finding about a file.</summary>
/// <param name="Problem">What is wrong, as a whole sentence.</param>
/// <param name="Remedy">What to do about it, as a whole sentence.</param>
/// <param name="Details">Further lines, such as a conflict's items, shown below the first.</param>
internal sealed record Diagnostic(DiagnosticCode Code, SourceSpan Span, string Problem, string Remedy, string? Details = null)
{
    /// <summary>The remedy as edits, where one is known.</summary>
    public Fix? Fix { get; init; }

    public Severity Severity => Code.Severity;

    public SourceFile File => Span.File;

    public LinePosition Start => File.PositionOf(Span.Start);

    public LinePosition End => File.PositionOf(Span.End);

    public string Message => Details is null ? $"{Problem} {Remedy}" : $"{Problem} {Remedy}\n{Details}";
}

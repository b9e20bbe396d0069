using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;

namespace ParserBuild.Hosting;

/// <summary>Ends the work on one grammar with a diagnostic about a file as a whole.</summary>
internal sealed class HostException(DiagnosticCode code, string path, string problem, string remedy)
    : Exception(problem)
{
    public const string CloseTheHolder = "Close the program that has it open, and try again.";

    public Diagnostic Diagnostic { get; } = About(code, path, problem, remedy);

    private static string? Version => typeof(Diagnostic).Assembly.GetName().Version?.ToString(3);

    /// <summary>Makes a diagnostic about a file as a whole, placed at its start.</summary>
    public static Diagnostic About(
        DiagnosticCode code, string path, string problem, string remedy, string? details = null) =>
        new(code, new SourceFile(path, "").Span(0, 0), problem, remedy, details);

    public static HostException Unwritable(string path, Exception cause, string what = "file") => new(
        Codes.UnwritableFile,
        path,
        $"The {what} cannot be written: {cause.Message.TrimEnd('.')}.",
        FileRetry.IsInUse(cause) ? CloseTheHolder : "Check the path, its permissions and the free space.");

    /// <summary>Turns the exception that ended the work on a grammar into a diagnostic.</summary>
    public static Diagnostic Describe(Exception fault, string grammarPath) => fault switch
    {
        HostException known => known.Diagnostic,
        OutOfMemoryException => About(
            Codes.OutOfMemory,
            grammarPath,
            "ParserBuild ran out of memory.",
            "Give the process more memory, or make the grammar or its input smaller."),
        _ => About(
            Codes.InternalFault,
            grammarPath,
            $"ParserBuild {Version} failed on this grammar through a fault of its own.",
            "Please report it, with the grammar and the lines below.",
            fault.ToString()),
    };

    public static bool IsFileFault(Exception exception) => exception is IOException or UnauthorizedAccessException;
}

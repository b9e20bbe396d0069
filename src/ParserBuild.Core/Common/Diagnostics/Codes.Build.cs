namespace ParserBuild.Core.Common.Diagnostics;

// PB5008 and PB5013 to PB5015 are raised by the targets in build/.
internal static partial class Codes
{
    public static readonly DiagnosticCode UnreadableFile = new(5001, Severity.Error);
    public static readonly DiagnosticCode UnwritableFile = new(5002, Severity.Error);
    public static readonly DiagnosticCode InternalFault = new(5003, Severity.Error);
    public static readonly DiagnosticCode InvalidMetadata = new(5004, Severity.Error);
    public static readonly DiagnosticCode OutputClash = new(5005, Severity.Error);
    public static readonly DiagnosticCode LanguageVersionTooLow = new(5006, Severity.Error);
    public static readonly DiagnosticCode NotACSharpProject = new(5007, Severity.Error);
    public static readonly DiagnosticCode ApprovalsWritten = new(5009, Severity.Message);
    public static readonly DiagnosticCode UnusableTableFile = new(5010, Severity.Error);
    public static readonly DiagnosticCode NoLexerToParseWith = new(5011, Severity.Error);
    public static readonly DiagnosticCode StaleAssembly = new(5012, Severity.Error);
    public static readonly DiagnosticCode NoPlaceToComplete = new(5016, Severity.Error);
    public static readonly DiagnosticCode OutOfMemory = new(5020, Severity.Error);
}

namespace ParserBuild.Core.Common.Diagnostics;

internal static partial class Codes
{
    public static readonly DiagnosticCode InvalidExclusion = new(2301, Severity.Error);
    public static readonly DiagnosticCode InvalidRestriction = new(2302, Severity.Error);
    public static readonly DiagnosticCode LexerInScannerless = new(2303, Severity.Error);
    public static readonly DiagnosticCode NeedsScannerless = new(2304, Severity.Error);
    public static readonly DiagnosticCode UnfitRegex = new(2305, Severity.Error);

    public static readonly DiagnosticCode SoapFormat = new(2310, Severity.Error);
    public static readonly DiagnosticCode SoapStartRule = new(2311, Severity.Error);
    public static readonly DiagnosticCode SoapActionName = new(2312, Severity.Error);
    public static readonly DiagnosticCode SoapNamedTerminal = new(2313, Severity.Warning);
}

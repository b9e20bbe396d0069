namespace ParserBuild.Core.Common.Diagnostics;

internal static partial class Codes
{
    public static readonly DiagnosticCode NotUnicode = new(1100, Severity.Warning);
    public static readonly DiagnosticCode UnclosedCode = new(1101, Severity.Error);
    public static readonly DiagnosticCode UnclosedInCode = new(1102, Severity.Error);
    public static readonly DiagnosticCode LookAlikeInPattern = new(1103, Severity.Warning);
    public static readonly DiagnosticCode CarriageReturnsNotRead = new(1104, Severity.Message);
    public static readonly DiagnosticCode ForeignCode = new(1105, Severity.Warning);
}

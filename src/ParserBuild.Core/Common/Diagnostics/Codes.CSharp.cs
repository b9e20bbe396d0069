namespace ParserBuild.Core.Common.Diagnostics;

internal static partial class Codes
{
    public static readonly DiagnosticCode BadName = new(4001, Severity.Error);
    public static readonly DiagnosticCode ClassTooLarge = new(4002, Severity.Error);
    public static readonly DiagnosticCode ChangedName = new(4003, Severity.Warning);
    public static readonly DiagnosticCode UnstorableType = new(4004, Severity.Error);
}

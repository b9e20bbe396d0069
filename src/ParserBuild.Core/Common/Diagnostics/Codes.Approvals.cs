namespace ParserBuild.Core.Common.Diagnostics;

internal static partial class Codes
{
    public static readonly DiagnosticCode DamagedApprovals = new(3030, Severity.Error);
    public static readonly DiagnosticCode NewerApprovals = new(3031, Severity.Error);
    public static readonly DiagnosticCode StaleApproval = new(3032, Severity.Warning);
}

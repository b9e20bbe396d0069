namespace ParserBuild.Core.Common.Diagnostics;

internal static partial class Codes
{
    public static readonly DiagnosticCode FirstFollowConflict = new(3201, Severity.Error);
    public static readonly DiagnosticCode FirstFirstConflict = new(3202, Severity.Error);
    public static readonly DiagnosticCode LeftRecursionStays = new(3210, Severity.Error);
    public static readonly DiagnosticCode PrecedenceStays = new(3211, Severity.Error);
    public static readonly DiagnosticCode RewriteTooLarge = new(3212, Severity.Error);
    public static readonly DiagnosticCode NotForLl = new(3213, Severity.Error);
    public static readonly DiagnosticCode ErrorRulesLeftOut = new(3220, Severity.Message);
    public static readonly DiagnosticCode ActionNotCarried = new(3221, Severity.Warning);
    public static readonly DiagnosticCode RewriteNeedsReview = new(3222, Severity.Warning);
    public static readonly DiagnosticCode RewriteAddsConflicts = new(3223, Severity.Warning);
}

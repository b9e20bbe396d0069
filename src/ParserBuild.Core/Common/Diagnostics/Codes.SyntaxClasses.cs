namespace ParserBuild.Core.Common.Diagnostics;

internal static partial class Codes
{
    public static readonly DiagnosticCode SyntaxNameClash = new(2401, Severity.Error);
    public static readonly DiagnosticCode UntypableLabel = new(2402, Severity.Error);
    public static readonly DiagnosticCode MisplacedNode = new(2403, Severity.Error);
    public static readonly DiagnosticCode NodeWithoutSyntax = new(2404, Severity.Warning);
    public static readonly DiagnosticCode SyntaxNeedsTokens = new(2405, Severity.Error);
}

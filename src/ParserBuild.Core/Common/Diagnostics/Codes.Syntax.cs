namespace ParserBuild.Core.Common.Diagnostics;

internal static partial class Codes
{
    public static readonly DiagnosticCode UnexpectedToken = new(1001, Severity.Error);
    public static readonly DiagnosticCode InvalidCharacter = new(1002, Severity.Error);
    public static readonly DiagnosticCode LookAlikeCharacter = new(1003, Severity.Error);
    public static readonly DiagnosticCode NotClosed = new(1004, Severity.Error);
    public static readonly DiagnosticCode InvalidLiteral = new(1005, Severity.Error);
    public static readonly DiagnosticCode UnknownDirective = new(1006, Severity.Error);
    public static readonly DiagnosticCode MissingArgument = new(1007, Severity.Error);
    public static readonly DiagnosticCode MissingSeparator = new(1008, Severity.Error);
    public static readonly DiagnosticCode NoRules = new(1009, Severity.Error);
    public static readonly DiagnosticCode StrayComma = new(1010, Severity.Warning);
    public static readonly DiagnosticCode GrammarTooLong = new(1011, Severity.Error);
    public static readonly DiagnosticCode CommentLikeRegex = new(1012, Severity.Warning);
}

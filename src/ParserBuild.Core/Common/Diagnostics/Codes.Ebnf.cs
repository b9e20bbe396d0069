namespace ParserBuild.Core.Common.Diagnostics;

internal static partial class Codes
{
    public static readonly DiagnosticCode WrongArguments = new(2201, Severity.Error);
    public static readonly DiagnosticCode RuleDefinedTwice = new(2202, Severity.Error);
    public static readonly DiagnosticCode ExpansionTooLarge = new(2203, Severity.Error);
    public static readonly DiagnosticCode RecursiveInline = new(2204, Severity.Error);
    public static readonly DiagnosticCode EmptyRepetition = new(2205, Severity.Error);
    public static readonly DiagnosticCode UntypedArgument = new(2206, Severity.Error);
    public static readonly DiagnosticCode UnusedTemplate = new(2207, Severity.Warning);
    public static readonly DiagnosticCode LabelLikeOption = new(2208, Severity.Warning);
    public static readonly DiagnosticCode InlinedRuleDescribed = new(2209, Severity.Warning);
}

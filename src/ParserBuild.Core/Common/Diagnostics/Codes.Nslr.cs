namespace ParserBuild.Core.Common.Diagnostics;

internal static partial class Codes
{
    public static readonly DiagnosticCode AlgorithmCannotRestrict = new(3100, Severity.Error);
    public static readonly DiagnosticCode CycleUnderNslr = new(3101, Severity.Error);
    public static readonly DiagnosticCode TooManyContexts = new(3102, Severity.Error);
    public static readonly DiagnosticCode NslrAutomatonTooLarge = new(3103, Severity.Error);
    public static readonly DiagnosticCode SettlementLoops = new(3104, Severity.Error);
    public static readonly DiagnosticCode RestrictedTerminal = new(3110, Severity.Error);
    public static readonly DiagnosticCode NullableBanned = new(3111, Severity.Error);
    public static readonly DiagnosticCode RestrictionNeedsLookahead = new(3112, Severity.Error);
    public static readonly DiagnosticCode BannedParsedAhead = new(3113, Severity.Error);
    public static readonly DiagnosticCode BannedHiddenInLookahead = new(3114, Severity.Error);
    public static readonly DiagnosticCode NullableExclusion = new(3120, Severity.Error);
    public static readonly DiagnosticCode NestedExclusion = new(3121, Severity.Error);
    public static readonly DiagnosticCode UnevenRestriction = new(3122, Severity.Error);
    public static readonly DiagnosticCode ExclusionStartsApart = new(3123, Severity.Error);
    public static readonly DiagnosticCode ExclusionEndsApart = new(3124, Severity.Error);
    public static readonly DiagnosticCode CrossedExclusions = new(3125, Severity.Error);
    public static readonly DiagnosticCode SettlementDefeatsExclusion = new(3126, Severity.Error);
}

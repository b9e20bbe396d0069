namespace ParserBuild.Core.Common.Diagnostics;

internal static partial class Codes
{
    public static readonly DiagnosticCode ShiftReduceConflict = new(3001, Severity.Error);
    public static readonly DiagnosticCode ReduceReduceConflict = new(3002, Severity.Error);
    public static readonly DiagnosticCode ExpectationMissed = new(3003, Severity.Error);
    public static readonly DiagnosticCode BudgetExceeded = new(3004, Severity.Error);
    public static readonly DiagnosticCode MoreConflicts = new(3005, Severity.Error);
    public static readonly DiagnosticCode BudgetCouldBeLower = new(3006, Severity.Message);
    public static readonly DiagnosticCode StandingConflict = new(3007, Severity.Message);
    public static readonly DiagnosticCode RuleNeverReduced = new(3010, Severity.Warning);
    public static readonly DiagnosticCode UselessPrecedenceLevel = new(3011, Severity.Warning);
    public static readonly DiagnosticCode UselessRulePrecedence = new(3012, Severity.Message);
    public static readonly DiagnosticCode SlrOnlyResolution = new(3013, Severity.Warning);
    public static readonly DiagnosticCode CountKeepsWeakerTable = new(3014, Severity.Message);
    public static readonly DiagnosticCode AutomatonTooLarge = new(3020, Severity.Error);
    public static readonly DiagnosticCode SplitAutomatonTooLarge = new(3021, Severity.Error);
    public static readonly DiagnosticCode RepairNeedsLr = new(3040, Severity.Error);
    public static readonly DiagnosticCode RecoveryWithoutTokens = new(3130, Severity.Error);
}

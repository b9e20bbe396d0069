namespace ParserBuild.Core.Common.Diagnostics;

internal static partial class Codes
{
    public static readonly DiagnosticCode InvalidRegex = new(2101, Severity.Error);
    public static readonly DiagnosticCode UnsupportedRegex = new(2102, Severity.Error);
    public static readonly DiagnosticCode UndefinedPattern = new(2103, Severity.Error);
    public static readonly DiagnosticCode EmptyToken = new(2104, Severity.Error);
    public static readonly DiagnosticCode NoSpelling = new(2105, Severity.Error);
    public static readonly DiagnosticCode UndefinedMode = new(2106, Severity.Error);
    public static readonly DiagnosticCode ModeNeverEntered = new(2107, Severity.Warning);
    public static readonly DiagnosticCode ConversionMismatch = new(2108, Severity.Error);
    public static readonly DiagnosticCode LexerTooLarge = new(2109, Severity.Error);
    public static readonly DiagnosticCode TokenNeverWins = new(2110, Severity.Warning);
    public static readonly DiagnosticCode TokenNotInMode = new(2111, Severity.Warning);
    public static readonly DiagnosticCode TokenCutsWord = new(2112, Severity.Warning);
    public static readonly DiagnosticCode TokensTie = new(2113, Severity.Warning);
    public static readonly DiagnosticCode OpenerHidden = new(2114, Severity.Warning);
    public static readonly DiagnosticCode ContextNeedsLr = new(2115, Severity.Error);
    public static readonly DiagnosticCode ModeNeedsActions = new(2116, Severity.Error);
    public static readonly DiagnosticCode LineEndUnseen = new(2117, Severity.Warning);
}

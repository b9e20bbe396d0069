namespace ParserBuild.Core.Common.Diagnostics;

internal static partial class Codes
{
    public static readonly DiagnosticCode UndefinedSymbol = new(2001, Severity.Error);
    public static readonly DiagnosticCode NeverDefined = new(2002, Severity.Warning);
    public static readonly DiagnosticCode TokenAndNonterminal = new(2003, Severity.Error);
    public static readonly DiagnosticCode ContradictoryDeclaration = new(2004, Severity.Error);
    public static readonly DiagnosticCode RepeatedDeclaration = new(2005, Severity.Warning);
    public static readonly DiagnosticCode AliasIgnored = new(2006, Severity.Warning);
    public static readonly DiagnosticCode InvalidTokenCode = new(2007, Severity.Error);
    public static readonly DiagnosticCode InvalidStart = new(2008, Severity.Error);
    public static readonly DiagnosticCode UndeclaredPrecedence = new(2009, Severity.Warning);
    public static readonly DiagnosticCode NotEmpty = new(2010, Severity.Error);

    public static readonly DiagnosticCode UnreachableNonterminal = new(2020, Severity.Warning);
    public static readonly DiagnosticCode UnproductiveNonterminal = new(2021, Severity.Warning);
    public static readonly DiagnosticCode UselessRule = new(2022, Severity.Warning);
    public static readonly DiagnosticCode CyclicGrammar = new(2023, Severity.Warning);
    public static readonly DiagnosticCode EndRepeated = new(2024, Severity.Warning);

    public static readonly DiagnosticCode InvalidReference = new(2030, Severity.Error);
    public static readonly DiagnosticCode AmbiguousReference = new(2031, Severity.Error);
    public static readonly DiagnosticCode UntypedReference = new(2032, Severity.Error);
    public static readonly DiagnosticCode TypeClash = new(2033, Severity.Warning);
    public static readonly DiagnosticCode EmptyRuleWithoutValue = new(2034, Severity.Warning);
    public static readonly DiagnosticCode TypedFinalAction = new(2035, Severity.Warning);
    public static readonly DiagnosticCode ValueNeverSet = new(2036, Severity.Warning);

    public static readonly DiagnosticCode NotSupported = new(2040, Severity.Warning);
    public static readonly DiagnosticCode InvalidSetting = new(2041, Severity.Error);
    public static readonly DiagnosticCode UnknownSetting = new(2042, Severity.Warning);
}

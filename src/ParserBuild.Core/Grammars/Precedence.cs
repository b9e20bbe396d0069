using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Grammars;

/// <summary>A level from 1 upward, where higher binds tighter. The default value is no precedence.</summary>
internal readonly record struct Precedence(int Level, Associativity Associativity, SourceSpan Span)
{
    public bool IsDeclared => Level > 0;
}

internal enum Associativity
{
    /// <summary>No declaration, or <c>%precedence</c>.</summary>
    None,
    Left,
    Right,
    NonAssociative,
}

/// <summary>The directives that declare a level of precedence.</summary>
internal static class PrecedenceDirectives
{
    // In the order of the enum.
    private static readonly string[] Names = ["%precedence", "%left", "%right", "%nonassoc"];

    public static string Directive(this Associativity associativity) => Names[(int)associativity];

    /// <summary>Null for any other directive.</summary>
    public static Associativity? Parse(string directive)
    {
        int index = Array.IndexOf(Names, directive);
        return index < 0 ? null : (Associativity)index;
    }
}

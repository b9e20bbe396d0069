namespace ParserBuild.BuildTests.Support;

/// <summary>Grammars and C# for the test projects.</summary>
internal static class Sources
{
    public const string Calc = """
        %token <int> NUM
        %type <int> e
        %left '+'
        %left '*'
        %%
        e : e '+' e   { $$ = $1 + $3; }
          | e '*' e   { $$ = $1 * $3; }
          | '(' e ')' { $$ = $2; }
          | NUM
          ;

        """;

    /// <summary>One shift/reduce conflict, in the rule on line 3.</summary>
    public const string Ambiguous = """
        %token NUM
        %%
        e : e '-' e
          | NUM
          ;

        """;

    /// <summary>A warning about line 4.</summary>
    public const string WithUselessRule = """
        %token NUM
        %%
        e : NUM ;
        spare : NUM NUM ;

        """;

    public const string Tiny = "%%\ns : 'a' ;\n";

    /// <summary>Prints the value of its argument, by <see cref="Calc"/> as App.CalcParser.</summary>
    public const string Program = """
        using App;

        System.Console.WriteLine(new CalcParser().Parse(new Digits(args[0])));

        internal sealed class Digits(string text) : CalcParser.ILexer
        {
            private int _next;

            public CalcParser.TokenKind Next(ref CalcParser.TokenValue value, out ParserBuild.Runtime.Location location)
            {
                location = default;
                if (_next == text.Length) return CalcParser.TokenKind.EOF;
                char c = text[_next++];
                if (!char.IsDigit(c)) return (CalcParser.TokenKind)c;
                value.NUM = c - '0';
                return CalcParser.TokenKind.NUM;
            }
        }
        """;

    /// <summary>Compiles only if all these types exist.</summary>
    public static string Using(params string[] types)
    {
        string objects = string.Join(", ", types.Select(type => $"new global::{type}()"));
        return $"internal static class Uses {{ public static object[] All = {{ {objects} }}; }}";
    }
}

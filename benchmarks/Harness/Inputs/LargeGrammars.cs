namespace Benchmarks.Inputs;

/// <summary>Grammars that are large in one way each.</summary>
internal static class LargeGrammars
{
    public const int ActionCount = 3000;
    public const int KeywordCount = 500;

    /// <summary>The arithmetic grammar with more operands, such as <c>abc(1)</c>, each with an action of its own.</summary>
    public static string ManyActions =>
        File.ReadAllText(Paths.Source("benchmarks/Parsers/Ours/Expr.y")) + string.Concat(Operands.Select(OperandRule));

    public static string UseOfEveryAction => string.Concat(Operands.Select(operand => $"{operand}(1)\n"));

    /// <summary>The Pascal recogniser with more statements, each opened by a keyword of its own.</summary>
    public static string ManyKeywords =>
        PascalRecogniser.ForParserBuild + string.Concat(Keywords.Select(keyword => $"unlabelled : \"{keyword}\" name ;\n"));

    public static string UseOfEveryKeyword =>
        $"program p; begin {string.Join("; ", Keywords.Select(keyword => $"{keyword} x"))} end.";

    private static IEnumerable<string> Operands => Enumerable.Range(0, ActionCount).Select(OperandName);

    private static IEnumerable<string> Keywords
    {
        get
        {
            const string Letters = "abcdefghijklmnopqrstuvwxyz";
            var random = new Random(1);
            return [.. Enumerable.Range(0, KeywordCount).Select(_ => random.GetString(Letters, random.Next(5, 13)))];
        }
    }

    /// <summary>A command language in plain yacc. Each command has ten rules, and all share one kind of expression.</summary>
    public static string WithRules(int count) => $"""
        %token ID NUMBER {string.Join(' ', Enumerable.Range(0, 15).Select(i => $"K{i}"))}
        %left '+'
        %left '*'
        %%
        script : %empty | script command ;
        expr : ID | NUMBER | expr '+' expr | expr '*' expr | '(' expr ')' | ID '(' ')' | ID '(' expr ')' | '[' expr ']' ;
        {string.Concat(Enumerable.Range(1, (count / 10) - 1).Select(Command))}
        """;

    private static string OperandName(int i) => string.Concat(Triple(i).Select(digit => (char)('a' + digit)));

    private static string OperandRule(string name, int i) =>
        $"expr : '{name[0]}' '{name[1]}' '{name[2]}' '(' expr ')' {{ $$ = $5 * {i + 2} + {i}; }} ;\n";

    private static string Command(int i) => $"""
        command : command{i} ';' ;
        command{i} : {string.Join(' ', Triple(i).Select(digit => $"K{digit}"))} list{i} ;
        list{i} : item{i} | list{i} ',' item{i} ;
        item{i} : ID suffix{i} | ID '=' expr | '(' list{i} ')' ;
        suffix{i} : %empty | ':' ID | '[' expr ']' ;

        """;

    /// <summary>The three digits of a number in base 15.</summary>
    private static int[] Triple(int number) => [number / 225, number / 15 % 15, number % 15];
}

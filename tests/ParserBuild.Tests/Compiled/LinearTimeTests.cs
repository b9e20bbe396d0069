using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Compiled;

/// <summary>Whatever tries tokens against a deep stack must not walk it each time. Work is the number of look-ups in the tables.</summary>
public class LinearTimeTests
{
    private const string SoftKeyword = """
        %token ID /[a-z]+/
        %keyword ID "get"
        %skip " "
        %%
        file  : stmts | "get" ID '.' stmts ;
        stmts : %empty | stmt stmts ;
        stmt  : ID '=' ID ';' ;
        """;

    // Whether ')' is expected is known only at the bottom of the list.
    private const string Recovering = """
        %token ID /[a-z]+/
        %skip " "
        %%
        file  : stmts | '(' stmts ')' ;
        stmts : %empty | stmt stmts ;
        stmt  : ID '=' ID ';' | error ';' ;
        """;

    public static TheoryData<string> Algorithms => ["lalr", "ll1", "ll1-descent", "nslr"];

    [Theory]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(Algorithms))]
    public void A_soft_keyword_over_a_deep_stack(string algorithm) =>
        AssertLinear($"%algorithm {algorithm}\n{SoftKeyword}", "get=a;", errorsEach: 0);

    [Theory]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(Algorithms))]
    public void Many_errors_over_a_deep_stack(string algorithm) =>
        AssertLinear($"%algorithm {algorithm}\n{Recovering}", "a=b; c=d; =; ", errorsEach: 1);

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("a=b; c=d; ) ")]
    [InlineData("a=b; c=d; = = = = = ")]
    public void Many_repairs_over_a_deep_stack(string piece) =>
        AssertLinear($"%define parse.recovery repair\n{Recovering}", piece, errorsEach: 1, counted: "OnTerminal");

    /// <summary>The stack grows and shrinks past many blocks of the memo, and what lies below decides whether "get" is a keyword.</summary>
    [Theory]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(Algorithms))]
    public void A_remembered_trial_is_forgotten_when_the_stack_below_it_changes(string algorithm)
    {
        var parser = TextParser.From($$"""
            %algorithm {{algorithm}}
            %token ID /[a-z]+/
            %keyword ID "get"
            %skip " "
            %type <string> groups group
            %%
            groups : %empty { $$ = ""; } | groups group { $$ = $1 + $2; } ;
            group  : '(' dots "get" { $$ = "k"; } | '[' dots ID { $$ = "n"; } ;
            dots   : %empty | '.' dots ;
            """);
        var random = new Random(1);
        string expected = new(random.GetItems<char>("kn", 300));
        string text = string.Concat(expected.Select(kind => $"{(kind == 'k' ? '(' : '[')}{Dots()}get"));
        Assert.Equal(expected, parser.Parse(text));

        string Dots() => new('.', random.GetItems([70, 200, 201, 500], 1)[0]);
    }

    private static void AssertLinear(string grammar, string piece, int errorsEach, string counted = "LengthOf")
    {
        const string Counter = "%code { public static long LookUps; static int Count(int result) { LookUps++; return result; } }";
        string code = GeneratedProgram.Generate($"{Counter}\n{grammar}");
        GeneratedProgram program = new GeneratedProgram().AddSource(CountLookUps(code, counted), "Test.g.cs");
        var parser = new TextParser(program.Load()).Set("MaxErrors", int.MaxValue);

        // Differences leave out what a parse spends only once, as repair does its first savings.
        long first = Work(1000), small = Work(2000) - first, large = Work(9000) - first;
        Assert.InRange(large, 6 * small, 10 * small);

        long Work(int pieces)
        {
            long before = parser.Field<long>("LookUps");
            Assert.Equal(errorsEach * pieces, parser.TryParse("a=b; " + string.Concat(Enumerable.Repeat(piece, pieces))).Errors.Count);
            return parser.Field<long>("LookUps") - before;
        }
    }

    private static string CountLookUps(string code, string ofLrTable)
    {
        Microsoft.CodeAnalysis.SyntaxNode root = CSharpSyntaxTree.ParseText(code).GetRoot();
        IEnumerable<ExpressionSyntax> bodies = root.DescendantNodes().OfType<MethodDeclarationSyntax>()
            .Where(method => method.Identifier.Text is "StepAt" or "MoveOn" || method.Identifier.Text == ofLrTable)
            .Select(method => method.ExpressionBody.Expression);
        return root.ReplaceNodes(bodies, (body, _) => SyntaxFactory.ParseExpression($"Count({body})")).ToFullString();
    }
}

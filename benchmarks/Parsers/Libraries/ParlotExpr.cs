using Parlot;
using Parlot.Fluent;

namespace Benchmarks;

internal static class ParlotExpr
{
    private static readonly Parser<long> Lines = Define();

    public static long Sum(string text) =>
        Lines.TryParse(new ParseContext(new Scanner(text), useNewLines: true), out long sum, out _) ? sum : Worker.Rejected;

    private static Parser<long> Define()
    {
        Deferred<long> expr = Deferred<long>();
        expr.Parser = Terms.Integer(NumberOptions.None).Or(Between(Terms.Char('('), expr, Terms.Char(')')))
            .Operators()
            .Unary((Terms.Char('-'), static a => -a))
            .LeftAssociative((Terms.Char('*'), static (long a, long b) => a * b), (Terms.Char('/'), static (a, b) => a / b))
            .LeftAssociative((Terms.Char('+'), static (long a, long b) => a + b), (Terms.Char('-'), static (a, b) => a - b));
        return expr.LeftAssociative((Terms.Char('\n'), static (long a, long b) => a + b)).AndSkip(Terms.Char('\n')).Eof();
    }
}

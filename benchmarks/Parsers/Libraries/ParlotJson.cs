using Parlot.Fluent;

namespace Benchmarks;

/// <summary>Parlot's own strings and numbers, which allow a little more than JSON does. Lists are folded, so none is built.</summary>
internal static class ParlotJson
{
    private static readonly Parser<long> Document = Define();

    public static long Count(string text) => Document.TryParse(text, out long count) ? count : Worker.Rejected;

    private static Parser<long> Define()
    {
        Deferred<long> value = Deferred<long>();
        var quoted = Terms.String(StringLiteralQuotes.Double);
        value.Parser = OneOf(
            quoted.Then(1L),
            Container('{', quoted.SkipAnd(Terms.Char(':')).SkipAnd(value), '}'),
            Container('[', value, ']'),
            Terms.Text("true").Then(1L),
            Terms.Text("false").Then(1L),
            Terms.Text("null").Then(1L),
            Terms.Decimal().Then(1L));
        return value.AndSkip(ZeroOrOne(Literals.WhiteSpace(includeNewLines: true))).Eof();
    }

    private static Parser<long> Container(char opener, Parser<long> item, char closer) =>
        Between(Terms.Char(opener), item.LeftAssociative((Terms.Char(','), static (long a, long b) => a + b)).Else(0L), Terms.Char(closer)).Then(static count => count + 1);
}

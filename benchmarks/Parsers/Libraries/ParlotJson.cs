using Parlot.Fluent;

namespace Benchmarks;

/// <summary>
/// Counts JSON values with Parlot, adding them up without building lists. It uses Parlot's own strings and numbers,
/// which allow a little more than JSON does.
/// </summary>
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

    private static Parser<long> Container(char opener, Parser<long> item, char closer)
    {
        Parser<long> items = item.LeftAssociative((Terms.Char(','), static (long a, long b) => a + b)).Else(0L);
        return Between(Terms.Char(opener), items, Terms.Char(closer)).Then(static count => count + 1);
    }
}

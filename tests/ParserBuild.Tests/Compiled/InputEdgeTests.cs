using System.Collections;
using System.Reflection;
using ParserBuild.Runtime;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Compiled;

/// <summary>The start and the end of an input, and what stays after a very deep one, under each engine.</summary>
public class InputEdgeTests
{
    private const BindingFlags AnyField = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    public static TheoryData<string> Engines =>
        [.. new[] { "lalr", "ll1", "ll1-descent", "nslr" }.Select(name => $"%algorithm {name}\n%skip \" \""), "%scannerless"];

    [Theory]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(Engines))]
    public void A_list_that_takes_the_end_of_input_stops_at_once_and_says_what_it_expected(string engine)
    {
        string grammar = $$"""
            {{engine}}
            %code { public int Lines; }
            %%
            block : '(' body ')' ;
            body  : %empty | body 'a' | body eol { Lines++; } ;
            eol   : ';' | YYEOF ;
            """;
        var parser = TextParser.From(grammar);
        SyntaxError error = Assert.Single(parser.TryParse("(a").Errors);
        Assert.StartsWith("1:3: unexpected end of ", error.ToString());
        string[] expected = engine == "%scannerless" ? ["')'", "'a'", "eol"] : ["')'", "';'", "'a'"];
        Assert.Equal(expected, error.Expected.Order(StringComparer.Ordinal));
        Assert.InRange(parser.Field<int>("Lines"), 0, 4);
        var exception = Assert.Throws<ParseException>(() => Loaded.From(grammar).ParseTree("(a"));
        Assert.Equal(error.ToString(), exception.Errors.Single().ToString());
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(Engines))]
    public void An_action_may_still_end_such_a_list(string engine)
    {
        string grammar = $"{engine}\n%%\nblock : lines ')' ;\nlines : %empty | lines 'a' | lines YYEOF {{ YYACCEPT; }} ;";
        Assert.Equal("", TextParser.From(grammar).Errors("aa"));
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(Engines))]
    public void A_byte_order_mark_is_passed_over_at_the_start_alone(string engine)
    {
        string grammar = $"{engine}\n%%\ns : 'a'* ;";
        var parser = TextParser.From(grammar);
        Assert.Equal("", parser.Errors("\uFEFFaa"));
        Assert.Equal("", parser.Errors("\uFEFF"));
        Assert.StartsWith("1:2: ", parser.Errors("\uFEFFa\uFEFF"));
        Assert.Equal("aa", Loaded.From(grammar).ParseTree("\uFEFFaa").Text);
    }

    [Theory]
    [MemberData(nameof(Engines))]
    public void A_grammar_that_reads_the_byte_order_mark_gets_it(string engine)
    {
        var parser = TextParser.From($"{engine}\n%type <int> s\n%%\ns : \"\\uFEFF\" 'a' {{ $$ = 1; }} | 'a' {{ $$ = 2; }} ;");
        Assert.Equal([1, 2], new[] { "\uFEFFa", "a" }.Select(parser.Parse));
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(Engines))]
    public void A_parser_lets_go_of_the_stacks_of_a_very_deep_input(string engine)
    {
        var parser = TextParser.From($"{engine}\n%type <int> s\n%%\ns : 'a' {{ $$ = @1.Line; }} | '\\n' s ')' {{ $$ = $2 + 1; }} ;");
        const int Depth = 300_000;
        Assert.Equal(2 * Depth + 1, parser.Parse(new string('\n', Depth) + "a" + new string(')', Depth)));
        Assert.InRange(ArrayElementsHeldBy(parser.Instance), 1, Depth / 10);
        Assert.False(parser.TryParse(new string('\n', Depth) + ")").Succeeded);
        Assert.InRange(ArrayElementsHeldBy(parser.Instance), 1, Depth / 10);
        Assert.Equal(3, parser.Parse("\na)"));
    }

    private static long ArrayElementsHeldBy(object root)
    {
        HashSet<object> seen = new(ReferenceEqualityComparer.Instance);
        Stack<object> pending = new([root]);
        long elements = 0;
        while (pending.TryPop(out object next))
        {
            if (next is null or string or MemberInfo || next.GetType().IsPrimitive || !seen.Add(next)) continue;
            if (next is Array array) elements += array.Length;
            IEnumerable children = next is object[] items
                ? items
                : FieldsOf(next.GetType()).Select(field => field.GetValue(next));
            foreach (object inner in children) pending.Push(inner);
        }

        return elements;

        static IEnumerable<FieldInfo> FieldsOf(Type type) =>
            type is null ? [] : [.. type.GetFields(AnyField), .. FieldsOf(type.BaseType)];
    }
}

using Microsoft.CodeAnalysis.CSharp;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Generated;

public class ActionTests
{
    [Fact]
    public void Values_are_reached_by_number_and_by_name()
    {
        var parser = TestParser.From("""
            %token <int> N
            %token <string> ID
            %type <string> s a.b pair
            %%
            s[all]: N[first] ID a.b pair N N N N N N N { $all = $"{$first} {$ID} {$[a.b]} {$pair} {$11}"; } ;
            a.b: ID ',' ;
            pair: ID[x] ID[y] { $pair = $y + $x; } ;
            """);

        Assert.Equal("1 a b dc 11", parser.Parse("N=1 ID=a ID=b , ID=c ID=d N N N N N N N=11"));
    }

    [Fact]
    public void Values_below_the_rule_are_reached_by_zero_and_less()
    {
        var parser = TestParser.From("""
            %token <string> ID
            %token <int> N
            %%
            s: N ID names ;
            names: ID { Log($<int>-1 + $<string>0 + $1); } | names ID { Log($<int>-1 + $<string>0 + $2); } ;
            """);

        Assert.Equal("7tx 7ty", parser.Trace("N=7 ID=t ID=x ID=y"));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Mid_rule_actions_see_what_is_before_them_and_have_values()
    {
        var parser = TestParser.From("""
            %using System.Collections.Generic
            %token <int> N
            %type <string> s
            %%
            s: N { $<List<int>>$ = new List<int> { $1 }; } N <long>{ $<List<int>>2.Add($3); $$ = 5; }[five] { Log($five); } N
               { $$ = string.Join("+", $<List<int>>2) + $4 + $6; } ;
            """);

        Assert.Equal(("1+253", "5"), (parser.Parse("N=1 N=2 N=3"), parser.Log));
    }

    [Fact]
    public void The_result_starts_as_the_first_value_and_setting_it_leaves_that_value_alone()
    {
        var parser = TestParser.From("""
            %token <int> N
            %type <int> s kept empty
            %%
            s: kept empty N { $$ = 100; Log($1); Log($2); $$ += $1 + $3; } ;
            kept: N N { Log($$); } ;
            empty: ;
            """);

        Assert.Equal((104, "1 1 0"), (parser.Parse("N=1 N=2 N=3"), parser.Log));
    }

    [Fact]
    public void Any_type_can_be_a_tag()
    {
        var parser = TestParser.From("""
            %using System.Collections.Generic
            %token <decimal> D
            %token <string?> S
            %type <(int Count, string? Name)> tuple
            %type <Dictionary<string, List<int[]>>> map
            %type <int?> maybe
            %type <System.Func<int, decimal>> function
            %type <object> s
            %%
            s: tuple map maybe function { $$ = $"{$1.Count}{$1.Name}{$2["k"][0][0]}{$3 ?? -1} {$4(2)}"; } ;
            tuple: S { $$ = (1, $1); $$.Count++; } ;
            map: { $$ = new() { ["k"] = new() { new[] { 3 } } }; } ;
            maybe: { $$ = null; } ;
            function: D { decimal d = $1; $$ = n => n * d; } ;
            """);

        Assert.Equal("2a3-1 42", parser.Parse("S=a D=21"));
    }

    [Fact]
    public void A_lambda_may_use_values_and_locations()
    {
        var parser = TestParser.From("""
            %using System.Linq
            %token <int> N
            %type <int> s
            %%
            s: N N { $$ = Enumerable.Range(1, $1).Sum(i => i * $2 + @2.Column); } ;
            """);

        Assert.Equal(75, parser.Parse("N=3 N=10"));
    }

    [Fact]
    public void Strings_comments_and_verbatim_names_are_left_alone()
    {
        const string Grammar = """"
            %token <int> N
            %%
            s: N {
                var @class = "$1}"; // $2 }
                Log(@class + '}' + @"@1""" + $"{$1:D2}{{$1}}" + $$"""{$1}{{$1,2}}""" /* @9 */);
            #if NEVER
                Log($1);
            #endif
                Log(@"a
              b".Length);
            } ;
            """";

        Assert.Equal("$1}}@1\"07{$1}{$1} 7 5", TestParser.From(Grammar, language: LanguageVersion.Latest).Trace("N=7"));
    }

    [Fact]
    public void Actions_have_scopes_of_their_own_and_may_leave_early()
    {
        var parser = TestParser.From("""
            %type <int> s a b c
            %%
            s: a b c { int value = $1, stack = $2, rule = $3, text = 0, first = 0; $$ = value + stack + rule + text + first; } ;
            a: 'a' { int x = 1; $$ = x; if (x == 1) return; $$ = 0; } ;
            b: 'b' { for (int x = 0; ; x++) { $$ = x * 10; if (x == 2) break; } } ;
            c: 'c' { $$ = 300; // no line break before the brace matters
               } | 'd' { throw new System.InvalidOperationException(); } ;
            """);

        Assert.Equal(321, parser.Parse("a b c"));
    }

    [Fact]
    public void A_union_holds_fields_that_tags_name()
    {
        var parser = TestParser.From("""
            %union { public int number; public string text; }
            %token <number> N
            %token <text> ID
            %type <text> s
            %%
            s: ID { $<number>$ = $1.Length; } N { $$ = $1 + ($<number>2 + $3); } ;
            """);

        Assert.Equal("abc7", parser.Parse("ID.text=abc N.number=4"));
    }

    [Fact]
    public void Union_fields_may_be_written_as_in_C()
    {
        const string Grammar = "%union { int number; double real; }\n%token <number> N\n%type <real> s\n%%\ns: N { $$ = $1 / 2.0; } ;";
        var parser = TestParser.From(Grammar);

        Assert.Equal(1.5, parser.Parse("N.number=3"));
    }

    [Fact]
    public void Parameters_and_every_kind_of_code_block_reach_the_actions()
    {
        const string Grammar = """
            %code top { using System.Text; }
            %{
            using System.Collections.Generic;
            %}
            %code requires { record Item(int Size); }
            %code provides { static class Units { public const string Name = "cm"; } }
            %code { private int _runs; }
            %parse-param { List<string> output } { int scale }
            %initial-action { output.Add("run " + ++_runs); }
            %token <int> N
            %type <Item> item
            %%
            s: item { output.Add(Describe($1)); } ;
            item: N { $$ = new Item($1 * scale); } ;
            %%
            private static string Describe(Item item) => new StringBuilder().Append(item.Size).Append(Units.Name).ToString();
            """;
        List<string> output = [];
        var parser = new TestParser(TestParser.AddTo(new GeneratedProgram(), Grammar, "Test").Load(), "Test", output, 10);

        parser.Parse("N=1");
        parser.Parse("N=2");

        Assert.Equal(["run 1", "10cm", "run 2", "20cm"], output);
    }

    [Fact]
    public void Locations_span_their_symbols_and_can_be_set()
    {
        var parser = TestParser.From("""
            %code { void Show(ParserBuild.Runtime.Location l) => Log($"{l}-{l.EndLine}:{l.EndColumn}"); }
            %token WORD
            %%
            s: pair[p] empty inner { Show(@p); Show(@2); Show(@inner); Show(@$); } ;
            pair: WORD { Show(@1); } WORD ;
            empty: ;
            inner: '(' WORD ')' { @$ = @2; } | '(' error ')' { Show(@2); } ;
            """);

        Assert.Equal("1:1-1:5 1:1-2:6 2:6-2:6 2:9-2:13 1:1-2:13", parser.Trace("WORD\n WORD ( WORD )"));
        Assert.StartsWith("1:1-1:5 !17 1:13-1:21 ", parser.Trace("WORD WORD ( WORD ? ? )"));
    }

    [Fact]
    public void Compiler_errors_point_into_the_grammar()
    {
        const string Grammar = """
            %using Missing0
            %code { int F() => missing1; }
            %token <int> N
            %type <int> s
            %%
            s: N { missing2(); }
               N { $$ = $1 + missing3;
                   $$ = missing4 + $3; } ;
            %%
              int G() => missing5;
            """;

        string[] places =
        [
            .. new GeneratedProgram().AddGrammar(Grammar).Complaints().Select(complaint => complaint.Location.GetMappedLineSpan())
                .Select(place => $"{place.Path} {place.StartLinePosition.Line:D2}:{place.StartLinePosition.Character}").Order(),
        ];

        Assert.StartsWith("Test.y 00:", places[0]);
        Assert.Equal(Enumerable.Range(1, 5).Select(i => PlaceOf($"missing{i}")), places[1..]);

        static string PlaceOf(string word) =>
            Grammar.Split('\n').Index()
                .Where(line => line.Item.Contains(word))
                .Select(line => $"Test.y {line.Index:D2}:{line.Item.IndexOf(word, StringComparison.Ordinal)}")
                .Single();
    }
}

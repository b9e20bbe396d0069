using System.Collections;
using System.Runtime.CompilerServices;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Ebnf;

/// <summary>The values that compiled parsers make. Each grammar picks its case by the first token.</summary>
public class ValueTests
{
    private const string Tokens = """
        %token <int> N /[0-9]+/ { int.Parse($text) }
        %token <string> W /[a-z]+/
        %skip /\s+/

        """;

    private static readonly Lazy<TextParser> Inferred = new(() => TextParser.From(Tokens + """
        %token <int?> Q /\?/ { null }
        %token <Nullable<long>> L /~/ { 7L }
        %rule pair(X, Y) <(X, Y)> : X ',' Y { $$ = ($X, $Y); } ;
        %rule backwards(X) <List<X>> : X { $$ = new List<X> { $1 }; } | X backwards(X)[rest] { $$ = $rest; $$.Add($X); } ;
        %rule parens(X) : '(' X ')' ;
        %rule both(F, X) : F(X) ':' F(X) ;
        %rule maybe(X) <X?> : %empty | X ;
        %rule doubled(X) : (X { $$ = $X + $X; })+ ;
        %rule last(X) <X[]> : X <X>{ X copy = $1; $$ = copy; } '!' { $$ = new X[] { $2, new { X = $1 }.X }; } ;
        %type <object?> s
        %type <IReadOnlyList<int>> numbers
        %%
        s : "A" N? W? { int? n = $N; string? w = $W; $$ = (n, w); }
          | "B" N*[ns] W+ { List<int> ns = $ns; List<string> ws = $W; $$ = (ns, ws); }
          | "C" ';'? '!'* '#'+ { bool b = $2; int n = $3; $$ = (b, n, $4); }
          | "D" (W '=' N ';'?)* { List<(string, int)> all = $2; $$ = all; }
          | "E" (N W)? Q? L? { (int, string)? p = $2; int? q = $3; long? l = $4; $$ = (p, q, l); }
          | "F" ('+' N | '-' N { $$ = -$N; })+ { $$ = $2; }
          | "G" <object>(N | W | '(' N W ')' { $$ = $W + $N; })* { $$ = $2; }
          | "H" (N | '_')+ { List<int?> all = $2; $$ = all; }
          | "I" delimited('[', separated_list(',', N) ','?, ']') { $$ = $2; }
          | "J" separated_nonempty_list(';', pair(W, N?)) { $$ = $separated_nonempty_list; }
          | "K" backwards(W) both(parens, N) { $$ = ($2, $3); }
          | "M" both(list, preceded('.', W)) terminated(maybe(N), '!') { $$ = ($2, $3); }
          | "O" doubled(N) doubled(W) { $$ = ($2, $3); }
          | "P" (N <int>{ $$ = $1 * 10; }[ten] N { $$ = $ten + $3; })* { $$ = $2; }
          | "R" numbers { $$ = $2; }
          | "S" (N { Seen += $1; } | error ';')* { $$ = (Seen, $2); }
          | "U" (N ',')* N? { $$ = ($2, $3); }
          | "T" last(N) last(W+) { $$ = ($2, $3); }
          ;
        numbers : N* ;
        %%
        private int Seen;
        """));

    private static readonly Lazy<TextParser> Inlined = new(() => TextParser.From(Tokens + """
        %left '+' '-'
        %left '*' '/'
        %precedence NEG
        %rule %inline op <Func<int, int, int>> : '+' { $$ = (a, b) => a + b; } | '-' { $$ = (a, b) => a - b; } | times ;
        %rule %inline times <Func<int, int, int>> : '*' { $$ = (a, b) => a * b; } ;
        %rule %inline minus : '-' %prec NEG ;
        %rule %inline sign <int> : %empty { $$ = 1; } | '-' { $$ = -1; return; } ;
        %rule %inline signed <int> : sign N { $$ = $sign * $N; } ;
        %rule %inline place(X) <string> : X { $$ = $"{@$.Start}-{@$.End}@{@1.Column}"; } ;
        %rule %inline two : W W ;
        %rule %inline fails : '!' { YYERROR; } ;
        %type <object?> s
        %type <int> e
        %%
        s : "A" e { $$ = $e; }
          | "B" list { $$ = $2; }
          | "C" place(two) ioption(N) place('.') { $$ = ($2, @3.Length, $4, @2.End); }
          | "D" ioption(W) N ioption(';') '.' <int>{ $$ = $N + 1; } ioption(',') N { $$ = ($2, $4, $6, $7, $8); }
          | "E" signed <int>{ $$ = $signed * 2; } '.' { $$ = $3; }
          | "F" fails { throw new InvalidOperationException(); }
          ;
        %type <(string?, int, int)> list ;
        list : ioption(W) signed[a] ',' signed[b] { $$ = ($1, $a, $b); } ;
        e : e op e { $$ = $op($1, $3); } | e ('/') e { $$ = $1 / $3; } | minus e { $$ = -$2; } | N ;
        """));

    [Theory]
    [InlineData("A", "(null, null)")]
    [InlineData("A 0 x", "(0, x)")]
    [InlineData("B x", "([], [x])")]
    [InlineData("B 1 2 3 x y", "([1, 2, 3], [x, y])")]
    [InlineData("C #", "(False, 0, 1)")]
    [InlineData("C ; !!! ##", "(True, 3, 2)")]
    [InlineData("D a=1; b=2", "[(a, 1), (b, 2)]")]
    [InlineData("E", "(null, null, null)")]
    [InlineData("E 1 a ? ~", "((1, a), null, 7)")]
    [InlineData("F +1 -2", "[1, -2]")]
    [InlineData("G 1 a (2 b)", "[1, a, b2]")]
    [InlineData("H 1 _ 2", "[1, null, 2]")]
    [InlineData("I []", "[]")]
    [InlineData("I [1, 2]", "[1, 2]")]
    [InlineData("I [1, 2,]", "[1, 2]")]
    [InlineData("J a,1; b,", "[(a, 1), (b, null)]")]
    [InlineData("K a b c (1):(2)", "([c, b, a], (1, 2))")]
    [InlineData("M .a .b : !", "(([a, b], []), null)")]
    [InlineData("M : .c 4 !", "(([], [c]), 4)")]
    [InlineData("O 1 2 a", "([2, 4], [aa])")]
    [InlineData("P 1 2 3 4", "[12, 34]")]
    [InlineData("R 5 6", "[5, 6]")]
    [InlineData("S 1 x y ; 2", "(3, [1, null, 2])")]
    [InlineData("T 1! a b!", "([1, 1], [[a, b], [a, b]])")]
    [InlineData("U", "([], null)")]
    [InlineData("U 1, 2, 3", "([1, 2], 3)")]
    public void Types_and_values_are_inferred(string input, string expected) =>
        Assert.Equal(expected, Show(Inferred.Value.TryParse(input).Value));

    [Theory]
    [InlineData("A 2 + 3 * 4 - 5 - 1", "8")]
    [InlineData("A -2 + 12 / 2 * 3", "16")]
    [InlineData("B 1, -2", "(null, 1, -2)")]
    [InlineData("B -1, 2", "(null, -1, 2)")]
    [InlineData("B x 1, 2", "(x, 1, 2)")]
    [InlineData("C ab cd 123 .", "(2-7@3, 3, 12-13@13, 7)")]
    [InlineData("C ab cd .", "(2-7@3, 0, 8-9@9, 7)")]
    [InlineData("D 1 . 5", "(null, False, 2, False, 5)")]
    [InlineData("D x 1 ; . , 5", "(x, True, 2, True, 5)")]
    [InlineData("E -4 .", "-8")]
    public void An_inlined_action_hands_its_value_to_the_rule(string input, string expected) =>
        Assert.Equal(expected, Show(Inlined.Value.Parse(input)));

    [Fact]
    public void An_inlined_action_that_raises_an_error_stops_the_rest() => Assert.False(Inlined.Value.TryParse("F !").Succeeded);

    [Theory]
    [InlineData(
        "%union { public int n; public string w; public List<int> all; public string text; } "
        + "%token <n> N /[0-9]/ { int.Parse($text) } %token <w> W /[a-z]/ "
        + "%type <all> ns %type <text> s %rule %inline k <n> : '!' { $$ = 9; } ;",
        "ns: N+ ;")]
    [InlineData("%token N /[0-9]/ { int.Parse($text) } %token W /[a-z]/ { 0 } %rule %inline k : '!' { $$ = 9; } ;", "%rule ns: N+ ;")]
    public void Lists_work_where_tags_are_not_types(string declarations, string rule)
    {
        TextParser parser = TextParser.From($$"""
            {{declarations}}
            %%
            s : ns (',' N)* W? k ';'? { int? last = $2.Count > 0 ? $2[0] : null; Text = $"{$1[1]} {last} {$3 is null} {$4 + 1} {$5}"; } ;
            {{rule}}
            %%
            private string Text = "";
            public string Run(string text) { Parse(text); return Text; }
            """);
        Assert.Equal("2 3 True 10 True", parser.Call("Run", "12,3!;", out _));
    }

    [Fact]
    public void Lists_work_where_tags_are_casts()
    {
        TextParser parser = TextParser.From("""
            %{
            public partial class TestParser {
            %}
            %token <int> N /[0-9]/ { int.Parse($text) }
            %type <string> s
            %%
            s : (N ',' N)+ N2? { $$ = $"{$1[1].Item2 + 1} {$2 + 1}"; } ;
            %rule N2 : '!' N ;
            %%
            }
            """);
        Assert.Equal("5 8", parser.Parse("1,23,4!7"));
    }

    [Fact]
    public void A_list_that_no_action_sees_is_not_made()
    {
        string code = GeneratedProgram.Generate(Tokens + "%type <int> s %% s: (W N*)+ separated_list(',', '(' W ')') '.' N { $$ = $4; } ;");
        Assert.DoesNotContain("new List<", code, StringComparison.Ordinal);
        Assert.DoesNotContain("public List<", code, StringComparison.Ordinal);
    }

    [Fact]
    public void A_mistake_in_an_inlined_action_is_reported_once_at_its_place()
    {
        var program = new GeneratedProgram().AddGrammar("%rule %inline x :\n  'x' { Missing(); } ;\n%%\ns: x ioption('a') x ;");
        var place = Assert.Single(program.Complaints()).Location.GetMappedLineSpan();
        Assert.Equal(("Test.y", 1, 8), (place.Path, place.StartLinePosition.Line, place.StartLinePosition.Character));
    }

    private static string Show(object value) => value switch
    {
        null => "null",
        ITuple tuple => $"({string.Join(", ", Enumerable.Range(0, tuple.Length).Select(i => Show(tuple[i])))})",
        IList list => $"[{string.Join(", ", list.Cast<object>().Select(Show))}]",
        _ => value.ToString(),
    };
}

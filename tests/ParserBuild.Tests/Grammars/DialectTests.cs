using ParserBuild.Core.Grammars;

namespace ParserBuild.Tests.Grammars;

public class DialectTests
{
    [Theory]
    [InlineData("s: a b  a: 'a'  b: 'b'", "s: a b; a: 'a'; b: 'b'")]
    [InlineData("s: 'a' ;; | 'b' ; | ;", "s: 'a'; s: 'b'; s: %empty")]
    [InlineData("s /* c */ [r] // d\n : a.b-c[ x ] ; a.b-c: %empty", "s: a.b-c; a.b-c: %empty")]
    [InlineData("s: 'a' = { } | 'b' { } { } | 'c' { } %prec 'a'", "s: 'a'; $@1: %empty; s: 'b' $@1; s: 'c'")]
    [InlineData("s: { $$ = 1; } { } { } { $2; @3; }", "@1: %empty; @2: %empty; $@3: %empty; s: @1 @2 $@3")]
    [InlineData("s: A %token A _(\"a\"); t: A; %start t; t: s", "s: \"a\"; t: \"a\"; t: s")]
    [InlineData("s: '\\x41' '\\101' '\\u0041' '\\'' '\"' '\\t' '\\33' 'é' '😀'", "s: 'A' 'A' 'A' '\\'' '\"' '\\t' '\\033' 'é' '😀'")]
    [InlineData("s: YYEOF EOF YYerror YYUNDEF", "s: $end $end error $undefined")]
    [InlineData("s: EOF; %token EOF;", "s: EOF")]
    [InlineData("s:\n#line 7 \"other.y\"\n'a' %{ int x; %} %% s: 'b'", "s: 'a'")]
    public void Rules_are_read_as_people_write_them(string rules, string expected) =>
        Assert.Equal(expected, string.Join("; ", Reading.Clean($"%% // rules\n{rules}").Rules.Skip(1)));

    [Theory]
    [InlineData("%require \"3.2\" %skeleton \"lalr1.cc\" %language \"c++\" %defines %header \"p.h\" %verbose %debug %locations %yacc")]
    [InlineData("%name-prefix=\"x\" %name_prefix \"x\" %file-prefix\n= \"x\" %output \"p.c\" %pure_parser %error-verbose %token-table")]
    [InlineData("%define api.pure full %define parse.error verbose %define parse.trace %define api.prefix {x} %define parse.lac none")]
    [InlineData("%lex-param {a} {b} %destructor { free($$); } <*> <> <a::b<c>> 'a' s; %printer { } \"x\"")]
    [InlineData("%output=Parser.cs\n%partial\n%sharetokens\n%scanbasetype Base\n%type<T>\n%type s\n%nterm s;\n%token A, B,\nC")]
    public void Directives_without_meaning_in_CSharp_are_accepted(string declarations) =>
        Assert.Equal("s: 'a'", Reading.Clean($"{declarations}\n%%\ns: 'a'").Rules[1].ToString());

    [Fact]
    public void The_directives_of_GPPG_take_the_rest_of_their_line()
    {
        Grammar grammar = Reading.Clean("""
            %namespace My.Language // where it goes
            %using System.Text;
            %using Map = System.Collections.Generic.Dictionary<string, int>
            %parsertype Reader %visibility public
            %tokentype Tokens
            %valuetype Dictionary<string, List<int>>
            %YYLTYPE LexSpan /* ours */
            %%
            s: 'a';
            """.ReplaceLineEndings("\r\n"));
        CodeSettings code = grammar.CodeSettings;
        Assert.Equal(
            ("My.Language", "Reader", "Tokens", Visibility.Public),
            (code.Namespace, code.ClassName, code.TokenEnumName, code.Visibility));
        Assert.Equal(("Dictionary<string, List<int>>", "LexSpan"), (code.ValueType.Text, code.LocationType.Text));
        Assert.Equal(["System.Text", "Map = System.Collections.Generic.Dictionary<string, int>"], code.Usings.Select(span => span.Text));
    }

    [Fact]
    public void The_directives_of_Bison_reach_the_settings()
    {
        Grammar grammar = Reading.Clean("""
            %define api.namespace {a::b} %define api.parser.class {P} %define api.token.prefix {T_} %define api.token.raw
            %define lr.type lalr %define lr.default-reduction accepting %define lr.keep-unreachable-state
            %expect 2 %expect-rr 0x10 %no-lines %no-default-prec
            %parse-param {int a} {List<int> b} %param {string c}
            %code top {t} %{p%} %code {m} %code provides {v}
            %left A
            %%
            s: A | A A %prec A
            %%e
            """);
        (CodeSettings code, TableSettings table) = (grammar.CodeSettings, grammar.TableSettings);
        Assert.Equal(("a.b", "P", "T_", true), (code.Namespace, code.ClassName, code.TokenPrefix, code.OmitLineDirectives));
        Assert.Equal(
            (Algorithm.Lalr, DefaultReductions.Accepting, true),
            (table.Algorithm, table.DefaultReductions, table.KeepUnreachableStates));
        Assert.Equal((2, 16), (table.ExpectShiftReduce.Count, table.ExpectReduceReduce.Count));
        Assert.Equal(["int a", "List<int> b", "string c"], code.ParseParameters.Select(block => block.Span.Text));
        Assert.Equal(
            ["Top t", "Prologue p", "Members m", "Provides v", "Epilogue e"],
            code.Sections.Select(section => $"{section.Kind} {section.Code.Span.Text}"));
        Assert.Equal([0, 1, 2, 3], grammar.Terminals.Select(terminal => terminal.Code));
        Assert.Equal([0, 0, 1], grammar.Rules.Select(rule => rule.Precedence.Level));
    }

    [Theory]
    [InlineData("", "", "Types")]
    [InlineData("", "$$ = $1;", "Fields")]
    [InlineData("%type <Dictionary<string, (int a, int b)[]>> s", "$$ = null;", "Types")]
    [InlineData("%define api.value.type variant", "", "Types")]
    [InlineData("%define api.value.type {double}", "$$ = $1;", "Fields")]
    [InlineData("%union value { public int n; } %type <n> s", "$$ = $1.n;", "Fields")]
    [InlineData("%{ namespace N { class P { %} %type <string> s", "$$ = (string)$1;", "Objects")]
    [InlineData("%{ class Helper { } %} %type <string> s", "", "Types")]
    public void The_declarations_decide_what_a_tag_means(string declarations, string action, string model) =>
        Assert.Equal(model, Reading.Clean($"{declarations}\n%%\ns: 'a' {{ {action} }}").CodeSettings.ValueModel.ToString());

    // Each reference is shown as its text, its offset ($ for the result) and its tag.
    [Theory]
    [InlineData("A B { $$ = $1 + $2 + $<x>0 + $<List<y>>-1; }", "$$=$:r $1=0:a $2=1:b $<x>0=-1:x $<List<y>>-1=-2:List<y>")]
    [InlineData("A[left] B { $s = $left.Name + $[B] + $<x>B; }", "$s=$:r $left=0:a $[B]=1:b $<x>B=1:x")]
    [InlineData("A B { @$ = @1 + @B + @s; $$ = 0; }", "@$=$: @1=0: @B=1: @s=$: $$=$:r")]
    [InlineData(
        "A B <m>{ $$ = $1 + $B + $<x>0 + $mid; }[mid] A { $$ = $mid + $4; }",
        "$$=$:m $1=-2:a $B=-1:b $<x>0=-3:x $mid=$:m $$=$:r $mid=2:m $4=3:a")]
    [InlineData("class B { var @class = $$ = x.@B + @other + @[class] + $class; }", "$$=$:r @[class]=0: $class=0:a")]
    [InlineData("A { $$ = $\"{$1} $1\"; /* $2 */ '$'; @\"$3\"; }", "$$=$:r $1=0:a")]
    public void References_resolve_to_slots_and_tags(string alternative, string expected)
    {
        Grammar grammar = Reading.Clean($"%token <a> A class <b> B %type <r> s %% s: {alternative}");
        IEnumerable<string> references =
            from rule in grammar.Rules.Skip(1)
            from reference in ((SemanticAction)rule.Action).References
            select $"{reference.Span.Text}={reference.Offset?.ToString() ?? "$"}:{reference.Tag?.Text}";
        Assert.Equal(expected, string.Join(' ', references));
    }
}

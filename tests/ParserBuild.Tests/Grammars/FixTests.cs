using ParserBuild.Core.Common.Diagnostics;

namespace ParserBuild.Tests.Grammars;

public class FixTests
{
    [Theory]
    [InlineData("PB1006", "%tokn A %% s: 'a' ;", "%token A %% s: 'a' ;")]
    [InlineData("PB1006", "%left A %% s: A %prce A ;", "%left A %% s: A %prec A ;")]
    [InlineData("PB2001", "%% s: exrp ; expr: 'a' ;", "%% s: expr ; expr: 'a' ;")]
    [InlineData("PB2001", "%start prgram %% program: 'a' ;", "%start program %% program: 'a' ;")]
    [InlineData("PB2001", "%% s: 'a' | eror ;", "%% s: 'a' | error ;")]
    [InlineData("PB2001", "%% s: lsit('a') ;", "%% s: list('a') ;")]
    [InlineData("PB2001", "%% s: cafe\u0301 ; caf\u00E9: 'a' ;", "%% s: caf\u00E9 ; caf\u00E9: 'a' ;")]
    [InlineData("PB2001", "%token NAME %keyword NAEM 'k' %% s: NAME ;", "%token NAME %keyword NAME 'k' %% s: NAME ;")]
    [InlineData("PB2002", "%type <int> exrp %% expr: 'a' { $$ = 1; } ;", "%type <int> expr %% expr: 'a' { $$ = 1; } ;")]
    [InlineData("PB2030", "%% s: 'a'[left] { $$ = $lfet; } ;", "%% s: 'a'[left] { $$ = $left; } ;")]
    [InlineData("PB2030", "%% s: 'a'[one.b] { $$ = $oneb; } ;", "%% s: 'a'[one.b] { $$ = $[one.b]; } ;")]
    [InlineData("PB2030", "%% s: 'a'[one.b] { F(@[one.c]); } ;", "%% s: 'a'[one.b] { F(@[one.b]); } ;")]
    [InlineData("PB2041", "%algorithm ielrr %% s: ;", "%algorithm ielr %% s: ;")]
    [InlineData("PB2041", "%define lr.type {lalrr} %% s: ;", "%define lr.type {lalr} %% s: ;")]
    [InlineData("PB2042", "%define lr.tpye lalr %% s: ;", "%define lr.type lalr %% s: ;")]
    [InlineData("PB2042", "%define \"lr.tpye\" lalr %% s: ;", "%define \"lr.type\" lalr %% s: ;")]
    [InlineData("PB2103", "%pattern digit /1/ %token N /{digt}/ %% s: N ;", "%pattern digit /1/ %token N /{digit}/ %% s: N ;")]
    [InlineData("PB2106", "%skip 'a' %push Txet %mode Text { } %% s: ;", "%skip 'a' %push Text %mode Text { } %% s: ;")]
    public void A_misspelt_name_is_replaced(string code, string before, string after) => AssertFixes(code, before, after);

    [Theory]
    [InlineData("PB1001", "%%\ns ::= 'a' ;", "%%\ns : 'a' ;")]
    [InlineData("PB1001", "%token N [0-9]+ %% s: N ;", "%token N /[0-9]+/ %% s: N ;")]
    [InlineData("PB1003", "%% s: \u201Ca\u2014b\u201D ;", "%% s: \"a\u2014b\" ;")]
    [InlineData("PB1003", "%% s: 'a\u2019 \u00E9 ; \u00E9: ;", "%% s: 'a' \u00E9 ; \u00E9: ;")]
    [InlineData("PB1003", "%% s: { F(\u201Ca\u201D); } ;", "%% s: { F(\"a\"); } ;")]
    [InlineData("PB1003", "%% s:\u00A0\u00A0'a' ;", "%% s:  'a' ;")]
    [InlineData("PB1003", "%% s: \u200B'a' ;", "%% s: 'a' ;")]
    [InlineData("PB1003", "%% s\uFF1A 'a' ;", "%% s: 'a' ;")]
    [InlineData("PB1005", "%% s: '<=' ;", "%% s: \"<=\" ;")]
    [InlineData("PB1008", "%token A\r\ns: A ;", "%token A\r\n%%\r\ns: A ;")]
    [InlineData("PB1010", "%% s: 'a' , 'b' ;", "%% s: 'a' ',' 'b' ;")]
    [InlineData("PB2007", "%type <int> s 300 %% s: { $$ = 1; } ;", "%type <int> s  %% s: { $$ = 1; } ;")]
    [InlineData("PB2007", "%token A 300 %left A 301 %% s: A ;", "%token A 300 %left A  %% s: A ;")]
    [InlineData("PB2010", "%% s: %empty 'a' ;", "%% s:  'a' ;")]
    [InlineData("PB2201", "%% s: t('a' | 'b') ; t: ;", "%% s: t ('a' | 'b') ; t: ;")]
    [InlineData("PB2208", "%token A B %% s: A [B] ;", "%token A B %% s: A B? ;")]
    public void An_obvious_remedy_is_an_edit(string code, string before, string after) => AssertFixes(code, before, after);

    [Fact]
    public void A_misspelt_symbol_is_replaced_wherever_it_is_meant() => AssertFixes(
        "PB2001",
        "%type <int> exrp %% s: exrp { F($exrp, $1); } | f(exrp[exrp]) ; expr: 'a' { $$ = 1; } ; %rule f(exrp): 'f' exrp ;",
        "%type <int> expr %% s: expr { F($expr, $1); } | f(expr[exrp]) ; expr: 'a' { $$ = 1; } ; %rule f(exrp): 'f' exrp ;");

    [Fact]
    public void A_misspelt_symbol_of_a_soap_file_is_replaced_everywhere() => AssertFixes(
        "PB2313",
        "SOAP 1\nG = <BOF> wrod wrod <EOF>\nword = \"a\"\nwrod -/- \"b\"",
        "SOAP 1\nG = <BOF> word word <EOF>\nword = \"a\"\nword -/- \"b\"",
        "Test.soap");

    [Theory]
    [InlineData("%% s: nothing ;")]
    [InlineData("%xyzzy %% s: ;")]
    [InlineData("%% s: 'a\"b' ;")]
    [InlineData("%% s: t ('a', 'b') ; t: ;")]
    public void A_remedy_that_is_not_obvious_has_no_fix(string text) => Assert.Null(Assert.Single(Reading.Of(text).Diagnostics).Fix);

    [Fact]
    public void The_note_that_stands_for_further_diagnostics_has_no_fix()
    {
        string text = string.Concat(Enumerable.Repeat("%tokn\n", DiagnosticBag.MaxOfOneCode + 5)) + "%% s: ;";
        IReadOnlyList<Diagnostic> diagnostics = Reading.Of(text).Diagnostics;
        Assert.NotNull(diagnostics[^2].Fix);
        Assert.Null(diagnostics[^1].Fix);
    }

    private static void AssertFixes(string code, string before, string after, string path = "Test.y")
    {
        Diagnostic diagnostic = Assert.Single(Reading.Of(before, path).Diagnostics, found => found.Code.Id == code);
        Assert.Equal(after, diagnostic.Fix?.Apply());
        Assert.Equal("", Reading.Of(after, path).Report);
    }
}

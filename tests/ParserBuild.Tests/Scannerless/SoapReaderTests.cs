using System.Text;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Grammars;

namespace ParserBuild.Tests.Scannerless;

public class SoapReaderTests
{
    private const string Start = "SOAP 1\nS' = <BOF> S <EOF>\n";

    private const string Words = """
        ! A comment may come first.
          soap 1
        G    = <BOF> S "\n" <EOF>  @ done
        S    = word | S " " word   ! and last
        word = "a"                 @ one @
             | "b!" | "é"          @ Default
             | "\"\s\\"
        error = "x"
        stop = "a"
        word # stop | error
        word stop -/- word <EOF>
        """;

    [Theory]
    [InlineData("\n", "utf-8")]
    [InlineData("\r\n", "utf-16")]
    [InlineData("\r", "utf-32")]
    public void Symbols_and_rules_are_numbered_as_salomon_does(string newline, string encodingName)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        byte[] bytes = [.. encoding.GetPreamble(), .. encoding.GetBytes(Words.ReplaceLineEndings(newline))];
        SourceFile file = SourceDecoder.Decode("Words.SOAP", bytes, out _);
        var diagnostics = new DiagnosticBag(file);
        Grammar grammar = GrammarReader.Read(file, diagnostics, CancellationToken.None);

        Assert.Empty(diagnostics.ToSortedList());
        Assert.Equal("""G S "\n" <EOF> word "\s" "a" "b" "!" "é" "\"" "\\" error "x" stop""", string.Join(' ', grammar.Numbering.Order));
        Assert.Equal(
            [
                """G: S "\n" <EOF> @done""", "S: word @", """S: S "\s" word @""",
                """word: "a" @one""", """word: "b" "!" @one""", """word: "é" @""",
                """word: "\"" "\s" "\\" @""", "word: stop #", "word: error #", """error: "x" @""", """stop: "a" @""",
            ],
            grammar.Rules.Select(rule => $"{rule} {(rule.IsExclusion ? "#" : "@")}{(rule.Action as NamedAction)?.Name}"));
        Assert.Equal("word stop -/- word <EOF>", Assert.Single(grammar.Restrictions).Sides);
        Assert.Equal(["\"é\"", "\"\\s\"", "$undefined"], "é z".Select(c => grammar.Characters.TerminalOf(c).Name));
    }

    [Fact]
    public void An_exclusion_marks_the_rule_that_is_there()
    {
        Grammar grammar = Read(Start + "S = \"a\" | F | \"c\"\nF = \"a\"\nS # F", out _);
        Assert.Equal(2, Assert.Single(grammar.Exclusions).Rule.Index);
        Assert.Equal(5, grammar.Rules.Length);
    }

    [Fact]
    public void Names_without_productions_are_tokens()
    {
        Grammar grammar = Read(Start + "S = NUM | S + NUM", out IReadOnlyList<Diagnostic> diagnostics);
        Assert.Empty(diagnostics);
        Assert.False(grammar.IsScannerless);
        Assert.Equal(["NUM", "+"], grammar.Terminals.Skip(3).Select(symbol => symbol.Name));
    }

    [Theory]
    [InlineData("", "PB2310", "")]
    [InlineData("%%\ns: 'a';", "PB2310", "%%")]
    [InlineData("SOAP 2\nS' = <BOF> a <EOF>", "PB2310", "2")]
    [InlineData("SOAP 1", "PB1009", "SOAP")]
    [InlineData("SOAP 1\n S' = <BOF> a <EOF>", "PB1001", "S'")]
    [InlineData("SOAP 1\nS = \"a\"", "PB2311", "S")]
    [InlineData("SOAP 1\nS = <BOF> a <EOF> | b", "PB2311", "S")]
    [InlineData(Start + "S = \"a\" S'", "PB2311", "S'")]
    [InlineData(Start + "S = \"a\"\n<BOF> -/- S", "PB2311", "<BOF>")]
    [InlineData(Start + "S = \"a\"\n| \"b\"", "PB1001", "|")]
    [InlineData(Start + "S=\"a\"", "PB1001", "S=\"a\"")]
    [InlineData(Start + "S = T\n T = \"a\"", "PB1001", "=")]
    [InlineData(Start + "S = \"a", "PB1004", "\"a")]
    [InlineData(Start + "S = \"\"", "PB1005", "\"\"")]
    [InlineData(Start + "S = \"\\q\"", "PB1005", "\\q")]
    [InlineData(Start + "S = \"a\" @", "PB1007", "@")]
    [InlineData(Start + "S = \"a\" @ a-b", "PB2312", "a-b")]
    [InlineData(Start + "S = \"a\"\nS = \"b\"", "PB2202", "S")]
    [InlineData(Start + "S = \"a\"\nS # \"a\"", "PB2301", "\"a\"")]
    [InlineData(Start + "S = \"a\"\nS #", "PB2301", "#")]
    [InlineData(Start + "S = \"a\"\nS # S", "PB2301", "S")]
    [InlineData(Start + "S = \"a\"\nS # T", "PB2001", "T")]
    [InlineData(Start + "S = \"a\"\nS -/-", "PB2302", "-/-")]
    [InlineData(Start + "S = \"a\" wrod", "PB2313", "wrod")]
    public void A_mistake_is_named_where_it_is(string text, string code, string place)
    {
        Read(text, out IReadOnlyList<Diagnostic> diagnostics);
        Assert.Equal((code, place), diagnostics.Select(each => (each.Code.Id, each.Span.Text)).Single());
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Damage_gives_a_grammar_or_an_error()
    {
        var random = new Random(1);
        for (int i = 0; i < 3000; i++)
        {
            int at = random.Next(Words.Length - 8);
            string text = Words.Remove(at, random.Next(8)).Insert(at, Words.Substring(random.Next(Words.Length - 8), random.Next(8)));
            bool hasFailed = Read(text, out IReadOnlyList<Diagnostic> diagnostics) is null;
            Assert.True(hasFailed == diagnostics.Any(each => each.Severity == Severity.Error), text);
        }
    }

    private static Grammar Read(string text, out IReadOnlyList<Diagnostic> diagnostics)
    {
        var reading = Reading.Of(text, "Test.soap");
        diagnostics = reading.Diagnostics;
        return reading.Grammar;
    }
}

using System.Text.RegularExpressions;
using ParserBuild.Core;
using ParserBuild.Core.Common.Text;
using ParserBuild.Runtime;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Scannerless;

/// <summary>The ways in which a user may write tokens, held against .NET's regexes on every short text.</summary>
public class LiteralTests
{
    private const string Reserved = "%exclude id : kw\n%restrict id kw -/- id kw\n%%\ns : item | s ' '? item ; item : id | kw '!' ;\n";
    private const string ReservedLanguage = @"(ab!|(?!ab(?![ab0]))[ab][ab0]*(?![ab0]))( ?(ab!|(?!ab(?![ab0]))[ab][ab0]*(?![ab0])))*";

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("kw : \"ab\" ; id : /[ab][ab0]*/ ;")]
    [InlineData("kw : 'a' 'b' ; id : /[ab]/ /[ab0]/* ;")]
    [InlineData("kw : /ab/ ; id : word ; word : /[ab]/ | word /[ab0]/ ;")]
    [InlineData("kw : \"ab\" ; id : word ; word : 'a' | 'b' | word 'a' | word 'b' | word '0' ;")]
    [InlineData("kw : \"ab\" ; id : letter (letter | '0')* ; letter : /[ab]/ ;")]
    [InlineData("kw : \"ab\" ; id : ('a' | 'b') ('a' | 'b' | '0')* ;")]
    [InlineData("kw : \"ab\" ; id : /[ab]/ rest ; rest : %empty | /[ab0]/ rest ;")]
    public void Identifiers_and_keywords(string rules) => AssertLanguage(Reserved + rules, ReservedLanguage, "ab0 !");

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData(
        "%exclude id : \"ab\"\n%restrict id \"ab\" -/- id \"ab\"\n%%\n"
        + "s : item | s ' '? item ; item : id | \"ab\" '!' ; id : /[ab][ab0]*/ ;",
        ReservedLanguage,
        "ab0 !")]
    [InlineData(
        "%exclude id : \"ab\"\n%restrict id \"ab\" -/- /[ab0]/\n%%\ns : item | s ' '? item ; item : id | \"ab\" '!' ; id : /[ab][ab0]*/ ;",
        ReservedLanguage,
        "ab0 !")]
    [InlineData("%restrict id -/- /[ab]/\n%%\ns : (id ' '*)+ ; id : /[ab]+/ ;", "[ab][ab ]*", "ab ")]
    [InlineData(
        "%exclude id : kw\n%%\ns : id | kw '!' ; kw : /(?i)ab/ ; id : /[a-z][a-zA-Z]*/ ;",
        "(?i:ab)!|(?!a[bB]$)[ab][abAB]*",
        "abAB!")]
    [InlineData("%exclude id : /a|ab|bb/\n%%\ns : id | /a|ab/ '!' ; id : /[ab]+/ ;", "(a|ab)!|(?!(a|ab|bb)$)[ab]+", "ab!")]
    [InlineData("%define lex.case insensitive\n%%\ns : \"ab\" 'a'* /(?-i)b/ ;", "(?i:aba*)b", "abAB")]
    [InlineData("%%\ns : int | real ; int : /1/+ ; real : /1/+ '.' /1/+ ;", @"1+(\.1+)?", "1.")]
    [InlineData("%%\ns : /[01]/+ | /[01]/+ '.' /[01]/+ | '0' 'x' /[01]/+ ;", @"[01]+(\.[01]+)?|0x[01]+", "01.x")]
    [InlineData("%%\ns : n | n \"..\" n ; n : int | real ; int : /1+/ ; real : /1+\\.1+/ ;", @"1+(\.1+)?(\.\.1+(\.1+)?)?", "1.")]
    [InlineData(
        "%%\ns : w 'x' w ('/' w 'x' w)* ; w : (' ' | /\\/\\*(?s:.*?)\\*\\//)* ;",
        @"( |(?>/\*.*?\*/))*x( |(?>/\*.*?\*/))*(/( |(?>/\*.*?\*/))*x( |(?>/\*.*?\*/))*)*",
        "x/* ")]
    [InlineData(
        "%restrict '/' -/- '/'\n%%\ns : w 'x' w ('/' w 'x' w)* ; w : /( |\\/\\/[^;]*;)*/ ;",
        "( |//[^;]*;)*x( |//[^;]*;)*(/(?!/)( |//[^;]*;)*x( |//[^;]*;)*)*",
        "x/; ")]
    [InlineData("%%\ns : '\"' (/[^\"\\\\]/ | '\\\\' /./)* '\"' | \"\" ;", @"(""([^""\\]|\\.)*"")?", "\"\\a")]
    public void Other_tokens(string grammar, string language, string letters) => AssertLanguage(grammar, language, letters);

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_regex_in_a_rule_matches_what_it_does_in_dot_net()
    {
        var random = new Random(1);
        for (int i = 0; i < 100; i++)
        {
            string regex = Part(3);
            AssertLanguage($"%%\ns : /{regex}/ ;", regex, "abA", maxTexts: 400);
        }

        string Part(int depth) => random.Next(depth == 0 ? 1 : 6) switch
        {
            0 => new[] { "a", "b", "ab", "[ab]", "[^a]", "(?i:a)", "(?i:ab)" }[random.Next(7)],
            1 or 2 => Part(depth - 1) + Part(depth - 1),
            3 => $"({Part(depth - 1)}|{Part(depth - 1)})",
            _ => $"({Part(depth - 1)}){new[] { "*", "+", "?", "{2}", "{1,2}" }[random.Next(5)]}",
        };
    }

    private static void AssertLanguage(string grammar, string language, string letters, int maxTexts = 6000)
    {
        var file = new SourceFile("Test.y", "%scannerless\n" + grammar);
        var compilation = Generator.Run(file, Pipeline.WithoutExamples(null), CancellationToken.None);
        string report = string.Join('\n', compilation.Diagnostics.Select(each => each.Message).Append(grammar));
        Assert.True(compilation.Diagnostics.Count == 0, report);
        TableParser parser = compilation.Load();
        var regex = new Regex($"^(?:{language})$");
        List<string> texts = [""];
        for (int i = 0; texts.Count < maxTexts; i++) texts.AddRange(letters.Select(letter => texts[i] + letter).ToList());
        foreach (string text in texts)
        {
            Assert.True(regex.IsMatch(text) == parser.TryParseTree(text, out _, out _), $"'{text}' in {grammar}");
        }
    }
}

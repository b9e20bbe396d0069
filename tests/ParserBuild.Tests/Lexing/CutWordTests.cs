using System.Text.RegularExpressions;
using ParserBuild.Core;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Runtime;
using ParserBuild.Tests.Support;
using Xunit.Abstractions;

namespace ParserBuild.Tests.Lexing;

public sealed class CutWordTests(ITestOutputHelper output)
{
    private const string Names = "%token NAME /[a-z]+/\n%skip /\\s+/\n";

    [Theory]
    [InlineData("", "\"is not\"", "\"is\"", "is nothing")]
    [InlineData("", "\"is not in\"", "\"is\" \"not\"", "is not inside")]
    [InlineData("", "\"order by\"", "NAME", "order bytes")]
    [InlineData("", "\"!in\"", "'!'", "!inside")]
    [InlineData("", "\"end-if\"", "\"end\" '-'", "end-iffy")]
    [InlineData("%token ELSE_IF \"else if\"", "ELSE_IF", "\"else\"", "else iffy")]
    [InlineData("%token ELSE_IF /else\\s+if/", "ELSE_IF", "\"else\"", "else  iffy")]
    [InlineData("%token TEST /is (not|like)/", "TEST", "\"is\"", "is nothing")]
    [InlineData("%token IF /#[ ]*if/", "IF", "'#'", "#iffy")]
    [InlineData("%define lex.case insensitive", "\"GROUP BY\"", "\"group\"", "group Bytes")]
    public void A_phrase_that_cuts_a_word_is_reported_and_its_cure_works(string declaration, string phrase, string start, string input)
    {
        Compilation before = Pipeline.Run($"{Names}{declaration}\n%%\ns: '(' {phrase} ')' | {start} NAME ;");
        Assert.False(before.Load().TryParseTree(input, out _, out _));
        Diagnostic warning = Assert.Single(before.Diagnostics);
        Assert.Equal(Codes.TokenCutsWord, warning.Code);

        string tokens = Regex.Match(warning.Remedy, "write (.+) in the rules").Groups[1].Value;
        string keywords = Regex.Match(warning.Remedy, @"add (%keyword .+)\.$").Groups[1].Value;
        string kept = declaration.Contains("%token") ? "" : declaration;
        Compilation after = Pipeline.Run($"{Names}{kept}\n{keywords}\n%%\ns: '(' {tokens} ')' | {start} NAME ;");
        Assert.Empty(after.Diagnostics);
        TableParser parser = after.Load();
        Assert.True(parser.TryParseTree(input, out _, out _));
        Assert.True(parser.TryParseTree($"({Regex.Match(warning.Problem, "takes \"(.+?)\"").Groups[1]})", out _, out _));
    }

    [Theory]
    [InlineData("%token NAME /\\p{L}+/ %skip \" \" %% s: NAME | \"не в\" ;")]
    [InlineData("%token NUM /[0-9]+/ %% s: '-' NUM | \"-1\" ;")]
    [InlineData("%skip / / %% s: \"not\" \"int\" | \"not in\" ;")]
    [InlineData("%token '<' %push M %mode M { %token NAME /[a-z]+/ \"not in\" %skip \" \" } %% s: '<' (NAME | \"not in\") ;")]
    [InlineData("%token '<' %push M %mode M { %token NAME /[a-z]+/ } %% s: '<' NAME | \"<end\" ;")]
    public void So_are_other_kinds_of_word(string grammar) => Assert.Single(Warnings(grammar));

    [Theory]
    [InlineData(Names + "%% s: NAME \"in\" \"not\" \"int32\" \"not_in\" \"<=\" \"a+\" \"if (\" ;")]
    [InlineData(Names + "%% s: NAME \"#include\" \"@media\" \"end-if\" ;")]
    [InlineData("%token NAME /[a-z][-a-z]*/ %% s: NAME '-' \"font-size\" ;")]
    [InlineData("%skip / / %% s: \"turn left\" | \"turn right\" | \"turn\" ;")]
    [InlineData(Names + "%token JOINED /not in[a-z]+/ %% s: NAME \"not in\" ;")]
    [InlineData(Names + "%token VARIABLE /\\$[a-z]+/ PATH /[a-z]+(\\.[a-z]+)+/ %% s: NAME VARIABLE PATH '$' '.' ;")]
    [InlineData(Names + "%token INT /[0-9]+/ REAL /[0-9]*\\.[0-9]*(e[0-9]+|f)/ %% s: NAME INT REAL '.' ;")]
    [InlineData(Names + "%token ESCAPE /\\\\[nt]/ COLOUR /#[0-9a-f]{6}/ %% s: NAME ESCAPE COLOUR '\\\\' '#' ;")]
    [InlineData(Names + "%token REGEX /\\/[a-z]+\\/[gim]*/ %% s: NAME REGEX '/' ;")]
    [InlineData("%token TEXT /[^\\\\]+/ %% s: TEXT '\\\\' \"\\\\n\" ;")]
    public void An_ordinary_token_is_not(string grammar) => Assert.Empty(Warnings(grammar));

    [Fact]
    public void Random_literals_are_reported_just_where_they_cut_a_word_that_could_be_read()
    {
        int warned = 0, silent = 0;
        foreach (int seed in Seeds.Take(400))
        {
            var random = new Random(seed);
            string literal = new(random.GetItems<char>("aab -", random.Next(2, 5)));
            string name = random.GetItems(["[ab]+", "a[ab]*", "[ab][-ab]*", "[ab]"], 1)[0];
            string mark = random.GetItems(["-", " ", "[- ]"], 1)[0];
            string grammar = $"%token NAME /{name}/\n%skip /{mark}/\n%%\ns: NAME | \"{literal}\" ;";

            // The reference is .NET's Regex, on every way to add one letter.
            bool cuts = Regex.Match(literal, "^(.*[- ])([ab]+)$") is { Success: true } parts
                && Regex.IsMatch(parts.Groups[1].Value, $"^(?>{name}|{mark})+$")
                && "ab".Any(letter => IsName($"{parts.Groups[2]}{letter}") && !IsName(literal + letter));
            Assert.True(cuts == Warnings(grammar).Any(), grammar);
            _ = cuts ? warned++ : silent++;

            bool IsName(string text) => Regex.IsMatch(text, $"^{name}$");
        }

        output.WriteLine($"{warned} with a warning, {silent} without");
        Assert.InRange(Math.Min(warned, silent), 30, int.MaxValue);
    }

    private static IEnumerable<Diagnostic> Warnings(string grammar) =>
        Pipeline.Run(grammar).Diagnostics.Where(found => found.Code == Codes.TokenCutsWord);
}

using System.Reflection;
using System.Text.RegularExpressions;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Lexing;

/// <summary>A parse reads tokens by generated code, and <c>Tokenize</c> by the tables alone. They must agree.</summary>
public class ShortcutTests
{
    private static readonly string[] Regexes =
    [
        "[a-z]+", @"[\p{L}_]\w*", "[a-c][a-z0-9-]*", @"\$[a-z]*", "[0-9]+", @"[0-9]+\.[0-9]+(e[0-9]+)?",
        "\"([^\"\\\\]|\\\\.)*\"", "b'[^'\\n]*'", "'[ -&(-~]*'",
        @"\/\*(?s:.*?)\*\/", "#.*", @"\s+", "[ \\n]", " +#", "(ab)+c", "(?i)abba|cab", "[^a-z ]", "é+|𝒳", "a{12,14}", "(?i)kelvin",
    ];

    private static readonly string[] Literals =
        ["a", "ab", "abc", "cab", "if", "if-a", "$a", "b", "/", "*", ".", "..", "-", "{", "}", "abracadabraabracadabra", "é", "e1"];

    private static readonly string[] Pieces =
    [
        .. Literals, " ", " ", " ", "\n", "\"", "'", "\\", "/*", "*/", "#", "12", "1.5", "A", "IF",
        "\u212Aelvin", "𝒳", "\uD835", "\u00A0", "Ж", new('a', 13), new('x', 40), "zabracadabraabracadabra",
    ];

    [Fact]
    [Trait("Speed", "Slow")]
    public void Random_lexers_read_the_same_tokens_by_code_as_by_table()
    {
        const int Count = 60;
        var random = new Random(1);
        var program = new GeneratedProgram();
        string[] grammars = [.. Enumerable.Range(0, Count).Select(_ => Draw(random))];
        for (int i = 0; i < Count; i++) program.AddGrammar(grammars[i], $"Lexer{i}");
        Assembly assembly = program.Load();

        for (int i = 0; i < Count; i++)
        {
            var parser = new TextParser(assembly, $"Lexer{i}");
            for (int j = 0; j < 300; j++) AssertAgree(parser, string.Concat(random.GetItems(Pieces, random.Next(40))), grammars[i]);
        }
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData(700, "%token ID /[a-z_]+/")]
    [InlineData(200, "%token ID /_/")]
    public void Hundreds_of_keywords_are_told_from_names(int count, string name)
    {
        var random = new Random(2);
        const string Letters = "abcdefghijklmnopqrstuvwxyz";
        string[] words = [.. Enumerable.Range(0, count).Select(_ => random.GetString(Letters, random.Next(2, 16))).Distinct()];
        string declarations = string.Concat(words.Select((word, i) => $"%token T{i} \"{word}\"\n"));
        string[] tokens = ["ID", .. words.Select((_, i) => $"T{i}")];
        var parser = TextParser.From(Logging($"%define lex.case insensitive\n%skip ' '\n{name}\n{declarations}", tokens));

        static string[] Variants(string word) => [word, word.ToUpperInvariant(), word[1..], word[..^1], word + "a", "a" + word];
        AssertAgree(parser, string.Join(' ', words.SelectMany(Variants)), "keywords");
    }

    private static void AssertAgree(TextParser parser, string text, string grammar)
    {
        string expected = string.Join(' ', parser.Tokenize(text).Where(token => !token.StartsWith("skipped", StringComparison.Ordinal)));
        string actual = string.Join(' ', (List<string>)parser.Parse(text));

        // A parse also reports a skip's mode that is still open at the end.
        bool endsOpen = actual.StartsWith(expected, StringComparison.Ordinal)
            && grammar.Contains(@"%skip /\{/ %push", StringComparison.Ordinal)
            && actual[expected.Length..].Trim().Split(' ') is ["YYUNDEF", var span] && text[int.Parse(span.Split('.')[0])] == '{';
        Assert.True(expected == actual || endsOpen, $"{grammar}\n{text}\n{expected}\n{actual}");
    }

    private static string Logging(string declarations, IEnumerable<string> tokens) => $$"""
        {{declarations}}
        %type <List<string>> all
        %%
        all: { $$ = new(); } {{string.Concat(tokens.Append("YYUNDEF").Select(LoggingRule))}} ;
        """;

    private static string LoggingRule(string token) => $"\n| all {token} {{ $$.Add(\"{token} \" + @2.Start + \"..\" + @2.End); }}";

    private static string Draw(Random random)
    {
        List<string> tokens = [];
        string text = (random.Next(3) == 0 ? "%define lex.case insensitive\n" : "") + Declarations();
        if (random.Next(2) == 0)
        {
            text += $"{TokenOrSkip()} /\\{{/ %push Inner\n%mode Inner {{ {TokenOrSkip()} /}}/ %pop\n{Declarations()} }}\n";
        }

        return Logging(text, tokens);

        string TokenOrSkip()
        {
            if (random.Next(3) == 0) return "%skip";
            tokens.Add($"T{tokens.Count}");
            return $"%token {tokens[^1]}";
        }

        string Declarations()
        {
            string[] regexes = [.. Regexes.Where(_ => random.Next(4) == 0).Append("%")];
            random.Shuffle(regexes);
            IEnumerable<string> literals = Literals.Where(_ => random.Next(2) == 0).Select(Regex.Escape);
            IEnumerable<string> patterns = literals.Select(literal => literal.Replace("/", "\\/")).Concat(regexes);
            return string.Concat(patterns.Select(regex => $"{TokenOrSkip()} /{regex}/\n"));
        }
    }
}

using System.Text.RegularExpressions;

namespace Benchmarks.Inputs;

/// <summary>
/// The Pascal sample without its actions and values. The rules are read from the sample's listing, where EBNF has become
/// plain rules, so ParserBuild and Bison get the same text and neither can drift from the sample.
/// </summary>
internal static class PascalRecogniser
{
    private const string Literal = """'[^']+'|"[^"]+" """;

    // A name such as commas(name) or ';'? runs to the first space outside its parentheses.
    private static readonly Regex Symbol = new(
        $@"(?:{Literal}|(?<open>\()|(?<-open>\))|(?(open)[^()]|[^\s()]))+", RegexOptions.IgnorePatternWhitespace);

    private static readonly Regex PlainSymbol = new($@"^(?:{Literal}|%?\w+)$", RegexOptions.IgnorePatternWhitespace);
    private static readonly string SamplePath = Paths.Source("samples/Pascal/Pascal.y");
    private static readonly Lazy<string> Rules = new(ReadRules);

    public static string ForParserBuild => $"{Declarations}\n%%\n{Rules.Value}";

    public static string ForBison => $$"""
        %code { #include "parser.h" }
        {{string.Join('\n', NamedTokens.Select(token => token.Value))}}
        {{string.Join('\n', Spellings.Select((spelling, i) => $"%token SPELLED{i} {spelling}"))}}
        {{string.Join('\n', Regex.Matches(Declarations, "(?m)^%(precedence|left|right|nonassoc) .*"))}}
        %%
        {{Rules.Value}}
        %%
        #include LEXER
        #include "worker.h"

        """;

    public static string ForFlex => File.ReadAllText(Paths.Source("benchmarks/Parsers/Bison/pascal.l"))
        .Replace("\nSPELLINGS", string.Concat(Spellings.Select((spelling, i) => $"\n{spelling} return SPELLED{i};")));

    /// <summary>The sample's tokens and precedences, less their types and conversions.</summary>
    private static string Declarations
    {
        get
        {
            string sample = File.ReadAllText(SamplePath);
            string tokens = sample[..Regex.Match(sample, "(?m)^%(rule|type|%)").Index];
            return Regex.Replace(tokens, @"(?m)^%using .*\n|(?<=^%token) <\w+>|(?<=^%token .*/) \{ .* \}$", "");
        }
    }

    private static MatchCollection NamedTokens => Regex.Matches(Declarations, """(?m)^%token \w+ ("[^"]+")""");

    /// <summary>The keywords and the operators of two characters, in quotes.</summary>
    private static IEnumerable<string> Spellings
    {
        get
        {
            IEnumerable<string> quoted = Regex.Matches(Rules.Value, "\"[^\"]+\"").Select(match => match.Value);
            return quoted.Except(NamedTokens.Select(token => token.Groups[1].Value));
        }
    }

    private static string ReadRules()
    {
        string listing = Builds.Tool("report", SamplePath).Run().Output;
        int start = listing.IndexOf("$accept:", StringComparison.Ordinal);
        string section = listing[start..listing.IndexOf("\nTerminals, with", StringComparison.Ordinal)];
        Dictionary<string, string> names = [];
        string left = "";
        List<string> rules = [];
        foreach (Match rule in Regex.Matches(section, @"(?m)^ +\d+ +(.*)"))
        {
            string[] symbols = [.. Symbol.Matches(rule.Groups[1].Value).Select(symbol => symbol.Value)];
            if (symbols[0] != "|") left = Rename(symbols[0][..^1]);
            rules.Add($"{left} : {string.Join(' ', symbols.Skip(1).Select(Rename))} ;\n");
        }

        return string.Concat(rules);

        // The names that EBNF gives, such as commas(name), cannot be written in a plain grammar.
        string Rename(string symbol)
        {
            if (PlainSymbol.IsMatch(symbol)) return symbol;
            names.TryAdd(symbol, $"expanded{names.Count}");
            return names[symbol];
        }
    }
}

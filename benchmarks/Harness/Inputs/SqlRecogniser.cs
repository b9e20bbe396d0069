using System.Text.RegularExpressions;
using ParserBuild.Runtime;

namespace Benchmarks.Inputs;

/// <summary>PostgreSQL's grammar with a small lexer, for ParserBuild and for Bison, and the real statements that it can read.</summary>
internal static class SqlRecogniser
{
    // The regexes mean the same to flex.
    private static readonly (string Token, string Regex)[] Patterns =
    [
        ("NOT_EQUALS", "[<][>]|!="),
        ("ICONST", "[0-9]+"),
        ("FCONST", @"[0-9]*\.[0-9]+(e[-+]?[0-9]+)?"),
        ("PARAM", @"\$[0-9]+"),
        ("SCONST", "'([^']|'')*'"),
        ("IDENT", """[a-z_][a-z0-9_$]*|["][^"]+["]"""),
        ("Op", "[~!@#&|?][~!@#&|?<>=]*|-[>][>]?|[<](-[>]|[<@])|[>][>]"),
    ];

    private static readonly (string Token, string Text)[] Operators =
    [
        ("TYPECAST", "::"), ("DOT_DOT", ".."), ("COLON_EQUALS", ":="), ("EQUALS_GREATER", "=>"),
        ("LESS_EQUALS", "<="), ("GREATER_EQUALS", ">="),
    ];

    private static readonly Lazy<string[]> ValidStatements = new(ReadStatements);

    /// <summary>Set by <c>--sql</c>: a folder of <c>.sql</c> files.</summary>
    public static string? Folder { get; set; }

    public static IReadOnlyList<string> Statements => ValidStatements.Value;

    public static string ForParserBuild
    {
        get
        {
            // PostgreSQL's own lexer makes some tokens that this one does not. They get a spelling that no input has.
            IEnumerable<string> unread = Declared.Except(Spellings.Select(each => each.Token)).Except(Patterns.Select(each => each.Token));
            IEnumerable<string> tokens =
            [
                .. Spellings.Select(each => $"%token {each.Token} \"{each.Text}\""),
                .. Patterns.Select(each => $"%token {each.Token} /{each.Regex}/"),
                .. unread.Select(token => $"%token {token} \"`{token}\""),
            ];
            return $"%define lex.case insensitive\n%skip /[ \\t\\r\\n]+/ /--[^\\n]*/\n{string.Join('\n', tokens)}\n{Grammar}";
        }
    }

    public static string ForBison => $"%code {{ #include \"parser.h\" }}\n{Grammar}\n%%\n#include LEXER\n#include \"worker.h\"\n";

    public static string ForFlex
    {
        get
        {
            IEnumerable<(string Token, string Regex)> rules = [.. Spellings.Select(each => (each.Token, $"\"{each.Text}\"")), .. Patterns];
            return File.ReadAllText(Paths.Source("benchmarks/Parsers/Bison/sql.l"))
                .Replace("\nSPELLINGS", string.Concat(rules.Select(rule => $"\n{rule.Regex} return {rule.Token};")));
        }
    }

    private static string Grammar => File.ReadAllText(RealGrammars.PathOf("postgresql"));

    private static string[] Declared =>
        [.. Regex.Matches(Grammar, @"(?m)^%token\s+(?:(\w+)\s+)+").SelectMany(line => line.Groups[1].Captures).Select(name => name.Value)];

    /// <summary>The keywords are declared in order, from ABORT_P to ZONE. The suffix _P only keeps a name from clashing in C.</summary>
    private static IEnumerable<(string Token, string Text)> Spellings =>
        Declared.SkipWhile(token => token != "ABORT_P").TakeWhile(token => token != "ZONE").Append("ZONE")
            .Select(token => (token, Regex.Replace(token, "_P$", "").ToLowerInvariant()))
            .Concat(Operators);

    private static string[] ReadStatements()
    {
        string folder = Folder ?? throw new MissingException("a folder of SQL (see `--sql`)");
        string tables = Paths.Scratch("grammars/tables/Sql.pbt");
        Builds.Tool("generate", Paths.Write("grammars/Sql.y", ForParserBuild), "--tables", "-o", Path.GetDirectoryName(tables)!).Run();
        var parser = TableParser.Load(File.ReadAllBytes(tables));

        IEnumerable<string> files = Directory.GetFiles(folder, "*.sql").Order(StringComparer.Ordinal).Select(File.ReadAllText);
        IEnumerable<string> statements = files.SelectMany(text => text.Split(";\n")).Select(statement => statement + ";\n");
        return [.. statements.Where(statement => System.Text.Ascii.IsValid(statement) && parser.TryParseTree(statement, out _, out _))];
    }
}

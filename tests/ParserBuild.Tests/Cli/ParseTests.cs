using System.Text;
using System.Text.Json;
using ParserBuild.Tests.Trees;

namespace ParserBuild.Tests.Cli;

public class ParseTests : ToolTest
{
    private const string WithLexer = "%token NUM /[0-9]+/\n%skip /\\s+/\n%left '+'\n%%\ne : e '+' e | NUM ;\n";
    private const string Tree = "e\n  e\n    NUM \"1\"\n  '+'\n  e\n    NUM \"2\"\n";

    [Fact]
    public void It_prints_the_tree_of_standard_input_or_of_a_file_in_any_encoding()
    {
        File.WriteAllText(Folder.PathOf("input"), "1 + 2", Encoding.Unicode);

        Assert.Equal(new CommandResult(0, Tree, ""), Parse(WithLexer, "1 + 2"));
        Assert.Equal(new CommandResult(0, Tree, ""), Parse(WithLexer, "1 + 2", "-"));
        Assert.Equal(new CommandResult(0, Tree, ""), Parse(WithLexer, "", Folder.PathOf("input")));
        Assert.Equal("e\n  NUM \"1\"\n  '+'\n  NUM \"2\"\n", Parse(WithLexer, "1 + 2", "--reduced").Output);
    }

    [Fact]
    public void As_json_it_prints_places_texts_and_trivia() => Assert.Equal(
        """
        {"errors":[],"tree":{"kind":"e","rule":2,"start":2,"end":4,"line":2,"column":2,"children":[
        {"kind":"NUM","start":2,"end":4,"line":2,"column":2,"leadingTrivia":"\n ","text":"12"}]},"trailingTrivia":" "}
        """.ReplaceLineEndings(""),
        Parse(WithLexer, "\n 12 ", "--format", "json").EnsureSuccess().Output.TrimEnd());

    [Fact]
    public void As_json_a_rejected_input_still_gives_one_object_and_the_trace_stays_out_of_it()
    {
        CommandResult result = Parse(WithLexer, "1 +", "--format", "json", "--trace");

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("shift NUM", result.Error);
        Assert.Equal(
            """
            {"errors":[{"message":"unexpected end of input, expected NUM","start":3,"end":3,"line":1,"column":4,
            "expected":["NUM"]}],"tree":null}
            """.ReplaceLineEndings(""),
            result.Output.TrimEnd());
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void As_json_a_deep_tree_is_whole()
    {
        string input = string.Join('+', Enumerable.Repeat("1", 3000));
        string output = Parse(WithLexer, input, "--format", "json").EnsureSuccess().Output;

        using var json = JsonDocument.Parse(output, new JsonDocumentOptions { MaxDepth = 10_000 });
        Assert.Equal(input.Length, json.RootElement.GetProperty("tree").GetProperty("end").GetInt32());
        Assert.Equal(3000, output.AsSpan().Count("\"NUM\""));
    }

    [Fact]
    public void A_rejected_input_gets_its_line_and_a_caret() => Assert.Equal(
        new CommandResult(1, "", "<stdin>:2:3: unexpected '+', expected NUM\n    2 | + + 2\n      |   ^\n"), Parse(WithLexer, "1\n+ + 2"));

    [Fact]
    public void After_recovery_it_prints_the_tree_and_fails()
    {
        (int status, string output, string error) = Parse(SyntaxNodeTests.Statements, "1;");

        Assert.Equal((1, "list\n  list\n  statement\n    error\n      NUM \"1\"\n    ';'\n"), (status, output));
        Assert.StartsWith("<stdin>:1:1: unexpected number", error);
    }

    [Fact]
    public void Tokens_are_names_aliases_and_characters_and_actions_may_be_in_C()
    {
        const string Grammar = "%{\n#include <stdio.h>\n%}\n%union { char *s; }\n%token <s> a\n%token LE \"<=\"\n"
            + "%%\ns : a 'a' '(' LE LE LE \"if\" { printf(\"%s\", *$1); } ;";

        CommandResult result = Parse(Grammar, "a 'a' (\nLE\t<= \"<=\" if", "--tokens");

        Assert.Equal(new CommandResult(0, "s\n  a\n  'a'\n  '('\n  LE\n  LE \"<=\"\n  LE \"\\\"<=\\\"\"\n  \"if\"\n", ""), result);
    }

    [Fact]
    public void An_unknown_word_is_a_placed_error() => Assert.Equal(
        new CommandResult(1, "", "<stdin>:2:3: unknown token 'num'; did you mean NUM?\n    2 | + num\n      |   ^~~\n"),
        Parse(Sum, "NUM\n+ num", "--tokens"));

    [Fact]
    public void A_pasted_character_in_a_word_is_named() => Assert.StartsWith(
        "<stdin>:1:1: unknown token 'NUM\u200B'; it holds an invisible character (U+200B)\n",
        Parse(Sum, "NUM\u200B", "--tokens").Error,
        StringComparison.Ordinal);

    [Theory]
    [InlineData(99, false)]
    [InlineData(150, true)]
    public void The_tool_says_when_it_has_left_out_errors(int mistakes, bool isCut)
    {
        string input = string.Concat(Enumerable.Repeat("a a ; a ; a ;\n", mistakes));

        string[] lines = Parse("%% s : %empty | s 'a' ';' | s error ';' ;", input, "--tokens").Error.TrimEnd().Split('\n');

        Assert.Equal(Math.Min(mistakes, 100), lines.Count(line => line.Contains("unexpected", StringComparison.Ordinal)));
        Assert.Equal(isCut, lines[^1] == "<stdin>: no more than 100 errors are shown");
    }

    [Theory]
    [InlineData(Sum, "--trace", "PB5011")]
    [InlineData(Ambiguous, "--tokens", "error PB3")]
    [InlineData(Undefined, "--tokens", "error PB2")]
    [InlineData(WithLexer, "no-such-input", "PB5001")]
    [InlineData(WithLexer, "--token", "There is no option '--token'")]
    public void What_is_not_the_inputs_fault_has_status_2(string grammar, string argument, string message)
    {
        (int status, string output, string error) = Parse(grammar, "NUM", argument);

        Assert.Equal((2, ""), (status, output));
        Assert.Contains(message, error);
    }

    [Fact]
    public void The_trace_shows_stack_input_and_action()
    {
        string[] lines = Parse(Sum, "NUM + NUM", "--tokens", "--trace").Output.Split("\n\n")[0].Split('\n');

        Assert.Equal(
            [
                "stack|input|action", "|NUM + NUM|shift NUM", "NUM|+ NUM|reduce 2 (e: NUM)", "e|+ NUM|shift '+'", "e '+'|NUM|shift NUM",
                "e '+' NUM|$end|reduce 2 (e: NUM)", "e '+' e|$end|reduce 1 (e: e '+' e)", "e|$end|accept",
            ],
            lines.Select(line => string.Join('|', line.Split('|', StringSplitOptions.TrimEntries))));
    }

    [Fact]
    public void The_trace_shows_recovery()
    {
        string trace = Parse(SyntaxNodeTests.Statements, "x + ; (", "--trace").Output;

        Assert.Contains("| recover: pop 2, shift error\n", trace);
        Assert.Contains("| recover: skip a token, pop 1, shift error\n", trace);
        Assert.EndsWith("| reject\n", trace);
    }

    [Fact]
    public void Lines_stay_short_on_deep_input()
    {
        string deep = $"{new string('(', 5000)}x{new string(')', 5000)}";
        (int status, string output, _) = Parse("%skip / /\n%%\ns : '(' s ')' | 'x' ;", deep, "--trace");

        Assert.Equal(0, status);
        Assert.InRange(output.Split('\n').Max(line => line.Length), 1, 100);
        Assert.Contains($"\n[4992] {new string(' ', 18)}'x'\n", output);
    }

    [Fact]
    public void A_table_file_parses_as_its_grammar_does_and_a_cut_one_is_refused()
    {
        string tables = Folder.PathOf("out/G.pbt");
        Run("generate", Folder.Write("G.y", WithLexer), "-o", Folder.PathOf("out"), "--tables");

        Assert.Equal(new CommandResult(0, Tree, ""), Run(["parse", tables], CancellationToken.None, "1+2"));
        Assert.Contains("PB5010", Run("parse", tables, "--algorithm", "lr1").Error);

        File.WriteAllBytes(tables, File.ReadAllBytes(tables)[..^1]);
        (int status, _, string error) = Run("parse", tables);
        Assert.Equal(2, status);
        Assert.Contains("error PB5010: The table file is cut short", error);
    }
}

using ParserBuild.Runtime;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Repair;

public class RepairTests
{
    [Theory]
    [InlineData("if x y = 1 end", "1:6: 'then' is missing, to go with 'if' at 1:1", "if x then y = 1 end")]
    [InlineData("local function f() g()", "1:23: 'end' is missing, to close 'function' at 1:7", "local function f() g() end")]
    [InlineData("f(a -- note\nreturn", "2:1: ')' is missing, to close '(' at 1:2", "f(a) -- note\nreturn")]
    [InlineData("f(a b)", "1:5: ',', an operator or '.' is missing before 'b'", "f(a, b)")]
    [InlineData("t = {a = }", "1:10: expression is missing before '}'", "t = {a = nil }")]
    [InlineData("x = = 1", "1:5: '=' is extra", "x =  1")]
    [InlineData("x = t[1)", "1:8: expected ']' in place of ')', to close '[' at 1:6", "x = t[1]")]
    [InlineData("x = 1 ? y = 2", "1:7: character '?' is extra", "x = 1  y = 2")]
    [InlineData("x == 1 then f() end", "1:3: 'if' is missing before 'x' at 1:1", "if x == 1 then f() end")]
    [InlineData("x = 1 ) ] , , then in y = 2", "1:7: ')' and the 5 tokens after it are extra", "x = 1  y = 2")]
    [InlineData("x = 1\"\ny = 2", "1:6: character '\"' is extra", "x = 1\ny = 2")]
    [InlineData("x = a.", "1:7: name is missing at the end of input", "x = a.x")]
    [InlineData("retrun x", "1:1: 'retrun' should be 'return'", "return x")]
    [InlineData("If x then end", "1:1: 'If' should be 'if'", "if x then end")]
    [InlineData("if a = b then end", "1:6: '=' should be '=='", "if a == b then end")]
    [InlineData("print(\"abc)\nprint(\"d\")", "1:7: '\"' is missing, to close '\"abc'", "print(\"abc\")\nprint(\"d\")")]
    [InlineData(
        "x = f(g(h(i(j(1\ny = 2",
        "2:1: ')' is missing, to close '(' at 1:14; ')' is missing, to close '(' at 1:12; ')' is missing, to close '(' at 1:10; "
            + "2 more tokens are missing",
        "x = f(g(h(i(j(1)))))\ny = 2")]
    public void One_mistake_in_lua_is_one_error_with_its_edits(string text, string message, string mended)
    {
        Repaired repaired = Repaired.By(Repaired.Lua, text).Check(Repaired.Lua);
        Assert.Equal((message, mended), (repaired.Messages, repaired.Fixed));
    }

    [Fact]
    public void A_misspelling_is_seen_although_another_mistake_follows_at_once() => Assert.Equal(
        "1:4: 'retrun' should be 'return'\n1:15: expression is missing before 'end'",
        Repaired.By(Repaired.Lua, "do retrun a + end").Check(Repaired.Lua).Messages);

    [Theory]
    [InlineData("[flase]", "1:2: 'flase' should be 'false'", "[false]")]
    [InlineData("{\"a\": tru}", "1:7: 'tru' should be 'true'", "{\"a\": true}")]
    [InlineData("{\"a\": 1,}", "1:9: ',' at 1:8 is extra", "{\"a\": 1}")]
    [InlineData("[{\"a\": 1, {\"b\": 2}]", "1:11: '}' is missing before ',' at 1:9, to close '{' at 1:2", "[{\"a\": 1}, {\"b\": 2}]")]
    [InlineData("{\"a\": }", "1:7: string, number, 'true', 'false' or 'null' is missing before '}'", "{\"a\": true }")]
    [InlineData(
        "[\"a\\qb\", \"\\z\"]",
        "1:2: '\\q' cannot stand inside '\"a\\qb\"'\n1:10: '\\z' cannot stand inside '\"\\z\"'",
        "[\"aqb\", \"z\"]")]
    public void So_it_is_in_json(string text, string message, string mended)
    {
        Repaired repaired = Repaired.By(Repaired.Json, text).Check(Repaired.Json);
        Assert.Equal((message, mended), (repaired.Messages, repaired.Fixed));
    }

    [Theory]
    [InlineData("f()\n  y()\n  z()\nend\n", "4:1: 'function' is missing before 'f' at 1:1")]
    [InlineData("function f()\n  if x then\n    y()\nend\n", "7:4: 'end' is missing before 'end' at 4:1, to close 'if' at 2:3")]
    [InlineData("function f()\n  if x then y()\n  z()\nend\n", "7:4: 'end' is missing before 'z' at 3:3, to close 'if' at 2:3")]
    [InlineData("function f()\n  y()\n\n\n", "7:4: 'end' is missing before 'function' at 5:1, to close 'function' at 1:1")]
    public void Indentation_tells_where_a_block_lost_its_opener_or_its_closer(string first, string message) =>
        Assert.Equal(message, Repaired.By(Repaired.Lua, $"{first}function g()\n  z()\nend").Check(Repaired.Lua).Messages);

    [Fact]
    public void A_missing_token_is_an_empty_node_and_a_deleted_one_lies_between_its_neighbours()
    {
        SyntaxNode tree = Repaired.By(Repaired.Json, "] [1 : , 2, 3, [4").Tree;

        SyntaxNode missing = tree.DescendantsAndSelf().First(node => node.IsMissing);
        Assert.Equal(
            "(value (error ']') '[' (value NUMBER \"1\") (error ':') ',' (value NUMBER \"2\") ',' (value NUMBER \"3\") ',' "
                + "(value '[' (value NUMBER \"4\") ']' <missing>) ']' <missing>)",
            tree.ToString());
        Assert.Equal(("", 17, 17), (missing.Text, missing.Span.Start, missing.Span.End));
    }

    [Theory]
    [InlineData("x = ", "(", "")]
    [InlineData("", "if x then f(function() ", "")]
    [InlineData("", ")", " x = 1")]
    public void A_hundred_brackets_are_one_error(string before, string repeated, string after) =>
        Assert.Single(Repaired.By(Repaired.Lua, before + string.Concat(Enumerable.Repeat(repeated, 100)) + after).Errors);

    [Fact]
    [Trait("Speed", "Slow")]
    public void Every_prefix_of_a_file_and_any_bytes_get_a_tree_and_the_same_one_each_time()
    {
        const string Text = "local t = {1, [2] = 'a', f = function(...) return -x ^ 2 end}\nfor k, v in pairs(t) do\n  print(k .. \"=\", v)\nend\n";
        var random = new Random(1);
        IEnumerable<string> prefixes = Enumerable.Range(0, Text.Length).Select(length => Text[..length]);
        IEnumerable<string> bytes = Enumerable.Range(0, 40).Select(i => string.Concat(Enumerable.Range(0, 5 * i).Select(_ => (char)random.Next(256))));
        TableParser other = Loaded.From(Repaired.LuaGrammar);
        foreach (string text in prefixes.Concat(bytes))
        {
            Repaired first = Repaired.By(Repaired.Lua, text), second = Repaired.By(other, text);
            TreeLaws.Check(first.Tree, text, text);
            Assert.Equal(Loaded.Describe(first.Tree, first.Errors), Loaded.Describe(second.Tree, second.Errors));
        }
    }

    [Fact]
    public void Past_the_limit_of_nesting_the_rest_is_deleted_and_there_is_still_a_tree()
    {
        TableParser parser = Loaded.From(Repaired.LuaGrammar);
        parser.MaxDepth = 20;

        foreach (string start in (string[])["x = ", ") x = "])
        {
            Repaired repaired = Repaired.By(parser, $"{start}{new string('(', 30)}1{new string(')', 30)}");
            TreeLaws.Check(repaired.Tree, repaired.Text, start);
            Assert.Single(repaired.Errors, error => error.Message.Contains("MaxDepth is 20", StringComparison.Ordinal));
        }
    }

    [Fact]
    public void A_rule_that_cannot_be_closed_in_reasonable_time_gives_an_error_and_no_tree()
    {
        string doubling = string.Concat(Enumerable.Range(0, 40).Select(i => $"n{i}: n{i + 1} n{i + 1} ;\n"));
        TableParser parser = Loaded.From($"%skip ' '\n%%\n{doubling}n40: 'a' ;").UseRepair();

        Assert.False(parser.TryParseTree("a a", out SyntaxNode tree, out IReadOnlyList<SyntaxError> errors));
        Assert.Equal((null, 1), (tree, errors.Count));
    }

    [Fact]
    public void A_soft_keyword_is_settled_as_in_the_parse_loop()
    {
        TableParser parser = Loaded.From("%token ID /[a-z]+/\n%keyword ID \"get\"\n%skip ' '\n%%\ns: (\"get\" ID '=' ID ';')* ;").UseRepair();

        Assert.Equal("1:15: ';' is missing before 'get'", Repaired.By(parser, "get get = get get a = get;").Check(parser).Messages);
    }

    [Fact]
    public void Where_many_keywords_can_be_names_a_name_is_what_is_missing()
    {
        string keywords = string.Join(" | ", Enumerable.Range(0, 40).Select(i => $"\"k{i}\""));
        TableParser parser = Loaded.From($"%skip ' '\n%token ID /[a-z]+/\n%%\ns: '(' name ')' ;\nname: word | ID ;\nword: {keywords} ;");

        Repaired repaired = Repaired.By(parser.UseRepair(), "()");

        Assert.Equal("(x)", repaired.Fixed);
        Assert.StartsWith("1:2: ID, 'k0', ", repaired.Messages);
    }

    [Fact]
    public void A_table_file_keeps_the_directive_and_another_algorithm_refuses_the_switch()
    {
        _ = Loaded.From(Repaired.LuaGrammar).UseRepair(false).TryParseTree("x =", out SyntaxNode tree, out _);
        TableParser ll = Loaded.From("%algorithm ll1\n%skip ' '\n%%\ns: 'a' ;");

        Assert.Null(tree);
        Assert.Contains("ll1", Assert.Throws<NotSupportedException>(() => ll.UseRepair()).Message);
        Assert.Contains("ll1", Assert.Throws<NotSupportedException>(() => ll.Complete("a", 0)).Message);
    }
}

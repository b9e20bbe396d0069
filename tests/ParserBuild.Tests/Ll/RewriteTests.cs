using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Output.Rewriting;
using ParserBuild.Tests.Cli;
using ParserBuild.Tests.Support;
using static ParserBuild.Tests.Ll.RewritePropertyTests;

namespace ParserBuild.Tests.Ll;

public sealed class RewriteTests : ToolTest
{
    [Fact]
    public void Mogensens_grammar22_becomes_his_grammars212_and223()
    {
        string levels = Rewrite(Textbook.All["g2_2_prec"].Text, Rewrites.Precedence, out _);
        Assert.Equal(RulesOf(Textbook.All["g2_12"].Text), RulesOf(levels));
        Assert.Equal(
            RulesOf("""
                %token num %%
                Exp : Exp2 Exp_tail ;   Exp_tail : '+' Exp2 Exp_tail | '-' Exp2 Exp_tail | ;
                Exp2 : Exp3 Exp2_tail ; Exp2_tail : '*' Exp3 Exp2_tail | '/' Exp3 Exp2_tail | ;
                Exp3 : num | '(' Exp ')' ;
                """),
            RulesOf(Rewrite(levels, Rewrites.LeftRecursion, out _)));
    }

    [Fact]
    public void The_slides_common_prefix_is_factored_in_two_rounds() => Assert.Equal(
        RulesOf("%% S : 'a' S_rest | 'b' ; S_rest : S S_rest2 | 'b' 'b' ; S_rest2 : S 'b' S | 'a' S 'b' ;"),
        RulesOf(Rewrite(Textbook.All["common_prefix"].Text, Rewrites.LeftFactor, out _)));

    [Theory]
    [InlineData("g2_2_prec")]
    [InlineData("four_levels")]
    [InlineData("dangling_plus")]
    [InlineData("indirect_left")]
    [InlineData("lexp")]
    [InlineData("parens_left")]
    public void A_textbook_grammar_comes_out_as_ll1(string name) =>
        Assert.Equal(0, Pipeline.Run(Rewrite(Textbook.All[name].Text, Rewrites.All, out _)).LlConflictCells);

    [Fact]
    public void The_rewritten_calculator_gives_the_same_results()
    {
        string text = File.ReadAllText(Path.Combine(Repository.Root, "samples", "Calculator", "Calc.y"));
        string printed = Rewrite(text, Rewrites.All, out IReadOnlyList<Diagnostic> diagnostics);
        Assert.Empty(diagnostics);
        Assert.Equal(0, Pipeline.Run(printed).LlConflictCells);
        var parser = TextParser.From(printed);
        Assert.Equal([-5.0, 512.0, -4.0, 2.0, 9.0], ((string[])["2-3-4", "2^3^2", "-2^2", "2^-1*4", "(1+2)*3"]).Select(parser.Parse));
    }

    [Fact]
    public void Inlined_operators_and_named_references_keep_their_meaning()
    {
        const string Text = """
            %token <int> N /[0-9]/ { $text[0] - '0' }
            %left '+' '-'
            %left '*'
            %right '~'
            %type <int> e
            %rule %inline op <char> : '+' { $$ = '+'; } | '-' { $$ = '-'; } | '*' { $$ = '*'; } ;
            %%
            e[sum] : e[a] op e[b] { $sum = $op == '+' ? $a + $b : $op == '-' ? $a - $b : $a * $b; } | '~' e { $$ = -$e; } | N ;
            """;
        foreach (Rewrites rewrites in (Rewrites[])[Rewrites.Precedence, Rewrites.All])
        {
            Assert.Equal(11, TextParser.From(Rewrite(Text, rewrites, out _)).Parse("9-4-~2*3"));
        }
    }

    [Fact]
    public void What_is_not_rewritten_stays_as_written()
    {
        const string Head = "%{\n#include <stdio.h>\n%}\n%union { int n; }\n%token <n> N\n";
        const string Untouched = "// All of it.\ns : (l ';')*   { puts(\"}\"); } /* end */ ;\n\n";
        const string Tail = "%%\nint main() { }\n";
        string text = $"{Head}%type <n> l\n%%\n{Untouched}l : N // one\n  | l ',' N {{ $$ = $1 + $3; }} // more\n  ;\n{Tail}";
        string printed = Rewrite(text, Rewrites.All, out _);
        Assert.StartsWith($"{Head}%type <n> l l_tail\n%%\n{Untouched}l\n    : N l_tail {{ $$ = $2; }}  // one\n", printed);
        Assert.Contains(": ',' N { $<n>$ = $<n>0 + $2; } l_tail { $$ = $4; }  // more\n", printed);
        Assert.EndsWith(Tail, printed);
    }

    [Theory]
    [InlineData("%%\ns : 'y'\n  | s 'x' { Mark(@$); } ;")]
    [InlineData("%%\ns : 'y'\n  | n s 'x' { Mark(@$); } ; n : 'n' | ;")]
    public void An_action_that_is_lost_is_named_and_kept_in_a_comment(string text)
    {
        string printed = Rewrite(text, Rewrites.All, out IReadOnlyList<Diagnostic> diagnostics);
        Assert.Equal((Codes.ActionNotCarried, 3), diagnostics.Select(found => (found.Code, found.Start.Line)).Single());
        Assert.Contains("//     { Mark(@$); }\n", printed);
    }

    [Theory]
    [InlineData("%%\ne : N | e '+' N\n | e '.' { $$ = $1; YYACCEPT; } ;", true)]
    [InlineData("%%\ne : N '+'\n | N '.' { $$ = $1; YYACCEPT; } ;", true)]
    [InlineData("%left '+' %%\ne : N | e '+' e\n | '.' N { $$ = $2; YYACCEPT; } ;", true)]
    [InlineData("%%\ne : N '+' | N '-'\n | '.' N { $$ = $2; YYACCEPT; } ;", false)]
    [InlineData("%%\ne : x '+' { } | x '-' { } ;\n x : N { YYACCEPT; } | x '.' { YYACCEPT; } ;", false)]
    public void A_result_that_y_y_accept_no_longer_gives_is_named(string rules, bool isLost)
    {
        Rewrite($"%token <string> N /[0-9]+/ %type <string> e {rules}", Rewrites.All, out IReadOnlyList<Diagnostic> diagnostics);
        Assert.Equal(isLost ? [(Codes.RewriteNeedsReview, 3)] : [], diagnostics.Select(found => (found.Code, found.Start.Line)));
    }

    [Fact]
    public void A_loose_prefix_operator_costs_no_action()
    {
        const string Text = """
            %token <int> N /[0-9]+/ { int.Parse($text) }
            %type <int> e
            %left '&'
            %precedence '~'
            %left '+'
            %left '*'
            %%
            e : N | e '&' e { $$ = $1 & $3; } | '~' e { $$ = ~$2; } | e '+' e { $$ = $1 + $3; } | e '*' e { $$ = $1 * $3; } ;
            """;
        var parser = TextParser.From(Rewrite(Text, Rewrites.All, out IReadOnlyList<Diagnostic> diagnostics));
        Assert.Empty(diagnostics);
        Assert.Equal([1 + (2 * 3), 2 * ~(3 + 4), ~(1 + 2) & 7], ((string[])["1+2*3", "2*~3+4", "~1+2&7"]).Select(parser.Parse).Cast<int>());
    }

    [Fact]
    public void A_lost_action_is_cited_as_it_was_written()
    {
        const string Text = "%left '+'\n%left '*'\n%%\ne : 'n'\n  | e '+' e\n  | e '*' e { Mark(@$); } ;";
        Rewrite(Text, Rewrites.All, out IReadOnlyList<Diagnostic> diagnostics);
        Diagnostic lost = Assert.Single(diagnostics);
        Assert.Equal(6, lost.Start.Line);
        Assert.StartsWith("An action of \"e: e '*' e\"", lost.Problem);
    }

    [Fact]
    public void A_rule_that_becomes_a_copy_of_another_is_rewritten()
    {
        const string Text = "%% s : s s | 'a' | empty s s ; empty : %empty ;";
        Assert.Equal(Walks.Sentences(Read(Text), 4), Walks.Sentences(Read(Rewrite(Text, Rewrites.LeftRecursion, out _)), 4));
    }

    [Fact]
    public void An_operand_that_uses_its_text_or_location_stays_whole()
    {
        const string Text = """
            %token N /[0-9]+/ ID /[a-z]+/
            %type <string> e
            %%
            e : e '+' N { $$ = $1 + "+"; } | N '.' N { $$ = $text.ToString(); } | '-' ID { $$ = "@" + @$.Length; } ;
            """;
        var parser = TextParser.From(Rewrite(Text, Rewrites.All, out IReadOnlyList<Diagnostic> diagnostics));
        Assert.Empty(diagnostics);
        Assert.Equal(["1.25++", "@4+"], ((string[])["1.25+3+4", "-abc+1"]).Select(parser.Parse));
    }

    [Theory]
    [InlineData("s : N | s ',' N { Use($text); } ;")]
    [InlineData("s : N ',' { Use($text); } | N ';' ;")]
    [InlineData("s : N { Use($text); } | N ';' ;")]
    [InlineData("s : t ',' | N ';' ; t : N { Use($text); } ;")]
    public void Text_that_would_be_other_text_is_not_carried(string rules)
    {
        string printed = Rewrite($"%token N /[0-9]+/\n%%\n{rules}", Rewrites.All, out IReadOnlyList<Diagnostic> diagnostics);
        Assert.Equal(Codes.ActionNotCarried, Assert.Single(diagnostics).Code);
        Assert.Contains("//     { Use($text); }\n", printed);
        Assert.Single(printed.Split('\n'), line => line.Contains("Use("));
    }

    // Allocation stands in for time, as it is the same on every machine.
    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("stair")]
    [InlineData("actions")]
    [InlineData("lost actions")]
    public void Work_grows_with_the_size_of_the_grammar(string shape)
    {
        (long small, long large) = (BytesPerCharacter(1), BytesPerCharacter(4));
        Assert.InRange(large, 1, small * 3 / 2);

        long BytesPerCharacter(int scale)
        {
            string text = "%%\ns : " + shape switch
            {
                "stair" => string.Join(" | ", Enumerable.Range(1, 60 * scale).Select(length => Repeat("'a' ", length) + "'b'")),
                "actions" => "'b' | s " + Repeat("'a' { } ", 1_000 * scale),
                _ => "'b' | s " + Repeat("'a' { Use(@$); } ", 500 * scale),
            };
            long before = GC.GetAllocatedBytesForCurrentThread();
            Assert.NotNull(Rewrite(text, Rewrites.All, out _));
            return (GC.GetAllocatedBytesForCurrentThread() - before) / text.Length;
        }

        static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
    }

    [Fact]
    public void A_list_that_starts_without_a_value_keeps_its_action()
    {
        string printed = Rewrite("%%\nl : | l 'x' { Use($2); } ;", Rewrites.All, out IReadOnlyList<Diagnostic> diagnostics);
        Assert.Empty(diagnostics);
        Assert.Contains("'x' { $$ = $0; Use($1); } l_tail", printed);
    }

    [Fact]
    public void The_tool_rewrites_a_grammar_whose_gate_fails()
    {
        CommandResult result = Run("rewrite", Folder.Write("G.y", Ambiguous), "--left-recursion");
        Assert.Equal(0, result.ExitCode);
        Assert.Matches(
            @"\A.*G\.y\(3,1\): warning PB3223: .* 2 shift/reduce conflicts under lalr\. "
                + @"This one has .* 1 shift/reduce conflict under lalr\.",
            result.Error);
        Assert.Equal("%token NUM\n%%\ne\n    : NUM e_tail\n    ;\n\ne_tail\n    : '+' e e_tail\n    | %empty\n    ;\n", result.Output);
    }

    [Theory]
    [InlineData(Undefined, "missing")]
    [InlineData("%% s : (s 'x')? 'y' ;", "PB3210")]
    [InlineData("%left 'a' %% s : 'a' x 'a' | 'b' x 'b' ; x : 'a' | 'a' 'a' ;", "PB3211")]
    [InlineData("%nonassoc '=' %% e : 'n' | e '=' e | '=' e '=' e ;", "PB3211")]
    [InlineData("%right 'a' %% s : %empty | 'a' x x 'b' ; x : x 'a' x | 'a' ;", "PB3211")]
    public void The_tool_prints_nothing_when_it_refuses(string text, string error)
    {
        CommandResult result = Run("rewrite", Folder.Write("G.y", text));
        Assert.Equal((1, ""), (result.ExitCode, result.Output));
        Assert.Contains(error, result.Error);
    }

    private static string[] RulesOf(string text) => [.. Read(text).Rules.Select(rule => rule.ToString())];
}

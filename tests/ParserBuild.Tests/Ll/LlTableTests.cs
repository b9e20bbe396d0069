using ParserBuild.Core;
using ParserBuild.Core.Algorithms.Ll;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Ll;

public sealed class LlTableTests
{
    private const string If = "'i' s", IfElse = "'i' s 'e' s";

    [Fact]
    public void The_table_of_grammar29_is_mogensens_figure219()
    {
        LlTable table = LlPropertyTests.TableOf(Textbook.All["g2_9"].Text);
        IEnumerable<string> cells =
            from row in table.Grammar.Nonterminals.Skip(1)
            from terminal in table.Grammar.Source.Terminals.OrderBy(symbol => symbol.Name, StringComparer.Ordinal)
            where table[row, terminal.Index] is not null
            select $"{terminal} {table[row, terminal.Index].FindRule()}";
        Assert.Equal(["$end T: R", "'a' T: 'a' T 'c'", "'b' T: R", "'c' T: R", "$end R: %empty", "'b' R: 'b' R", "'c' R: %empty"], cells);
    }

    [Theory]
    [InlineData("g2_2_prec", "num - num - num * num", "[[num - num] - [num * num]]")]
    [InlineData("g2_12", "num / num * num", "[[num / num] * num]")]
    [InlineData("four_levels", "number = number = number", "error")]
    [InlineData("four_levels", "number ^ number ^ number", "[number ^ [number ^ number]]")]
    [InlineData("dangling_plus", "var + IF var THEN var ELSE var + var", "[var + [IF var THEN var ELSE [var + var]]]")]
    [InlineData("indirect_left", "k e c f", "[[[k e] c] f]")]
    [InlineData("parens_left", "( ) ( )", "[[( )] ( )]")]
    [InlineData("slr_precedence_trap", "y n + n", "[y n + n]")]
    [InlineData("lr1_not_lalr", "b c d", "[b c d]")]
    public void A_textbook_grammar_needs_no_edit(string name, string sentence, string tree)
    {
        LlTable table = LlPropertyTests.TableOf(Textbook.All[name].Text);
        Assert.Empty(table.Conflicts);
        Assert.Equal(tree, Walks.Brackets(table.Walk(Walks.Words(sentence))) ?? "error");
    }

    [Theory]
    [InlineData("Calculator/Calc.y")]
    [InlineData("Json/Json.y")]
    [InlineData("Pascal/Pascal.y")]
    public void A_sample_needs_no_edit(string path) =>
        Assert.True(Run(File.ReadAllText(Path.Combine(Repository.Root, "samples", path))).Succeeded);

    [Theory]
    [InlineData("%% s : '[' separated_list(',', 'x') ','? ']' ;", "[ x , x , ]")]
    [InlineData("%% s : ('x' ',')* 'x'? ;", "x , x")]
    [InlineData("%% s : l '=' 'x' | c ; l : 'x' | l '.' 'x' ; c : l '(' ')' ;", "x . x ( )")]
    public void Substitution_puts_a_choice_off(string text, string sentence)
    {
        LlTable table = LlPropertyTests.TableOf(text);
        Assert.Empty(table.Conflicts);
        Assert.NotNull(table.Walk(Walks.Words(sentence)));
    }

    [Theory]
    [InlineData($"%expect 1 %% s : {If} | {IfElse} | 'x' ;", "[i [i x e x]]")]
    [InlineData($"%expect 1 %% s : {IfElse} | {If} | 'x' ;", "[i [i x e x]]")]
    [InlineData($"%precedence 'i' %precedence 'e' %% s : {If} | {IfElse} | 'x' ;", "[i [i x e x]]")]
    [InlineData("%expect 1 %% s : 'i' s t | 'x' ; t : 'e' s | %empty ;", "[i [i x [e x]]]")]
    [InlineData("%expect 1 %% s : 'i' s t | 'x' ; t : %empty | 'e' s ;", "[i [i x [e x]]]")]
    public void Else_goes_to_the_nearest_if(string text, string tree)
    {
        Assert.Empty(Run(text).Diagnostics);
        Assert.Equal(tree, Walks.Brackets(LlPropertyTests.TableOf(text).Walk(Walks.Words("i i x e x"))));
    }

    [Fact]
    public void Lalr_is_named_as_a_cure_only_where_it_is_one()
    {
        const string Cure = "Use the algorithm lalr";
        Diagnostic nested = Assert.Single(Run("%% s : a | b ; a : '(' a ')' | 'x' ; b : '(' b ']' | 'y' ;").Diagnostics);
        Assert.Equal(Codes.FirstFirstConflict, nested.Code);
        Assert.Contains(Cure, nested.Remedy);
        Assert.Contains("Wins: read '(' in \"s: a\"", nested.Details);
        Assert.DoesNotContain(Cure, Assert.Single(Run("%% s : a | b ; a : 'x' ; b : 'x' ;").Diagnostics).Remedy);
    }

    [Theory]
    [InlineData($"%% s : {If} | {IfElse} | 'x' ;", "first/follow\n  wins  s: 'i' s 'e' s\n  loses s: 'i' s\n  on    'e'\n")]
    [InlineData("%% s : s '+' s | 'x' ;", "first/follow\n  wins  s: s '+' s\n  loses end of s\n  on    '+'\n")]
    [InlineData("%% s : a | b ; a : 'x' ; b : 'x' ;", "first/first\n  wins  a: 'x'\n  loses b: 'x'\n  on    $end\n")]
    public void The_approval_file_lists_conflicts(string text, string entry)
    {
        string file = Run(text, new() { Approve = true }).NewApprovals;
        Assert.EndsWith(entry, file);
        Assert.Empty(Run(text, new() { Approvals = new SourceFile("Test.conflicts", file) }).Diagnostics);
        Assert.False(Run(text, new() { Approvals = new SourceFile("Test.conflicts", "") }).Succeeded);
    }

    [Fact]
    public void Each_kind_has_its_own_budget()
    {
        const string Text = "%% s : a | b ; a : 'x' ; b : 'x' ;";
        Assert.True(Run(Text, new() { ReduceReduceBudget = 1 }).Succeeded);
        Assert.False(Run(Text, new() { ShiftReduceBudget = 1 }).Succeeded);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_long_cycle_overflows_no_stack()
    {
        string rules = string.Concat(Enumerable.Range(0, 50_000).Select(i => $"n{i} : n{i + 1} ;\n"));
        Assert.True(Run($"%%\n{rules}n50000 : n0 'a' | 'b' ;").Succeeded);
    }

    [Fact]
    public void The_listing_shows_the_rewritten_grammar_and_its_table()
    {
        Compilation result = Run("%nonassoc '<' %% e : e '<' e | 'n' | error ;");
        Assert.Equal(Codes.ErrorRulesLeftOut, Assert.Single(result.Diagnostics).Code);
        string listing = result.ListingText();
        Assert.Contains("e_tail: '<' e_1 {1} e_tail\n", listing);
        Assert.Contains("    e_tail_1\n        $end  e_tail_1: %empty\n        '<'   error (nonassociative)\n", listing);
        Assert.Contains("\nParserBuild summary\n", listing);
    }

    private static Compilation Run(string text, GeneratorOptions options = null) =>
        Generator.Run(new SourceFile("Test.y", text), (options ?? new()) with { Algorithm = Algorithm.Ll1 }, CancellationToken.None);
}

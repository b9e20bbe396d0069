using ParserBuild.Core;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.Tables;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Generated;

/// <summary>An LR parser gets a second table, which skips idle unit rules, only where that saves work again and again.</summary>
public class SecondTableTests
{
    private const string Sums = "%token NUM %% sum: sum '+' term | term; term: term '*' atom | atom; atom: NUM | '(' sum ')';";

    [Theory]
    [InlineData(Sums)]
    [InlineData("%% expr: expr '+' term | term; term: 'x' { } | '(' expr ')';")]
    [InlineData("%% list: %empty | list item; item: 'x';")]
    [InlineData("%% outer: inner; inner: '(' outer ')' | 'x' 'y';")]
    [InlineData("%% list: %empty | list item ';'; item: 'x' | 'x' 'y';")]
    public void A_unit_rule_that_a_parse_can_repeat_gives_a_second_table(string grammar) => Assert.True(HasSecondTable(grammar));

    [Theory]
    [InlineData("%% file: stmts; stmts: %empty | stmts 'x' ';';")]
    [InlineData("%% file: stmts; stmts: stmt | stmts stmt; stmt: 'x' ';';")]
    [InlineData("%% nested: 'x' | '(' nested ')';")]
    [InlineData("%% list: %empty | list item; item: 'x' { };")]
    public void A_unit_rule_that_is_reduced_once_or_has_an_action_gives_none(string grammar) => Assert.False(HasSecondTable(grammar));

    /// <summary>The only state that reduces <c>item: 'x'</c> also shifts <c>error</c>, and so is merged with no other.</summary>
    [Fact]
    public void A_unit_rule_that_no_move_can_skip_gives_none()
    {
        const string Text = "%% list: %empty | list item ';'; item: 'x' | 'x' error;";

        Assert.Contains("item: 'x'", Repeatable(Text));
        Assert.False(HasSecondTable(Text));
    }

    [Theory]
    [InlineData("%% file: list; list: item | list item; item: 'x';", "list: list item", "item: 'x'")]
    [InlineData("%left '+' %% s: e; e: e '+' e | 'x';", "e: e '+' e", "e: 'x'")]
    [InlineData("%% a: b; b: '(' a ')' | 'x';", "a: b", "b: '(' a ')'")]
    [InlineData("%% s: a a a; a: 'x';")]
    public void A_rule_repeats_if_it_is_recursive_or_stands_beside_a_recursion(string grammar, params string[] rules) =>
        Assert.Equal(rules, Repeatable(grammar));

    [Fact]
    public void In_the_second_table_an_operand_in_brackets_leads_to_a_state_that_shifts_every_operator()
    {
        Compilation compilation = Pipeline.Run(Sums);
        var hasWork = new bool[compilation.Rules];
        MoveTable fast = LrCodeTables.Build(compilation.Table, hasWork, CancellationToken.None).Fast.Moves;

        int afterBracket = MoveOn(fast.StartState, "'('");
        int afterNumber = MoveOn(afterBracket, "NUM");
        int[] moves = [afterNumber, MoveOn(afterNumber, "'+'"), MoveOn(afterNumber, "'*'")];
        Assert.All(moves, move => Assert.InRange(move, 1, fast.StateCount - 1));

        int MoveOn(int state, string name)
        {
            Symbol terminal = fast.Grammar.Terminals.Single(symbol => symbol.Name == name);
            return fast.OnTerminals[state].ToDense(fast.Grammar.TerminalCount, fast.Defaults[state])[terminal.Index];
        }
    }

    private static bool HasSecondTable(string grammar) =>
        GeneratedProgram.Generate(grammar).Contains("YYFastTables", StringComparison.Ordinal);

    private static IEnumerable<string> Repeatable(string text)
    {
        Grammar grammar = Pipeline.Run(text).Grammar;
        bool[] isRepeatable = RepeatableRules.Find(grammar, CancellationToken.None);
        return grammar.Rules.Where(rule => isRepeatable[rule.Index]).Select(rule => rule.ToString());
    }
}

using ParserBuild.Core;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Nslr;

public class PrecedenceTests
{
    private const string Calculator = """
        %scannerless
        %nonassoc LESS ATMOST
        %left SHIFT
        %left PLUS MINUS
        %left TIMES
        %precedence NEGATE
        %right POWER
        %%
        e : e LESS e | e ATMOST e | e SHIFT e | e PLUS e | e MINUS e | e TIMES e | e POWER e | MINUS e %prec NEGATE | 'n' white ;
        LESS : '<' white ;  ATMOST : "<=" white ;  SHIFT : "<<" white ;
        PLUS : '+' white ;  MINUS : '-' white ;  TIMES : '*' white ;  POWER : "**" white ;
        white : %empty | white ' ' ;
        """;

    private const int NegationLevel = 5;

    private static readonly Dictionary<string, int> Levels =
        new() { ["<"] = 1, ["<="] = 1, ["<<"] = 2, ["+"] = 3, ["-"] = 3, ["*"] = 4, ["**"] = 6 };

    [Fact]
    public void Operators_that_are_nonterminals_parse_as_by_precedence_climbing()
    {
        Compilation compilation = Pipeline.Run(Calculator);
        Assert.Empty(compilation.Diagnostics);
        NslrWalk parser = NslrWalk.Of(compilation);
        parser.Node = (rule, children) =>
            rule.Right is [.., { Name: "e" }] ? $"({string.Concat(children)})" : string.Concat(children).Trim();

        var random = new Random(1);
        string[] operators = [.. Levels.Keys];
        int rejected = 0;
        for (int i = 0; i < 2000; i++)
        {
            List<string> tokens = [.. Operand()];
            for (int count = random.Next(6); count > 0; count--) tokens.AddRange([operators[random.Next(operators.Length)], .. Operand()]);
            string expected = Climb(new Queue<string>(tokens), lowest: 1);
            Assert.Equal(expected, parser.Parse(string.Concat(tokens.Select(token => token + new string(' ', random.Next(3))))));
            rejected += expected is null ? 1 : 0;
        }

        Assert.InRange(rejected, 50, 1000);

        string[] Operand() => random.Next(5) == 0 ? ["-", "n"] : ["n"];
    }

    [Fact]
    public void A_character_does_not_lend_its_level_to_a_longer_operator()
    {
        Compilation compilation = Pipeline.Run("%scannerless %left '*' %right POWER %% e: e '*' e | e POWER e | 'n'; POWER: '*' '*';");
        Assert.False(compilation.Succeeded);
        var conflicts = NslrWalk.TableOf(compilation).States.SelectMany(state => state.Actions.Conflicts);
        Assert.Contains(conflicts, conflict => conflict.Rules[0].Index == 1);
    }

    [Fact]
    public void An_operator_without_precedence_is_named_as_it_stands_in_the_rule() => Assert.Contains(
        "Declare PLUS, the symbol that stands in the rule",
        Assert.Single(Pipeline.Run("%scannerless %% e: e PLUS e | 'n'; PLUS: '+' | '+' ' ';").Diagnostics).Message);

    /// <summary>Null where two comparisons meet.</summary>
    private static string Climb(Queue<string> tokens, int lowest)
    {
        string left = tokens.Dequeue() == "n" ? "n" : $"(-{Climb(tokens, NegationLevel)})";
        for (bool compared = false; tokens.TryPeek(out string next) && Levels[next] >= lowest; compared = Levels[next] == 1)
        {
            if (compared) return null;
            left = $"({left}{tokens.Dequeue()}{Climb(tokens, next == "**" ? Levels[next] : Levels[next] + 1)})";
        }

        return left;
    }
}

using ParserBuild.Core;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Grammars;
using ParserBuild.Runtime;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Soak;

/// <summary>What only a long soak or the fuzzer has found.</summary>
public sealed class FindingTests
{
    [Fact]
    public void An_ll_table_loads_though_precedence_leaves_a_row_no_way_out()
    {
        const string Grammar = """
            %left 'a' 'c'
            %left 'b'
            %precedence 'e'
            %%
            s : list 'e' 'b' ;
            list : s item 'b' list | item 'c' | list item | item 'b' list ;
            item : 'e' | 'b' 'b' 'a' 'd' | 'c' ;
            """;

        Compilation compilation = Pipeline.Run(Grammar, new GeneratorOptions { Algorithm = Algorithm.Ll1, Approve = true });

        Assert.False(compilation.Load().TryParseTree(Loaded.Tokens(["e", "c", "d"]), out _, out IReadOnlyList<SyntaxError> errors));
        Assert.Equal(5, errors[0].Column);
    }

    [Fact]
    public void A_two_stack_rule_may_take_the_undefined_token()
    {
        var parser = Pipeline.Run("%%\ns : 'a' YYUNDEF ;", Algorithm.Nslr).Load();
        Assert.Equal(2, parser.ParseTree(Loaded.Tokens(["a", "unknown"])).Children.Count);
    }

    [Fact]
    public void A_scannerless_rule_may_not()
    {
        var file = new SourceFile("Test.y", "%scannerless\n%%\ns : 'a' YYUNDEF ;");
        Compilation compilation = Generator.Run(file, new GeneratorOptions(), CancellationToken.None);

        Assert.False(compilation.Succeeded);
        Assert.Contains("YYUNDEF", Assert.Single(compilation.Diagnostics).Problem);
    }
}

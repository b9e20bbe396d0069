using ParserBuild.Core;
using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Soak;

/// <summary>What only a long soak has found.</summary>
public sealed class FindingTests
{
    [Fact]
    public void AnLlTableLoadsThoughPrecedenceLeavesARowNoWayOut()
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

        Assert.Equal("(s (list (item 'e') 'c') 'e' 'b')", compilation.Load().ParseTree(Loaded.Tokens(["e", "c", "e", "b"])).ToString());
    }
}

using ParserBuild.Runtime;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Repair;

/// <summary>These measure the heap, so no other test runs beside them.</summary>
[CollectionDefinition(nameof(MemoryTests), DisableParallelization = true)]
[Collection(nameof(MemoryTests))]
public class MemoryTests
{
    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData(")", "")]
    [InlineData("x;", ")")]
    public void Without_a_tree_the_tokens_behind_are_let_go(string repeated, string last)
    {
        var parser = TextParser.From("%define parse.recovery repair\n%skip ' '\n%%\nfile : ('x' ';' | '(' file ')')* ;");
        string text = $"){string.Concat(Enumerable.Repeat(repeated, 400_000))}{last}";
        long before = GC.GetTotalMemory(forceFullCollection: true), growth = long.MaxValue;
        Action<SyntaxError> measure = error =>
        {
            if (error.Span.Start > text.Length - 2000) growth = GC.GetTotalMemory(forceFullCollection: true) - before;
        };
        parser.Instance.GetType().GetEvent("ErrorFound").AddEventHandler(parser.Instance, measure);

        parser.TryParse(text);

        // The tokens would take over 30 MB. What is left is a copy of the text, and the last few thousand.
        Assert.InRange(growth, long.MinValue, 10_000_000);
    }
}

using ParserBuild.Core;
using ParserBuild.Core.Grammars;
using ParserBuild.Runtime;
using ParserBuild.Tests.Support;
using static ParserBuild.Tests.Limits.LargeGrammarTests;

namespace ParserBuild.Tests.Limits;

/// <summary>Tables are stored in the narrowest type that holds them, and must stay right where that type changes.</summary>
public class WideTableTests
{
    /// <summary>Compiling the code for tens of thousands of states takes minutes, so only a soak does it.</summary>
    public static IEnumerable<object[]> CompiledSizes => new object[][] { ["lalr", 300], ["nslr", 300], ["ll1descent", 300] }
        .Concat(Environment.GetEnvironmentVariable("PARSERBUILD_SOAK") is null ? [] : [["lalr", 33_000], ["nslr", 66_000]]);

    [Theory]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(CompiledSizes))]
    public void Many_states_count_right_in_code_and_in_a_table_file(string algorithm, int size)
    {
        Compilation result = Counter(algorithm, size);
        var code = new StringWriter();
        result.WriteCode(code, CancellationToken.None);
        Assert.Equal(algorithm == "lalr", code.ToString().Contains("YYFastTables", StringComparison.Ordinal));
        var generated = (Func<string, bool>[])new GeneratedProgram().AddSource(code.ToString(), "Test.g.cs").Run("""
            return new Func<string, bool>[]
            {
                text => new TestParser().TryParse(text, out _),
                text => new TestParser().TryParseTree(text, out _, out _),
            };
            """);
        TableParser loaded = result.Load();

        foreach (Func<string, bool> accepts in generated.Append(text => loaded.TryParseTree(text, out _, out _)))
        {
            AssertCounts(accepts, size);
        }
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("lalr", 66_000)]
    [InlineData("nslr", 33_000)]
    public void Tens_of_thousands_of_states_count_right_in_a_table_file(string algorithm, int size)
    {
        TableParser loaded = Counter(algorithm, size).Load();
        AssertCounts(text => loaded.TryParseTree(text, out _, out _), size);
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("lalr")]
    [InlineData("ll1")]
    public void Each_of_66000_tokens_reduces_its_own_rule(string algorithm)
    {
        const int Size = 66_000;
        TableParser parser = Pipeline.Run(
            $"%token {Repeat(Size, i => $"T{i} ")}\n%%\ns: ';' {Repeat(Size, i => $"| T{i}")} ;",
            Enum.Parse<Algorithm>(algorithm, ignoreCase: true)).Load();
        foreach (int token in new[] { 255, 32_767, 65_535 }.SelectMany(border => Enumerable.Range(border - 6, 9)))
        {
            SyntaxNode tree = parser.ParseTree(Loaded.Tokens([$"T{token}"]));
            Assert.Equal((token + 2, $"T{token}"), (tree.Rule, Assert.Single(tree.Children).Kind));
        }
    }

    /// <summary>
    /// The parser and the lexer both count to <paramref name="size"/>, so each has that many states, and one wrong
    /// entry shows.
    /// </summary>
    /// <remarks>The brackets let a parse repeat <c>unit: word</c>, so that an LR parser gets its second table.</remarks>
    private static Compilation Counter(string algorithm, int size) => Pipeline.Run(
        $"%skip / /\n%%\ns: {Repeat(size, _ => "'a' ")} unit ';' ;\nunit: word ;\nword: \"{new string('b', size)}\" | '(' unit ')' ;",
        Enum.Parse<Algorithm>(algorithm, ignoreCase: true));

    private static void AssertCounts(Func<string, bool> accepts, int size)
    {
        string word = new('b', size), letters = new('a', size);
        Assert.True(accepts($"{letters}{word};"));
        Assert.False(accepts($"{letters}a{word};"));
        Assert.False(accepts($"{letters[1..]}{word};"));
        Assert.False(accepts($"{letters}{word[1..]};"));
    }
}

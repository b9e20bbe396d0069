using System.Collections;
using System.Reflection;
using ParserBuild.Core;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Grammars;
using ParserBuild.Runtime;
using ParserBuild.Tests.Compiled;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Released;

/// <summary>Runtime 0.1.0 made an object for each node. It loads today's table files, and its trees must equal those made of rows.</summary>
public class OldTreeTests
{
    private static readonly Type OldParser =
        new Release.LoadContext().LoadFromAssemblyPath(Release.RuntimePath).GetType(typeof(TableParser).FullName);

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("lalr")]
    [InlineData("ll1")]
    [InlineData("nslr")]
    public void Trees_of_random_grammars_are_those_of_the_release(string algorithm)
    {
        var options = new GeneratorOptions { Algorithm = AlgorithmNames.Parse(algorithm), Approve = true, SearchSteps = 0 };
        int trees = 0, recovered = 0;
        foreach (int seed in Seeds.Take(150))
        {
            var language = new RandomLanguage(RandomGrammar.Create(seed), seed);
            Compilation compilation = Generator.Run(new SourceFile("Test.y", language.Text), options, CancellationToken.None);
            if (!compilation.Succeeded) continue;

            byte[] file = compilation.ToTableFile(CancellationToken.None);
            (dynamic old, TableParser today) = (OldParser.GetMethod("Load").Invoke(null, [file]), TableParser.Load(file));
            old.MaxDepth = today.MaxDepth = 300;
            foreach (string text in language.Inputs(new Random(seed)).Take(30))
            {
                bool isClean = today.TryParseTree(text, out SyntaxNode tree, out _);
                AssertSame(OldTree(old, text), tree, $"[{text}]\n{language.Text}");
                trees += tree is null ? 0 : 1;
                recovered += tree is null || isClean ? 0 : 1;
            }
        }

        Assert.InRange(trees, 1000, int.MaxValue);
        Assert.InRange(recovered, 100, trees);
    }

    [Theory]
    [InlineData("lalr")]
    [InlineData("nslr")]
    public void So_are_those_over_tokens_of_which_some_are_empty(string algorithm)
    {
        byte[] file = Pipeline.Run($$"""
            %algorithm {{algorithm}}
            %token W IN OUT
            %%
            lines : %empty | lines line ;
            line  : gap W gap | IN lines OUT | '(' gap lines ')' | error ')' ;
            gap   : %empty ;
            """, new GeneratorOptions { Approve = true }).ToTableFile(CancellationToken.None);
        (object old, TableParser today) = (OldParser.GetMethod("Load").Invoke(null, [file]), TableParser.Load(file));
        Type oldLocation = OldParser.Assembly.GetType(typeof(Location).FullName);
        Type oldToken = typeof(ValueTuple<,>).MakeGenericType(typeof(string), oldLocation);
        var random = new Random(1);
        for (int i = 0; i < 2000; i++)
        {
            string[] words = [.. Enumerable.Range(0, random.Next(4)).SelectMany(_ => Line(random, depth: 0))];
            (string Word, int Start, int End)[] tokens = [.. words.Select((word, at) => (word, 3 * at, 3 * at + (word is "IN" or "OUT" ? 0 : 1)))];
            var oldTokens = Array.CreateInstance(oldToken, tokens.Length);
            foreach (var (at, (word, start, end)) in tokens.Index())
            {
                oldTokens.SetValue(Activator.CreateInstance(oldToken, word, Activator.CreateInstance(oldLocation, start, end, 1, start + 1)), at);
            }

            object[] arguments = [oldTokens, null, null, null];
            OldParser.GetMethods().Single(method => method.Name == "TryParseTree" && method.GetParameters().Length == 4).Invoke(old, arguments);
            _ = today.TryParseTree(tokens.Select(token => (token.Word, new Location(token.Start, token.End, 1, token.Start + 1))), out var tree, out _);
            AssertSame(arguments[1], tree, string.Join(' ', words));
        }

        static IEnumerable<string> Line(Random random, int depth) => random.Next(depth > 2 ? 1 : 4) switch
        {
            0 or 1 => ["W"],
            2 => ["IN", .. Enumerable.Range(0, random.Next(3)).SelectMany(_ => Line(random, depth + 1)), "OUT"],
            _ => ["(", .. Enumerable.Range(0, random.Next(3)).SelectMany(_ => Line(random, depth + 1)), random.Next(5) == 0 ? "OUT" : ")"],
        };
    }

    private static object OldTree(object parser, string text)
    {
        object[] arguments = [text, null, null];
        MethodInfo method = OldParser.GetMethods().Single(method => method.Name == "TryParseTree" && method.GetParameters().Length == 3);
        method.Invoke(parser, arguments);
        return arguments[1];
    }

    private static void AssertSame(dynamic old, SyntaxNode today, string input)
    {
        (string expected, string actual) = (Describe(old), Describe(today));
        Assert.True(expected == actual, $"{input}\n0.1.0:\n{expected}\nToday:\n{actual}");
        if (today is null) return;

        (expected, actual) = (Describe(old.ToReduced()), Describe(today.ToReduced()));
        Assert.True(expected == actual, $"{input}\n0.1.0, reduced:\n{expected}\nToday:\n{actual}");
    }

    private static string Describe(dynamic tree) => tree is null ? "" : string.Join('\n', ((IEnumerable)tree.DescendantsAndSelf()).Cast<dynamic>()
        .Select(node => $"{node.Kind} {node.Rule} {node.IsError} {node.Span} {node.Span.Start}..{node.Span.End} {((ICollection)node.Children).Count}"));
}

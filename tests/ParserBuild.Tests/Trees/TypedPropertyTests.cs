using System.Reflection;
using ParserBuild.Core;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Grammars;
using ParserBuild.Runtime;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Trees;

/// <summary>On random EBNF grammars, each property holds just the children that were derived under its label or name.</summary>
public class TypedPropertyTests
{
    private readonly NullabilityInfoContext _annotations = new();
    private int _childrenInProperties;

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("lalr")]
    [InlineData("ll1")]
    [InlineData("nslr")]
    public void Properties_agree_with_the_derivation(string algorithm)
    {
        var options = new GeneratorOptions { Algorithm = AlgorithmNames.Parse(algorithm), SearchSteps = 0 };
        foreach (int[] batch in Seeds.Take(50).Chunk(100))
        {
            var program = new GeneratedProgram();
            List<(string Name, LabelledGrammar Grammar)> built = [];
            foreach (int seed in batch)
            {
                var grammar = new LabelledGrammar(seed);
                Compilation compilation = Generator.Run(new SourceFile("Test.y", grammar.Text), options, CancellationToken.None);
                Assert.DoesNotContain(compilation.Diagnostics, each => each.Code.Id.StartsWith("PB24", StringComparison.Ordinal));
                if (!compilation.Succeeded) continue;
                program.AddGrammar(grammar.Text, $"G{seed}", options);
                built.Add(($"G{seed}", grammar));
            }

            Assembly assembly = program.Load();
            foreach ((string name, LabelledGrammar grammar) in built) CheckSentences(new TextParser(assembly, name), grammar);
        }

        Assert.InRange(_childrenInProperties, 1000, int.MaxValue);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void After_repair_a_required_property_is_never_null_and_holds_no_error()
    {
        var options = new GeneratorOptions { SearchSteps = 0 };
        var program = new GeneratedProgram();
        List<(string Name, LabelledGrammar Grammar)> built = [];
        foreach (int seed in Seeds.Take(50))
        {
            var grammar = new LabelledGrammar(seed);
            string text = $"%define parse.recovery repair\n{grammar.Text}";
            if (!Generator.Run(new SourceFile("Test.y", text), options, CancellationToken.None).Succeeded) continue;
            program.AddGrammar(text, $"G{seed}", options);
            built.Add(($"G{seed}", grammar));
        }

        Assembly assembly = program.Load();
        var random = new Random(1);
        foreach ((string name, LabelledGrammar grammar) in built.SelectMany(each => Enumerable.Repeat(each, 10)))
        {
            List<string> words = ["?"];
            grammar.Derive(words);
            string text = string.Join(' ', words.Select(word => random.Next(4) == 0 ? words[random.Next(words.Count)] : word));
            new TextParser(assembly, name).Call("TryParseTree", text, out object[] arguments);
            CheckRepaired((SyntaxNode)arguments[1], $"{text}\n{grammar.Text}");
        }

        Assert.InRange(_childrenInProperties, 1000, int.MaxValue);
    }

    private static PropertyInfo[] PropertiesOf(SyntaxNode node) =>
        node.GetType().GetProperties(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly);

    private static List<SyntaxNode> NodesIn(object value) =>
        value is IEnumerable<SyntaxNode> list ? [.. list] : value is SyntaxNode one ? [one] : [];

    private void CheckRepaired(SyntaxNode tree, string context)
    {
        foreach (SyntaxNode node in tree.DescendantsAndSelf().Where(node => !node.IsToken))
        {
            foreach (PropertyInfo property in PropertiesOf(node))
            {
                object value = property.GetValue(node);
                Assert.True(value is not null || _annotations.Create(property).ReadState == NullabilityState.Nullable, context);
                Assert.True(NodesIn(value).TrueForAll(child => child.Parent == node && !child.IsError), context);
                _childrenInProperties += NodesIn(value).Count;
            }
        }
    }

    private void CheckSentences(TextParser parser, LabelledGrammar grammar)
    {
        for (int i = 0; i < 10; i++)
        {
            List<string> words = [];
            LabelledGrammar.Expected expected = grammar.Derive(words);
            string text = string.Join(' ', words);
            Check(expected, (SyntaxNode)parser.Call("ParseTree", text, out _), $"{text}\n{grammar.Text}");
        }
    }

    private void Check(LabelledGrammar.Expected expected, SyntaxNode node, string context)
    {
        Assert.True(expected.Kind == node.Kind && expected.Children.Count == node.Children.Count, $"{node} in {context}");
        List<(LabelledGrammar.Expected Expected, SyntaxNode Node)> children = [.. expected.Children.Zip(node.Children)];
        foreach ((LabelledGrammar.Expected child, SyntaxNode actual) in children) Check(child, actual, context);
        if (node.IsToken) return;

        PropertyInfo[] properties = PropertiesOf(node);
        IEnumerable<string> labels = expected.Children.Select(child => child.Label?.ToUpperInvariant()).OfType<string>();
        Assert.True(!labels.Except(properties.Select(property => property.Name)).Any(), $"{node} lacks a property in {context}");
        foreach (PropertyInfo property in properties)
        {
            object value = property.GetValue(node);
            List<SyntaxNode> held = NodesIn(value);
            IEnumerable<SyntaxNode> meant = children
                .Where(child => (child.Expected.Label?.ToUpperInvariant() ?? child.Expected.Symbol) == property.Name)
                .Select(child => child.Node);
            Assert.True(meant.SequenceEqual(held), $"{property.Name} of {node} in {context}");
            Assert.True(value is not null || _annotations.Create(property).ReadState == NullabilityState.Nullable, context);
            _childrenInProperties += held.Count;
        }
    }
}

using ParserBuild.Core;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Grammars;
using ParserBuild.Runtime;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Repair;

/// <summary>Random grammars, with precedence, conflicts and <c>error</c> rules, on random input.</summary>
public class RepairPropertyTests
{
    // The brute-force recogniser keeps positions in the bits of an int.
    private const int MaxTokensRecognised = 28;

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("slr", false)]
    [InlineData("lalr", false)]
    [InlineData("lalr", true)]
    [InlineData("ielr", false)]
    [InlineData("lr1", true)]
    public void Any_input_gives_a_lossless_tree_whose_tokens_are_a_sentence(string algorithm, bool namesEnd)
    {
        int recognised = 0;
        foreach ((Compilation compilation, string[] words, Random random) in Languages(algorithm, namesEnd, count: 150))
        {
            TableParser plain = compilation.Load(), parser = compilation.Load().UseRepair();
            for (int i = 0; i < 15; i++)
            {
                string text = string.Join(' ', random.GetItems<string>([.. words, .. words, "?"], random.Next(i < 14 ? 9 : 60)));
                string context = $"[{text}]\n{compilation.Grammar.File.Text}";
                Assert.True(parser.TryParseTree(text, out SyntaxNode tree, out _) == plain.TryParseTree(text, out SyntaxNode usual, out var errors), context);
                Assert.True(tree is not null && (errors.Count > 0 || $"{tree}" == $"{usual}"), context);
                TreeLaws.Check(tree, text, context);
                recognised += CheckDerivation(compilation.Grammar, tree, context) ? 1 : 0;
            }
        }

        Assert.InRange(recognised, 1000, int.MaxValue);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Without_conflicts_the_edits_mend_the_text_and_one_wrong_token_is_one_error()
    {
        int single = 0;
        foreach ((Compilation compilation, string[] words, Random random) in Languages("lalr", namesEnd: false, count: 1500))
        {
            Grammar grammar = compilation.Grammar;
            bool hasChoices = compilation.ShiftReduce + compilation.ReduceReduce + compilation.ResolvedByPrecedence > 0;
            if (hasChoices || grammar.UsesOf(grammar.Error).Count > 0) continue;

            TableParser plain = compilation.Load(), parser = compilation.Load().UseRepair();
            for (int i = 0; i < 10; i++)
            {
                Repaired rubbish = Repaired.By(parser, string.Join(' ', random.GetItems(words, random.Next(12)))).Check(parser);
                _ = plain.TryParseTree(rubbish.Text, out _, out IReadOnlyList<SyntaxError> usual);
                Assert.Equal(usual.Take(1).Select(PlaceAndTokens), rubbish.Errors.Take(1).Select(PlaceAndTokens));

                List<string> sentence = [.. rubbish.Fixed.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
                int at = random.Next(sentence.Count + 1), kind = random.Next(3);
                if (kind != 0 && at < sentence.Count) sentence.RemoveAt(at);
                if (kind != 1) sentence.Insert(at, words[random.Next(words.Length)]);
                Repaired mutant = Repaired.By(parser, string.Join(' ', sentence)).Check(parser);
                Assert.True(mutant.Errors.Count <= 1, $"[{mutant.Text}] {mutant.Messages}\n{grammar.File.Text}");
                single += mutant.Errors.Count;
            }
        }

        Assert.InRange(single, 1000, int.MaxValue);

        static string PlaceAndTokens(SyntaxError error) => $"{error.Span} {error.Found}: {string.Join(' ', error.Expected)}";
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Completion_gives_the_tokens_with_which_a_sentence_can_go_on()
    {
        int places = 0;
        foreach ((Compilation compilation, _, Random random) in Languages("lalr", namesEnd: false, count: 600))
        {
            if (compilation.ShiftReduce + compilation.ReduceReduce + compilation.ResolvedByPrecedence > 0) continue;
            Grammar grammar = compilation.Grammar;
            TableParser parser = compilation.Load();
            for (List<Symbol> prefix = []; prefix.Count < 8; places++)
            {
                string text = string.Concat(prefix.Select(token => $"{token.Spelling} "));
                List<Symbol> next = [.. grammar.Terminals.Skip(3).Append(grammar.End).Where(CanFollow)];
                Assert.Equal(next.Select(token => token.DeclaredName), parser.Complete($"{text} ? ?", text.Length).Tokens.Select(token => token.Kind));

                next.Remove(grammar.End);
                if (next.Count == 0) break;
                prefix.Add(next[random.Next(next.Count)]);

                bool CanFollow(Symbol token) => PrefixRecogniser.BeginsSentence(grammar, [.. prefix.Select(each => each.Index), token.Index]);
            }
        }

        Assert.InRange(places, 300, int.MaxValue);
    }

    private static IEnumerable<(Compilation, string[] Words, Random)> Languages(string algorithm, bool namesEnd, int count)
    {
        var options = new GeneratorOptions { Algorithm = AlgorithmNames.Parse(algorithm), Approve = true, SearchSteps = 0 };
        foreach (int seed in Seeds.Take(count))
        {
            RandomGrammar grammar = namesEnd ? RandomGrammar.CreateWithEnd(seed) : RandomGrammar.Create(seed);
            string[] words = [.. grammar.Tokens.Select((_, i) => $"{(char)('a' + i)}")];
            string lexer = string.Concat(grammar.Tokens.Zip(words, (token, word) => $"%token {token} \"{word}\"\n")) + "%skip \" \"";
            Compilation compilation = Generator.Run(new SourceFile("Test.y", grammar.ToText(lexer)), options, CancellationToken.None);
            if (compilation.Succeeded) yield return (compilation, words, new Random(seed));
        }
    }

    /// <summary>Checks that each node has the symbols of its rule. Returns whether the recogniser could be asked as well.</summary>
    private static bool CheckDerivation(Grammar grammar, SyntaxNode tree, string context)
    {
        Assert.True(tree.Kind == grammar.Start.Name, context);
        foreach (SyntaxNode node in tree.DescendantsAndSelf().Where(node => !node.IsToken))
        {
            // An error node without children stands for the token 'error', where a rule cannot be finished without it.
            IEnumerable<string> symbols = node.Children.Where(child => !child.IsError || child.Children.Count == 0).Select(child => child.Kind);
            Assert.True(symbols.SequenceEqual(grammar.Rules[node.Rule].Right.Select(symbol => symbol.DeclaredName)), $"{tree} for {context}");
        }

        List<string> kinds = Repaired.KindsOf(tree);
        bool needsError = tree.DescendantsAndSelf().Any(node => node is { IsError: true, Children.Count: 0 });
        if (needsError || kinds.Count > MaxTokensRecognised || kinds.Contains(grammar.End.DeclaredName)) return false;

        IEnumerable<int> tokens = kinds.Select(kind => grammar.Terminals.First(token => token.DeclaredName == kind).Index);
        Assert.True(PrefixRecogniser.BeginsSentence(grammar, [.. tokens, 0]), $"{tree} for {context}");
        return true;
    }
}

using System.Reflection;
using ParserBuild.Core;
using ParserBuild.Core.Grammars;
using ParserBuild.Runtime;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Ll;

/// <summary>The LL parsers of random grammars against the LR parser, one another, and brute force.</summary>
public class AgreementTests
{
    private static readonly Algorithm[] Algorithms = [Algorithm.Lalr, Algorithm.Ll1, Algorithm.Ll1Descent];
    private static readonly RandomGrammar[] Plain = [.. RandomLl.Grammars(withPrecedence: false).Take(40)];
    private static readonly RandomGrammar[] Ranked = [.. RandomLl.Grammars(withPrecedence: true).Take(10)];

    [Fact]
    [Trait("Speed", "Slow")]
    public void Generated_parsers_run_the_same_actions_on_the_same_values()
    {
        RandomGrammar[] grammars = [.. Plain.OrderByDescending(grammar => grammar.Rules.Count).Take(8), .. Ranked.Take(4)];
        var program = new GeneratedProgram();
        foreach ((int index, RandomGrammar grammar) in grammars.Index())
        {
            string text = grammar.ToText("%define api.value.type {long}", rule => ActionFor(grammar, rule));
            foreach (Algorithm algorithm in Algorithms)
            {
                TestParser.AddTo(program, text, $"{algorithm}G{index}", new GeneratorOptions { Algorithm = algorithm });
            }
        }

        Assembly assembly = program.Load();
        int accepted = 0, repeated = 0;
        foreach ((int index, RandomGrammar grammar) in grammars.Index())
        {
            TestParser[] parsers = Array.ConvertAll(
                Algorithms, algorithm => new TestParser(assembly, $"{algorithm}G{index}") { LogsReads = algorithm != Algorithm.Lalr });
            foreach (string[] words in RandomLl.Inputs(grammar, 100))
            {
                string input = string.Join(' ', words.Select((word, i) => $"{word}={i + 1}"));
                ParseOutcome[] outcomes = Array.ConvertAll(parsers, parser => parser.TryParse(input));
                (ParseOutcome lr, ParseOutcome table, ParseOutcome descent) = (outcomes[0], outcomes[1], outcomes[2]);

                Assert.Equal(parsers[1].Log, parsers[2].Log);
                Assert.Equal((table.Value, Loaded.Describe(null, table.Errors)), (descent.Value, Loaded.Describe(null, descent.Errors)));
                Assert.Equal(Loaded.Describe(null, lr.Errors), Loaded.Describe(null, table.Errors.Take(1)));
                if (lr.Succeeded) Assert.Equal((lr.Value, parsers[0].Log), (table.Value, WithoutReads(parsers[1].Log)));
                else Assert.DoesNotContain("r", parsers[1].Log[parsers[1].Log.IndexOf('!')..]);
                Assert.Equal(Loaded.Describe(null, table.Errors), Loaded.Describe(null, parsers[2].TryParseTree(input).Errors));
                accepted += lr.Succeeded ? 1 : 0;
                repeated += table.Errors.Count > 1 ? 1 : 0;
            }
        }

        Assert.InRange(accepted, 300, 900);
        Assert.InRange(repeated, 5, 600);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Trees_are_those_of_the_LR_parser_and_after_errors_still_hold_every_token()
    {
        foreach (RandomGrammar grammar in Plain.Concat(Ranked))
        {
            TableParser lr = Pipeline.Run(grammar.ToText(), Algorithm.Lalr).Load();
            TableParser ll = Pipeline.Run(grammar.ToText(), Algorithm.Ll1).Load();
            foreach (string[] words in RandomLl.Inputs(grammar, 60))
            {
                string text = string.Join(' ', words);
                string context = $"{grammar.ToText()}\n{text}";
                bool isSentence = lr.TryParseTree(Loaded.Tokens(words), out SyntaxNode expected, out var lrErrors, text);
                bool isAccepted = ll.TryParseTree(Loaded.Tokens(words), out SyntaxNode tree, out var errors, text);
                Assert.True(isSentence == isAccepted, context);

                Assert.Equal(Loaded.Describe(expected, lrErrors), Loaded.Describe(isSentence ? tree : null, errors.Take(1)));
                Assert.Equal(words, tree.DescendantsAndSelf().Where(node => node.IsToken && !node.IsError).Select(node => node.Text));
                Assert.True(isSentence != tree.DescendantsAndSelf().Any(node => node.IsError), $"{context}\n{tree}");
            }
        }
    }

    [Fact]
    public void Expected_holds_exactly_the_tokens_that_continue_a_sentence()
    {
        int tried = 0;
        foreach (RandomGrammar random in Plain)
        {
            Compilation compilation = Pipeline.Run(random.ToText(), Algorithm.Ll1);
            (Grammar grammar, TableParser parser) = (compilation.Grammar, compilation.Load());
            foreach (string[] words in RandomLl.Inputs(random, 30).Where(words => words.Length <= 10))
            {
                if (parser.TryParseTree(Loaded.Tokens(words), out _, out IReadOnlyList<SyntaxError> errors)) continue;
                var before = Loaded.Tokens(words).Where(token => token.Item2.Start < errors[0].Span.Start);
                int[] prefix = [.. before.Select(token => grammar.Terminals.Single(each => each.Name == token.Item1).Index)];

                IEnumerable<Symbol> candidates = grammar.Terminals.Skip(3).Append(grammar.End);
                var fitting = candidates.Where(next => PrefixRecogniser.BeginsSentence(grammar, [.. prefix, next.Index]));
                Assert.Equal(fitting.Select(next => next == grammar.End ? "end of input" : next.Name), errors[0].Expected);
                Assert.DoesNotContain(errors[0].Found, errors[0].Expected);
                tried++;
            }
        }

        Assert.InRange(tried, 200, 1200);
    }

    private static string WithoutReads(string log) => string.Join(' ', log.Split(' ').Where(entry => entry[0] != '<'));

    private static string ActionFor(RandomGrammar grammar, int rule)
    {
        string terms = string.Concat(grammar.Rules[rule].Right.Select((_, i) => $" + {(i * 14) + 17} * ${i + 1}"));
        return $"$$ = ({rule}{terms}) % 1000003; Log($\"r{rule}={{$$}}:{{@$.Start}}-{{@$.End}}\");";
    }
}

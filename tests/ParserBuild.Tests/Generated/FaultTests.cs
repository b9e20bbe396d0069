using System.Reflection;
using ParserBuild.Core;
using ParserBuild.Core.Grammars;
using ParserBuild.Runtime;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Generated;

/// <summary>Exceptions, threads and cultures, under every engine.</summary>
public class FaultTests
{
    private const string Rules = """
        %type <int> sum term
        %code { public Action<string> Visit = delegate { }; }
        %initial-action { Visit("start"); }
        %%
        sum  : term | sum '-' term { Visit("action"); $$ = $1 - $3 + (@3.Line - 1); } ;
        term : NUM | '(' sum ')' { $$ = $2; } ;

        """;

    private const string WithLexer = """%token <int> NUM /[0-9]/ { Digit($text) } %skip /\n/""" + "\n" + Rules
        + """%% int Digit(ReadOnlySpan<char> text) { Visit("conversion"); return text[0] - '0'; }""";

    private const string Scannerless = "%scannerless %type <int> NUM\n" + Rules + "NUM : /[0-9]/ { $$ = $text[0] - '0'; } ;";

    private static readonly string[] Inputs = ["9-(5-(2-1))", "1-2", "(1-(2-", "1-)2", "(((7)))", "1-?", ""];

    private static readonly Lazy<Assembly> Parsers = new(() => new[] { Algorithm.Lalr, Algorithm.Nslr, Algorithm.Ll1, Algorithm.Ll1Descent }
        .Aggregate(new GeneratedProgram().AddGrammar(Scannerless, nameof(Scannerless)), (program, algorithm) =>
            program.AddGrammar(WithLexer, $"{algorithm}", new GeneratorOptions { Algorithm = algorithm }))
        .Load());

    public static TheoryData<string> Engines => ["Lalr", "Nslr", "Ll1", "Ll1Descent", nameof(Scannerless)];

    [Theory]
    [MemberData(nameof(Engines))]
    public void A_parser_is_as_good_as_new_after_an_exception_at_any_step(string engine)
    {
        string expected = Describe(new TextParser(Parsers.Value, engine));
        var parser = new TextParser(Parsers.Value, engine);
        HashSet<string> thrownFrom = [];
        int stepsLeft = 0;
        parser.Instance.GetType().GetField("Visit").SetValue(parser.Instance, (Action<string>)Step);
        parser.Instance.GetType().GetEvent("ErrorFound").AddEventHandler(parser.Instance, (Action<SyntaxError>)(_ => Step("handler")));

        var cases =
            from method in new[] { "Parse", "ParseTree" }
            from input in Inputs
            from steps in Enumerable.Range(1, 9)
            select (method, input, steps);
        foreach ((string method, string input, int steps) in cases)
        {
            stepsLeft = steps;
            Exception thrown = Record.Exception(() => parser.Call(method, input, out _));
            Exception cause = thrown is ParseException { InnerException: { Message: "conversion" } inner } ? inner : thrown;
            if (stepsLeft > 0) Assert.True(thrown is null or ParseException);
            else Assert.IsType<TimeoutException>(cause);

            stepsLeft = 0;
            Assert.Equal(expected, Describe(parser));
        }

        Assert.Equal(engine == nameof(Scannerless) ? 3 : 4, thrownFrom.Count);

        void Step(string place)
        {
            if (--stepsLeft != 0) return;
            thrownFrom.Add(place);
            throw new TimeoutException(place);
        }
    }

    [Theory]
    [InlineData("lalr")]
    [InlineData("nslr")]
    [InlineData("ll1")]
    [InlineData("ll1-descent")]
    public void An_exception_from_the_users_lexer_reaches_the_caller_and_leaves_the_parser_usable(string algorithm)
    {
        var parser = TestParser.From($"%algorithm {algorithm}\n%token <int> NUM\n{Rules}");
        string[] words = "( NUM=9 - ( NUM=5 - NUM=1 ) ) ) NUM=1".Split(' ');

        for (int count = 0; count < words.Length - 1; count++)
        {
            string input = $"{string.Join(' ', words[..count])} no_such_token";
            Assert.Throws<ArgumentException>(() => parser.Parse(input));
            Assert.Throws<ArgumentException>(() => parser.TryParseTree(input));
            Assert.Equal(5, parser.Parse(string.Join(' ', words[..^2])));
        }
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(Engines))]
    public async Task Parsers_on_many_threads_and_in_another_culture_give_the_same_results(string engine)
    {
        Assert.Equal(5, new TextParser(Parsers.Value, engine).Parse(Inputs[0]));
        string expected = Describe(new TextParser(Parsers.Value, engine));

        using var culture = new AwkwardCulture();
        await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => Task.Factory.StartNew(
            () =>
            {
                var parser = new TextParser(Parsers.Value, engine);
                for (int i = 0; i < 40; i++) Assert.Equal(expected, Describe(parser));
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default)));
    }

    // A race may not show in a short run, but the field that allows it does.
    [Fact]
    public void Neither_the_runtime_nor_a_generated_parser_has_a_static_field_that_can_be_assigned()
    {
        IEnumerable<FieldInfo> fields = Parsers.Value.GetTypes().Concat(typeof(SyntaxNode).Assembly.GetTypes())
            .Where(type => !type.FullName.Contains('<', StringComparison.Ordinal))
            .SelectMany(type => type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic));

        Assert.NotEmpty(fields);
        Assert.All(fields, field => Assert.True(field.IsInitOnly || field.IsLiteral, $"{field.DeclaringType}.{field.Name}"));
    }

    private static string Describe(TextParser parser) => string.Join('\n', Inputs.Select(input =>
    {
        ParseOutcome outcome = parser.TryParse(input);
        parser.Call("TryParseTree", input, out object[] tree);
        string treeText = Loaded.Describe((SyntaxNode)tree[1], (IEnumerable<SyntaxError>)tree[2]);
        return FormattableString.Invariant($"{outcome.Value} {Loaded.Describe(null, outcome.Errors)} {treeText}");
    }));
}

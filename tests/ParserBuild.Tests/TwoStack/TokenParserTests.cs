using ParserBuild.Core.Grammars;
using ParserBuild.Runtime;
using ParserBuild.Tests.Errors;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.TwoStack;

/// <summary>Noncanonical parsers whose terminals are tokens.</summary>
public sealed class TokenParserTests
{
    // Which kind of name comes first shows only after the list.
    internal const string Declarations = """
        %algorithm nslr
        %token <string> ID "name" /[a-z]+/
        %keyword ID "is"
        %skip /\s+/
        %type <string> s type value types values
        %%
        s : type types ':' { $$ = $1 + $2 + @2.Column; } | value values '=' { $$ = $1 + $2; } | value values "is" ID { $$ = $4; } | '(' s ')' { $$ = $2; } ;
        type : ID { $$ = "T" + $1; } ;
        value : ID { $$ = "V" + $1; } ;
        types : ',' ID { $$ = "t" + $2; } ;
        values : ',' ID { $$ = "v" + $2; } ;
        """;

    [Fact]
    public void Values_and_locations_wait_on_the_lookahead_stack()
    {
        var parser = TextParser.From(Declarations);

        Assert.Equal("Tatb4", parser.Parse("(a , b :)"));
        Assert.Equal("Visvis", parser.Parse("is, is ="));
        Assert.Equal("is", parser.Parse("a, b is is"));
        Assert.Equal("1:6: unexpected ')', expected 'is', ':' or '='", parser.Errors("a, b )"));
        Assert.Equal("1:3: unexpected character '?', expected ','", parser.Errors("a ?"));
        Assert.Equal("""(s (value ID "a") (values ',' ID "b") '=')""", parser.Call("ParseTree", "a,b=", out _).ToString());
    }

    [Fact]
    public void A_lexer_of_the_users_feeds_a_parser_with_a_restriction()
    {
        var parser = TestParser.From("""
            %token IF ELSE X
            %restrict short -/- ELSE
            %%
            s : X { $$ = 1; } | short | IF s ELSE s { $$ = 100 * $2 + $4; } ;
            short : IF s { $$ = 2 * $2; } ;
            """);

        Assert.Equal(202, parser.Parse("IF IF X ELSE X"));
        Assert.Equal("unexpected X, expected ELSE or end of input", parser.TryParse("IF X X").Errors.Single().Message);
        Assert.True(parser.TryParseTree("IF X ELSE X").Succeeded);
    }

    [Fact]
    public void An_error_lies_at_the_first_token_that_no_sentence_goes_on_with()
    {
        int expanded = 0;
        for (int seed = 0; seed < 6000; seed++)
        {
            if (ExpandedGrammars.Draw(seed, "%algorithm nslr", _ => "") is not { Compilation: var compilation }) continue;
            expanded++;
            Grammar grammar = compilation.Grammar;
            TableParser parser = compilation.Load();
            foreach (string input in ExpandedGrammars.Inputs(seed, 12))
            {
                int[] terminals = [.. input.Select(c => grammar.Terminals.FirstOrDefault(terminal => terminal.Spelling == $"{c}")?.Index ?? 2), 0];
                int viable = Enumerable.Range(1, terminals.Length).TakeWhile(length => PrefixRecogniser.BeginsSentence(grammar, terminals[..length])).Count();

                parser.TryParseTree(Loaded.Tokens(input.Select(c => $"{c}")), out _, out IReadOnlyList<SyntaxError> errors);

                Assert.True((viable == terminals.Length ? null : viable) == (errors.SingleOrDefault()?.Span.Start + 1) / 2, $"Seed {seed}, '{input}': {errors.SingleOrDefault()}");
            }
        }

        Assert.InRange(expanded, 30, 6000);
    }
}

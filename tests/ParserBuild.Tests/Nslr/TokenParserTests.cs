using ParserBuild.Core.Grammars;
using ParserBuild.Runtime;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Nslr;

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
        s : type types ':' { $$ = $1 + $2 + @2.Column; }
          | value values '=' { $$ = $1 + $2; }
          | value values "is" ID { $$ = $4; }
          | '(' s ')' { $$ = $2; } ;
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
        Assert.Equal("1:6: unexpected ')', expected 'is', '=' or ':'", parser.Errors("a, b )"));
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
    public void Recovery_drops_what_was_read_ahead()
    {
        var parser = TextParser.From(Declarations.Replace("%%", """
            %type <string> lines
            %%
            lines : %empty { $$ = ""; } | lines s ';' { $$ = $1 + $2; }
                  | lines error ';' { $$ = $1 + "!"; yyerrok; } | lines '#' { YYERROR; } ;
            """));

        ParseOutcome outcome = parser.TryParse(") ; a, b = ; a, b ) ) ; (a, b : ; c, d = ;");

        Assert.Equal("!Vavb!!Vcvd", outcome.Value);
        Assert.Equal([1, 19, 33], outcome.Errors.Select(error => error.Column));
        Assert.Equal("1:5: unexpected end of input, expected 'is', '=' or ':'", parser.Errors("a, b"));
        parser.Call("TryParseTree", "a, b ) ;", out object[] arguments);
        Assert.Equal("""(lines (lines) (error ID "a" ',' ID "b" ')') ';')""", arguments[1].ToString());
    }

    [Fact]
    public void Recovery_ends_and_its_tree_has_every_token_once()
    {
        int recovered = 0;
        for (int seed = 0; seed < 1500; seed++)
        {
            var drawn = ExpandedGrammars.Draw(seed, "%algorithm nslr", rule => rule is { Rule: 2 or 5, Length: > 0 } ? "| error" : "");
            if (drawn is not { Compilation: var compilation }) continue;
            TableParser parser = compilation.Load();
            foreach (string input in ExpandedGrammars.Inputs(seed, 30))
            {
                if (parser.TryParseTree(Loaded.Tokens(input.Select(c => $"{c}")), out SyntaxNode tree, out _) || tree is null) continue;
                recovered++;
                var tokens = tree.DescendantsAndSelf().Where(node => node.IsToken && !node.IsError);
                Assert.Equal(Enumerable.Range(0, input.Length), tokens.Select(node => node.Span.Start / 2));
            }
        }

        Assert.InRange(recovered, 50, int.MaxValue);
    }

    [Fact]
    public void An_error_lies_at_the_first_token_that_no_sentence_goes_on_with()
    {
        int expanded = 0;
        for (int seed = 0; seed < 3000; seed++)
        {
            if (ExpandedGrammars.Draw(seed, "%algorithm nslr", _ => "") is not { Compilation: var compilation }) continue;
            expanded++;
            Grammar grammar = compilation.Grammar;
            TableParser parser = compilation.Load();
            foreach (string input in ExpandedGrammars.Inputs(seed, 12))
            {
                int TerminalOf(char c) => grammar.Terminals.FirstOrDefault(terminal => terminal.Spelling == $"{c}")?.Index ?? 2;
                int[] terminals = [.. input.Select(TerminalOf), 0];
                int viable = Enumerable.Range(1, terminals.Length)
                    .TakeWhile(length => PrefixRecogniser.BeginsSentence(grammar, terminals[..length]))
                    .Count();

                var tokens = Loaded.Tokens(input.Select(c => $"{c}"));
                bool succeeded = parser.TryParseTree(tokens, out _, out IReadOnlyList<SyntaxError> errors);

                Assert.Equal(viable == terminals.Length, succeeded);
                int? expected = viable == terminals.Length ? null : viable;
                SyntaxError error = errors.SingleOrDefault();
                Assert.True(expected == (error?.Span.Start + 1) / 2, $"Seed {seed}, '{input}': {error}");
            }
        }

        Assert.InRange(expanded, 30, 3000);
    }
}

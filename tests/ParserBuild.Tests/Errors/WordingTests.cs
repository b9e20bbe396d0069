using ParserBuild.Runtime;
using ParserBuild.Tests.Repair;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Errors;

public class WordingTests
{
    private static readonly TextParser Parser = TextParser.From("""
        %token <byte> NUM /[0-9]+/ { byte.Parse($text) }
        %token QUOTE "\"" %push Text
        %mode Text {
          %token WORD /[a-z]+/
          %token QUOTE %pop
        }
        %%
        s : NUM | QUOTE (WORD | '$')* QUOTE ;
        """);

    [Theory]
    [InlineData(" ", "1:1: unexpected space, expected NUM or '\"'")]
    [InlineData("1\t", "1:2: unexpected tab, expected end of input")]
    [InlineData("1\n", "1:2: unexpected end of line, expected end of input")]
    [InlineData("\"a$\"", "1:3: the grammar allows '$' here, but the lexer is in a mode that does not read it")]
    [InlineData("256", "1:1: invalid token '256': Value was either too large or too small for an unsigned byte.")]
    public void An_error_says_what_was_found(string input, string error) => Assert.Equal(error, Parser.Errors(input));

    [Theory]
    [InlineData("if x y = 1 end", "name, expected 'then', an operator, string, '(', '[', '.', ':' or '{'")]
    [InlineData("while x y", "name, expected 'do', an operator, string, '(', '[', '.', ':' or '{'")]
    [InlineData("f(1 2)", "number, expected ')', ',' or an operator")]
    [InlineData("x = ;", "';', expected expression")]
    [InlineData("f(;", "';', expected ')' or expression")]
    [InlineData("if x then ) end", "')', expected 'end', statement, 'return', 'else' or 'elseif'")]
    public void A_message_names_what_the_reader_needs(string input, string message)
    {
        _ = Loaded.From(Repaired.LuaGrammar).UseRepair(false).TryParseTree(input, out _, out IReadOnlyList<SyntaxError> errors);

        Assert.Equal($"unexpected {message}", errors.Single().Message);
        Assert.Equal(Repaired.By(Repaired.Lua, input).Errors[0].Expected, errors[0].Expected);
    }

    [Theory]
    [InlineData("%left '+' '-' '*' '/' '%'\n%%\ne: e '+' e | e '-' e | e '*' e | e '/' e | e '%' e | p ;")]
    [InlineData("%%\ne: e ('+' | '-') t | t ; t: t mul p | p ; mul: '*' | '/' | '%' ;")]
    [InlineData("%%\ne: t (('+' | '-') t)* ; t: p (('*' | '/' | '%') p)* ;")]
    [InlineData("%%\ne: p rest ; rest: %empty | '+' p rest | '-' p rest | '*' p rest | '/' p rest | '%' p rest ;")]
    public void A_crowd_of_operators_is_seen_however_the_rules_are_written(string rules)
    {
        _ = Loaded.From($"%skip ' '\n{rules} p: 'x' | '(' e (',' e)* ')' ;").TryParseTree("(x x", out _, out IReadOnlyList<SyntaxError> errors);

        Assert.Equal(("unexpected 'x', expected ',', ')' or an operator", 7), (errors[0].Message, errors[0].Expected.Count));
    }

    // A type and a target both begin with a name, so the first tokens alone cannot tell which is awaited.
    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("lalr")]
    [InlineData("lr1")]
    [InlineData("ll1")]
    [InlineData("ll1-descent")]
    [InlineData("nslr")]
    public void A_described_phrase_is_named_just_where_it_can_begin(string algorithm)
    {
        string grammar = $$"""
            %algorithm {{algorithm}}
            %token ID /[a-z]+/
            %token NUM /[0-9]+/
            %skip " "
            %describe type "type", target "target", exp "expression", atom "operand", ID "identifier"
            %left '+'
            %%
            stat   : "var" ID ':' type ';' | "set" target '=' exp ';' ;
            type   : ID ;
            target : ID ;
            exp    : exp '+' exp | atom ;
            atom   : NUM | ID | '-' atom | '(' exp ')' ;
            """;
        (string Input, string Expected)[] cases =
        [
            ("var ;", "identifier"), ("var a : ;", "type"), ("set ;", "target"), ("set a = ;", "expression"),
            ("set a = 1 + ;", "expression"), ("set a = - ;", "operand"),
        ];
        (TextParser generated, TableParser loaded) = (TextParser.From(grammar), Loaded.From(grammar));

        Assert.All(cases, each =>
        {
            _ = loaded.TryParseTree(each.Input, out _, out IReadOnlyList<SyntaxError> errors);
            generated.Call("TryParseTree", each.Input, out object[] arguments);
            IReadOnlyList<SyntaxError>[] all = [errors, generated.TryParse(each.Input).Errors, (IReadOnlyList<SyntaxError>)arguments[2]];
            Assert.All(all, found => Assert.Equal($"unexpected ';', expected {each.Expected}", found[0].Message));
            Assert.Contains("identifier", errors[0].Expected);
        });
    }
}

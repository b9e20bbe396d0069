using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Lexing.Extended;

/// <summary>C# between the built-in lexer and the parser, and in actions that steer the lexer.</summary>
[Trait("Speed", "Slow")]
public class FilterTests
{
    private const string Grammar = """
        %token <string> ID /[a-z]+/ /`[^`]*`/ { $text.Trim('`').ToString() }
        %token <int> NUM /[0-9]+/ { int.Parse($text) }
        %token NOT "not" IN "in"
        %external <string> TYPE
        %external NOT_IN "'not'" <int> ZERO <int> SIZE { $text.Length }
        %skip /\s+/ /#[^\n]*/
        %type <string> s stmt
        %code { public HashSet<string> Types = new(); }
        %%
        s: stmt* { $$ = string.Join("|", $1); } ;
        stmt: "type" ID ';' { Types.Add($ID); $$ = $text.ToString(); }
            | TYPE ID ';' { $$ = $"{$ID} is {$TYPE} on line {@ID.Line}"; }
            | ID NOT_IN IN NUM ';' { $$ = $"{$ID} not in {$NUM}"; }
            | NOT ID ';' { $$ = "not"; }
            | '=' ZERO ZERO SIZE ';' { $$ = $"{$2} {@3.Start - @2.End} {$SIZE}"; } ;
        """;

    private const string Filter = """
        class Filtered : TestParser
        {
            public Filtered() => this.UseFilter(Filter);

            public List<string> Seen { get; } = new();

            IEnumerable<Token<TokenKind>> Filter(Lexer<TokenKind> lexer)
            {
                try
                {
                    foreach (Token<TokenKind> token in lexer)
                    {
                        if (token.Kind == TokenKind.ID && Types.Contains((string)lexer.ValueOf(token)!)) yield return token.As(TokenKind.TYPE);
                        else if (token.Kind == TokenKind.NOT && lexer.Peek().Kind == TokenKind.IN) yield return token.As(TokenKind.NOT_IN);
                        else if (lexer.TextOf(token) == "please") Seen.Add($"{lexer.LocationOf(token)} {lexer.Peek(1).Kind} {lexer.Peek(99).Kind}");
                        else yield return token;

                        if (token.Kind != TokenKind.Equal) continue;
                        yield return token.EmptyAfter(TokenKind.ZERO);
                        yield return lexer.Peek().EmptyBefore(TokenKind.ZERO);
                        yield return lexer.Take().As(TokenKind.SIZE);
                    }
                }
                finally
                {
                    Seen.Add("done");
                }
            }
        }
        """;

    [Theory]
    [InlineData("%algorithm lalr")]
    [InlineData("%define lex.context parser")]
    [InlineData("%insert ';' %before YYEOF")]
    [InlineData("%algorithm nslr")]
    [InlineData("%algorithm ll1")]
    [InlineData("%algorithm ll1-descent")]
    public void A_filter_peeks_retags_inserts_and_drops_and_keeps_values_text_and_trees(string setting)
    {
        object result = Run(setting, """
            var parser = new Filtered();
            parser.Types.Add("t u");
            const string Text = "type  v; not x;\nplease `t u` y; a not # one\n# two\n in 7; = four;";
            string value = parser.Parse(Text);
            parser.Types.Remove("v");
            SyntaxNode tree = parser.ParseTree(Text);
            parser.TryParse("not @", out _, out var errors);
            parser.TryParseTree("\n not 99999999999", out _, out var treeErrors);
            return string.Join("\n", value, string.Join(", ", parser.Seen), errors[0], treeErrors[0], tree.Children[2], tree.Children[3].Text,
                string.Join(", ", tree.Comments().Select(comment => comment.Text)));
            """);
        Assert.Equal(
            """
            type  v;|not|y is t u on line 2|a not in 7|0 1 4
            2:1 ID EOF, done, 2:1 ID EOF, done, done, done
            1:5: unexpected character '@', expected ID
            2:6: unexpected NUM, expected ID
            (stmt TYPE "`t u`" ID "y" ';')
            a not # one
            # two
             in 7;
            please, # one, # two
            """,
            result);
    }

    [Fact]
    public void An_action_is_seen_by_the_filter_at_the_next_token() =>
        Assert.Equal("type t;|x is t on line 1", Run("", """return new Filtered().Parse("type t; t x;");"""));

    [Theory]
    [InlineData("")]
    [InlineData("%define lex.context parser")]
    public void Repair_works_behind_a_filter(string setting) => Assert.Equal(
        "2:1: ';' is missing before 'not'|2:11: 'in' is extra|3",
        Run(setting, """
            new Filtered().UseRepair().TryParseTree("a not in 1\nnot x; in in b not in 2;".Replace("in in", "   in"), out var tree, out var errors);
            return $"{string.Join("|", errors)}|{tree!.Children.Count(child => !child.IsError)}";
            """));

    [Fact]
    public void Repair_behind_a_filter_names_bad_text_and_bad_indentation() => Assert.Equal(
        "3:2: the indentation of this line matches no outer block|5:1: character '@' is extra",
        new GeneratedProgram().AddGrammar("%indent NL IN OUT\n%skip /\\s+/\n%%\ns: ('a' NL (IN s OUT)?)+ ;").Run("""
            new TestParser().UseFilter(lexer => lexer).UseRepair().TryParse("a\n  a\n a\na\n@a", out var errors);
            return string.Join("|", errors);
            """));

    [Theory]
    [InlineData("new TestParser().Parse(new Own())", "InvalidOperationException: An action uses $text, but the parser was given an ILexer")]
    [InlineData("new Filtered().Complete(\"\", 0)", "NotSupportedException: Completion")]
    [InlineData("new TestParser().UseFilter(_ => new[] { new Token<TestParser.TokenKind>(0, 1, 9, false) }).Parse(\"a\")", "InvalidOperationException: The token")]
    public void What_cannot_work_says_so(string call, string message)
    {
        const string OwnLexer = """
            class Own : TestParser.ILexer
            {
                readonly Queue<TestParser.TokenKind> _kinds = new(new[] { TestParser.TokenKind.Type, TestParser.TokenKind.ID, TestParser.TokenKind.Semicolon });

                public TestParser.TokenKind Next(ref TestParser.TokenValue value, out Location location)
                {
                    location = default;
                    return _kinds.TryDequeue(out var kind) ? kind : 0;
                }
            }
            """;
        string statements = $$"""try { return {{call}}; } catch (Exception e) { return $"{e.GetType().Name}: {e.Message}"; }""";
        Assert.StartsWith(message, (string)new GeneratedProgram().AddGrammar(Grammar).Run(statements, Filter + OwnLexer), StringComparison.Ordinal);
    }

    [Fact]
    public void An_action_pushes_and_pops_a_mode_which_trees_cannot_follow()
    {
        const string Modes = """
            %token <string> ID /[a-z]+/
            %mode INITIAL, Raw { %skip " " %token ';' }
            %mode Raw { %token <string> WORD /[^ ;]+/ }
            %type <string> s stmt
            %%
            s: stmt* { $$ = string.Join("|", $1); } ;
            stmt: "raw" { YYPushMode(YYMode.Raw); } WORD+[words] ';' { YYPopMode(); $$ = string.Join(",", $words); } | ID ';' ;
            """;
        Assert.Empty(Pipeline.Run(Modes).Diagnostics);
        Assert.False(Loaded.From(Modes).HasLexer);

        var parser = TextParser.From(Modes);
        Assert.Equal("a|raw,1+2|b", parser.Parse("a; raw raw 1+2; b;"));
        Assert.Throws<NotSupportedException>(() => parser.Call("ParseTree", "a;", out _));
    }

    [Fact]
    public void A_declared_token_may_get_its_spelling_later() =>
        Assert.Empty(Pipeline.Run("%token IF ID\n%token IF \"if\"\n%token ID /[a-z]+/\n%%\ns: IF ID ;").Diagnostics);

    private static object Run(string setting, string statements) => new GeneratedProgram().AddGrammar($"{setting}\n{Grammar}").Run(statements, Filter);
}

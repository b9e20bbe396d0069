using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Generated;

public class DialectTests
{
    [FactWith(Needs.ReferenceData)]
    [Trait("Speed", "Slow")]
    public void The_PostgreSQL_parser_compiles_and_runs()
    {
        var parser = TestParser.From(File.ReadAllText(Repository.ReferenceData("corpus", "postgresql.y")));

        const string Query = "SELECT IDENT , ICONST + ICONST FROM IDENT JOIN IDENT ON IDENT = SCONST ORDER BY IDENT ; DROP TABLE IDENT";
        Assert.True(parser.TryParse(Query).Succeeded);
        Assert.Equal("!23", parser.Trace("SELECT IDENT < IDENT   < IDENT"));
        Assert.Equal(["BY"], parser.TryParse("SELECT IDENT FROM IDENT ORDER IDENT").Errors[0].Expected);
    }

    [Fact]
    public void A_GPPG_grammar_compiles_as_it_stands()
    {
        const string Grammar = """
            %namespace Shop.Orders
            %using System.Linq;
            %partial
            %parsertype OrderParser
            %visibility internal
            %tokentype Token
            %output=Order.cs

            %{
                public List<string> Lines = new List<string>();
            %}

            %union {
                public int n;
                public string s;
                public List<int> all;
            }

            %start order
            %token NUMBER, NAME
            %token <s> NOTE
            %type <all> numbers

            %%

            order   : line EOF
                    ;
            line    : item NOTE numbers { Lines.Add(String.Format("{0} {1} {2} {3} {4}", $1.s, $1.n, $2, $3.Sum(), @2.StartColumn)); }
                    | error             { yyerrok(); YYAbort(); }
                    ;
            item    : NAME NUMBER       { $$.n = Twice($2.n); }
                    ;
            numbers : /* empty */       { $$ = new List<int>(); }
                    | numbers NUMBER    { $1.Add($2.n); }
                    ;

            %%

            private static int Twice(int n) { return 2 * n; }
            """;

        object line = new GeneratedProgram().AddGrammar(Grammar).Run(
            """
            var parser = new Shop.Orders.OrderParser();
            parser.Parse(new Shop.Orders.Adapter("NAME.s=tea NUMBER.n=2 NOTE.s=hot NUMBER.n=3 NUMBER.n=4"));
            return parser.Lines.Single();
            """,
            """
            namespace Shop.Orders
            {
                class Adapter : WordLexer<OrderParser.Token, OrderParser.TokenValue>, OrderParser.ILexer
                {
                    public Adapter(string text) : base(text) { }
                }
            }
            """);

        Assert.Equal("tea 4 hot 7 23", line);
    }

    [Fact]
    public void A_GPPG_grammar_may_name_its_value_type()
    {
        const string Grammar = """
            %YYSTYPE Node
            %token LEAF
            %%
            tree: LEAF | '(' tree tree ')' { $$ = new Node { Size = $2.Size + $3.Size }; } ;
            """;

        object size = new GeneratedProgram().AddGrammar(Grammar).Run(
            "return new TestParser().Parse(new Lexer()).Size;",
            """
            class Node { public int Size = 1; }
            class Lexer : TestParser.ILexer
            {
                private readonly Queue<char> _input = new("(x(xx))\0");

                public TestParser.TokenKind Next(ref Node value, out Location location)
                {
                    (value, location) = (new Node(), default);
                    return _input.Dequeue() is var c && c == 'x' ? TestParser.TokenKind.LEAF : (TestParser.TokenKind)c;
                }
            }
            """);

        Assert.Equal(3, size);
    }

    [Fact]
    public void A_jay_grammar_opens_and_closes_its_own_class()
    {
        const string Grammar = """
            %{
            using System;
            using System.Collections;

            namespace Old.Style
            {
                public class Lists
                {
                    public string Result = "";
            %}
            %token <string> WORD
            %token NUMBER
            %type <ArrayList> words
            %%
            all   : words NUMBER { Result = String.Join("+", $1.ToArray()) + (string) $2; } ;
            words : WORD         { $$ = new ArrayList(); ((ArrayList) $$).Add($1.ToUpperInvariant()); }
                  | words WORD   { $1.Add($<string>2); yyVal = $1; yyErrorFlag = 0; }
                  ;
            %%
                }
            }
            """;

        object result = new GeneratedProgram().AddGrammar(Grammar).Run(
            "var parser = new Old.Style.Lists(); parser.Parse(new Lexer()); return parser.Result;",
            """
            class Lexer : Old.Style.Lists.ILexer
            {
                private int _read;

                public Old.Style.Lists.TokenKind Next(ref object value, out Location location)
                {
                    (value, location) = ("ab1."[_read++].ToString(), default);
                    return _read < 3 ? Old.Style.Lists.TokenKind.WORD : _read == 3 ? Old.Style.Lists.TokenKind.NUMBER : 0;
                }
            }
            """);

        Assert.Equal("A+b1", result);
    }
}

using ParserBuild.Core;
using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Generated;

/// <summary>Correct grammars in unusual shapes, none of which may draw a word from the compiler.</summary>
public class CompilesCleanlyTests
{
    private const string Types = """
        public class Node { public int Size; }
        public class Leaf : Node { }
        public class Region { public Region Merge(Region last) => last; }
        public struct Place { public Place Merge(Place last) => last; }
        """;

    private static readonly Dictionary<string, string> Grammars = new()
    {
        ["Empty"] = "%%\ns: ;",
        ["NoLines"] = "%no-lines\n%token <int> N\n%type <int> s\n%%\ns: N { $$ = $1 + @1.Line; } ;",
        ["CrLf"] = "%token <int> N\r\n%type <int> s\r\n%%\r\ns: N {\r\n#if A\r\n$$ = $1;\r\n#endif\r\n} ;\r\n%%\r\n// end",
        ["Regions"] = "%{\n#region usings\nusing System.Linq;\n#endregion\n%}\n"
            + "%%\ns: 'x' {\n#region it's {\n_ = \"\".Any();\n#endregion\n} ;",
        ["Widening"] = "%token <int> N\n%type <double> s\n%%\ns: N { $$ = $1; } ;",
        ["Nullables"] = "%token <string> A\n%token <string?> B\n%type <string> s\n%type <Node?> n\n"
            + "%%\ns: A B n { $$ = $1 + $2?.Length + $3?.Size; }; n: { $$ = null; } ;",
        ["NotNull"] = "%type <Node> s\n%%\ns: 'x' { $$ = new Leaf(); $$.Size++; } | s 'y' { $$.Size++; } | error { YYABORT; } ;",
        ["Downcast"] = "%token <Node> N\n%type <Leaf> s\n%%\ns: N { $$ = $<Leaf>1; } ;",
        ["Captured"] = "%token <Node> N\n%type <Func<int>> s\n"
            + "%%\ns: N { int Size() => $1.Size; $$ = Size; } | 'x' { $$ = () => { return 1; }; } ;",
        ["ByReference"] = "%token <string> S\n%type <int> s\n%%\ns: S { if (!int.TryParse($1, out $$)) YYERROR; } ;",
        ["Switch"] = "%token <int> N\n%%\ns: N { switch ($1) { case 1: YYABORT; case 2: YYACCEPT; break; default: yyerrok; break; } } ;",
        ["Lookahead"] = "%token A\n%%\ns: A { if (yychar == YYEMPTY || yychar == YYEOF) yychar = TokenKind.A; } ;",
        ["ClassLocation"] = "%YYLTYPE Region\n%%\ns: 'x' e { @$ = @1.Merge(@2); } | error; e: ;",
        ["StructLocation"] = "%define api.location.type {Place}\n%%\ns: 'x' e { @$ = @1.Merge(@2); } | error; e: ;",
        ["NamedLocation"] = "%YYLTYPE LexLocation\n%using QUT.Gppg\n%{ using LexLocation = ParserBuild.Runtime.Location; %}\n"
            + "%%\ns: 'x' { LexLocation place = @1; _ = place.StartLine; } ;",
        ["GenericValue"] = "%define api.value.type {List<Node>}\n%%\ns: 'x' { $$ = new(); } | s 'x' { $1.Add(new Leaf()); } ;",
        ["ClassValue"] = "%YYSTYPE Node\n%token <Size> N\n%type <Size> s\n%%\ns: N { $$ = $1; } ;",
        ["NamedUnion"] = "%YYSTYPE Values\n%union { public Node node; public int a, b; }\n%token <a> N\n%type <node> s\n"
            + "%%\ns: N { $$ = new Node { Size = $1 }; } ;",
        ["OddUnion"] = "%union { public int @class; public (int, int) pair; public int Size { get; set; } Dictionary<int, int[]> map; }\n"
            + "%token <class> A\n%token <pair> B\n%token <Size> C\n%type <map> s\n"
            + "%%\ns: A B C { $$ = new() { [$1] = new[] { $2.Item1, $3 } }; } ;",
        ["EmptyUnion"] = "%union { }\n%%\ns: 'x' { $$ = $1; } ;",
        ["Parameters"] = "%parse-param {Node node} {int @class} {string? lexer}\n%param {int text = 1}\n"
            + "%%\ns: { node.Size = @class + text + (lexer?.Length ?? 0); } ;",
        ["Initial"] = "%union { int n; }\n%initial-action { $$.n = 1; @$ = default; }\n%%\ns: { _ = @$; } ;",
        ["Prefix"] = "%define api.token.prefix {T_}\n%token <int> A\n%%\ns: A { _ = TokenKind.T_A; } ;",
        ["FarCodes"] = "%token END 0 A 2000000000 B 1\n%%\ns: A B END { _ = yychar; } ;",
        ["OwnYyerror"] = "%%\ns: { yyerror(\"a\"); } ;\n%%\nvoid yyerror(string message) { }",
        ["OwnTypes"] = "%type <Item> s\n%%\ns: { $$ = new Item(); } ;\n%%\npublic class Item { public TokenKind Kind; }",
    };

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData(false)]
    [InlineData(true)]
    public void The_compiler_has_nothing_to_say(bool oldFramework)
    {
        GeneratedProgram program = new GeneratedProgram(oldFramework: oldFramework).AddSource(Types);
        foreach (var (name, grammar) in Grammars)
        {
            program.AddGrammar(grammar, name, new GeneratorOptions { Namespace = $"In{name}", Visibility = Visibility.Public });
        }

        Assert.Equal(Grammars.Count, program.Load().GetExportedTypes().Count(type => type.Name == "ILexer"));
    }
}

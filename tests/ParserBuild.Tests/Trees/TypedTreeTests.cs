using System.Reflection;
using ParserBuild.Core;
using ParserBuild.Core.Grammars;
using ParserBuild.Runtime;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Trees;

/// <summary>The classes of <c>%syntax</c>, as a program sees them.</summary>
public class TypedTreeTests
{
    private const string Tokens = """
        %syntax
        %token ID /[a-z]+/
        %token NUM /[0-9]+/
        %skip /\s+/

        """;

    private const string Statements = Tokens + """
        %left '+'
        %left '*'
        %%
        file : stat*[stats] ;
        stat : "let" ID[name] ('=' exp[value])? ';'         %node Let
             | "print" separated_list(',', exp)[args] ';'   %node Print
             | error ';'                                    %node Broken ;
        exp  : exp[left] ('+' | '*')[op] exp[right]         %node Binary
             | '(' exp ')'                                  %node Nested
             | NUM                                          %node Number ;
        """;

    private const string Evaluator = """
        class Eval : TestSyntax.Visitor<int>
        {
            public override int VisitNumber(TestSyntax.Number node) => int.Parse(node.Num.Text);

            public override int VisitBinary(TestSyntax.Binary node) =>
                node.Op.Text == "+" ? Visit(node.Left) + Visit(node.Right) : Visit(node.Left) * Visit(node.Right);
        }
        """;

    [Theory]
    [InlineData("lalr")]
    [InlineData("ll1")]
    [InlineData("ll1-descent")]
    [InlineData("nslr")]
    public void Every_algorithm_gives_the_same_properties_and_visits(string algorithm)
    {
        object lines = new GeneratedProgram().AddGrammar($"%algorithm {algorithm}\n{Statements}").Run("""
            TestSyntax.File file = new global::TestParser().ParseTree("let a = 1 + 2 * (3 + 4); let b; print; print 5, 6 * 7;");
            return string.Join("|", file.Stats.Select(stat => stat switch
            {
                TestSyntax.Let { Value: { } value } let => $"{let.Name.Text} = {new Eval().Visit(value)}",
                TestSyntax.Let let => let.Name.Text,
                _ => string.Join(",", ((TestSyntax.Print)stat).Args.Select(new Eval().Visit)),
            }));
            """, Evaluator);
        Assert.Equal("a = 15|b||5,42", lines);
    }

    [Theory]
    [InlineData("s: a b? c* ;", "S: A A, B? B, C[] C")]
    [InlineData("s: a a ID ;", "S: token Id")]
    [InlineData("s: a[x] ',' a[x] | b[y] ;", "S: A[] X, B? Y")]
    [InlineData("s: (a | b)[x] (',' c)+[rest] ;", "S: token X, C[] Rest")]
    [InlineData("s: a[x] ';' | b[x] '.' a ;", "S: token X, A? A")]
    [InlineData("s: separated_nonempty_list(',', a)[items] ';'?[end] ;", "S: A[] Items, token? End")]
    [InlineData("s: a %node First | ';' b %node Other | ',' c %node Other ;", "abstract S|First < S: A A|Other < S: B? B, C? C")]
    [InlineData("s: a | b | ';' ;", "abstract S|OtherS < S|A < S|B < S")]
    [InlineData("s: t[x] ; t: a | b ;", "S: T X|abstract T|A < T|B < T")]
    [InlineData("s: (a | b)[x] ';' t ; t: a | b ;", "S: T X, T T|abstract T|A < T|B < T")]
    [InlineData("s: t ';' u ; t: a | b ; u: a | c ;", "S: T T, U U|abstract T|abstract U|UA < U: A A|A < T|B < T|C < U")]
    [InlineData("s: t ';' u ; t: a | b ; u: a ;", "S: T T, A U|abstract T|A < T|B < T")]
    [InlineData("s: text ';' s? ; text: ID ;", "S: Text TextNode, S? SNode|Text: token Id")]
    [InlineData("%rule pair(X): X[first] ',' X[second] ; s: pair(a)[both] ;", "S: PairA Both|PairA: A First, A Second")]
    [InlineData("%rule w(X): '(' X ')' ; s: w('+')[x] w('-')[y] ;", "S: W X, W2 Y|W: token X|W2: token X")]
    [InlineData(
        "%rule box(X): '(' X ')' %node Full ; s: box(a)[x] box(b)[y] ;",
        "S: BoxA X, BoxB Y|abstract BoxA|abstract BoxB|BoxAFull < BoxA: A X|BoxBFull < BoxB: B X")]
    [InlineData("s: (a | error ';')*[items] ;", "S: A[] Items")]
    [InlineData("%rule %inline op: '+' | '-' ; s: a op b ;", "S: A A, token Op, B B")]
    public void Classes_and_properties_follow_from_the_rules(string rules, string expected)
    {
        Compilation compilation = Pipeline.Run($"{Tokens}%%\n{rules}\na: '1' ; b: '2' ; c: '3' ;");
        Assert.True(compilation.Succeeded, string.Join('\n', compilation.Diagnostics.Select(each => each.Message)));

        IEnumerable<SyntaxClass> shown = compilation.Grammar.Syntax.Classes
            .Where(each => each.Base is not null || each.Name is not ("A" or "B" or "C"));
        Assert.Equal(expected.Split('|').Order(), shown.Select(Describe).Order());
    }

    [Fact]
    public void Required_and_optional_properties_have_their_annotations()
    {
        Type let = new GeneratedProgram().AddGrammar(Statements).Load().GetType("TestSyntax+Let");

        Assert.Equal(NullabilityState.NotNull, new NullabilityInfoContext().Create(let.GetProperty("Name")).ReadState);
        Assert.Equal(NullabilityState.Nullable, new NullabilityInfoContext().Create(let.GetProperty("Value")).ReadState);
        Assert.Contains("/// stat: \"let\" ID[name] ('=' exp[value])? ';'\n", GeneratedProgram.Generate(Statements));
    }

    [Fact]
    public void An_alternative_that_is_another_nonterminal_has_no_node_in_a_table_file_either()
    {
        const string Grammar = Tokens + "%%\nexp: atom | exp '+' atom %node Sum ;\natom: call | NUM %node Number ;\ncall: ID '(' exp ')' ;";
        const string Expected = "(call ID \"f\" '(' (exp (atom NUM \"1\") '+' (atom NUM \"2\")) ')')";

        Assert.Equal(Expected, TextParser.From(Grammar).Call("ParseTree", "f(1 + 2)", out _).ToString());
        Assert.Equal(Expected, Loaded.From(Grammar).ParseTree("f(1 + 2)").ToString());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_long_chain_of_nonterminals_gives_short_chains_of_classes(bool isUpsideDown)
    {
        IEnumerable<string> rules = Enumerable.Range(0, 200).Select(i => $"n{i}: n{i + 1} | \"a{i}\" ;\n");
        string grammar = $"{Tokens}%start n0\n%%\n{string.Concat(isUpsideDown ? rules.Reverse() : rules)}n200: 'z' ;";
        Assert.InRange(Pipeline.Run(grammar).Grammar.Syntax.Classes.Max(each => each.SelfAndBases().Count()), 50, 52);
    }

    [Fact]
    public void A_recovered_tree_is_typed()
    {
        TextParser.From(Statements).Call("TryParseTree", "let a; let = 1; print 2;", out object[] arguments);
        Assert.Equal(["Let", "Broken", "Print"], ((SyntaxNode)arguments[1]).Children.Select(node => node.GetType().Name));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_visitor_goes_down_a_tree_that_would_overflow_the_stack()
    {
        object result = new GeneratedProgram().AddGrammar(Statements).Run("""
            var sum = new global::TestParser().ParseTree("print 1" + string.Concat(Enumerable.Repeat("+1", 300_000)) + ";");
            var counter = new Counter();
            counter.Visit(sum);
            try { new Thrower().Visit(sum); }
            catch (FormatException) { return (new Eval().Visit(sum), counter.Tokens); }
            return null;
            """, Evaluator + """
            class Counter : TestSyntax.Visitor { public int Tokens; public override void VisitToken(SyntaxNode token) => Tokens++; }
            class Thrower : TestSyntax.Visitor { public override void VisitNumber(TestSyntax.Number node) => throw new FormatException(); }
            """);
        Assert.Equal((300_001, 600_003), result);
    }

    [Fact]
    public void Classes_may_have_the_names_of_other_things()
    {
        string[] names =
        [
            "children", "token", "errors", "visit", "combine", "system", "object", "string", "syntax_node", "list", "array", "node",
            "typed", "test_parser", "parser_build", "location", "base", "to_string", "get_type", "equals", "finalize",
            "YYChild", "_1", "a.b", "é",
        ];
        string rules = string.Concat(names.Select((name, i) => $"{name}: \"w{i}\" ;\n"));
        object tokens = new GeneratedProgram().AddGrammar($"{Tokens}%%\ns: {string.Join(' ', names)} ;\n{rules}").Run(
            $"""return new Counter().Visit(new global::TestParser().ParseTree("{string.Join(' ', names.Select((_, i) => $"w{i}"))}"));""",
            """
            class Counter : TestSyntax.Visitor<int>
            {
                public override int VisitToken(SyntaxNode token) => 1;
                protected override int Combine(int soFar, int child) => soFar + child;
            }
            """);
        Assert.Equal(names.Length, tokens);
    }

    [Theory]
    [InlineData("", "internal")]
    [InlineData("%visibility public\n%namespace My.Language\n", "public")]
    [InlineData("%code { public partial class Extra { } }\n%parsertype Reader\n", "internal")]
    public void The_classes_are_as_visible_as_the_parser(string directives, string visibility)
    {
        Type[] types = new GeneratedProgram().AddGrammar(directives + Statements).Load().GetTypes();
        Assert.Equal(visibility == "public", types.Single(type => type.Name == "Let").IsVisible);
    }

    [Fact]
    public void A_grammar_with_actions_and_a_lexer_of_its_own_may_have_classes_too() => new GeneratedProgram()
        .AddGrammar("""
            %syntax
            %token <int> NUM
            %type <int> sum
            %%
            sum: NUM[n] { $$ = $n; } %node Number | sum[left] '+' { } NUM[n] { $$ = $left + $n; } %node Plus ;
            """)
        .AddSource("static class Use { static string Last(TestParser.ILexer lexer) => "
            + "((TestSyntax.Plus)new TestParser().ParseTree(lexer)).N.Text; }")
        .Compile();

    private static string Describe(SyntaxClass each)
    {
        string head = (each.IsAbstract ? "abstract " : "") + each.Name + (each.Base is null ? "" : $" < {each.Base.Name}");
        return each.Properties.Count == 0 ? head : $"{head}: {string.Join(", ", each.Properties.Select(Describe))}";
    }

    private static string Describe(SyntaxProperty property)
    {
        string suffix = property.Multiplicity switch { Multiplicity.Optional => "?", Multiplicity.List => "[]", _ => "" };
        return $"{property.Type?.Name ?? "token"}{suffix} {property.Name}";
    }
}

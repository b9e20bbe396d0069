using ParserBuild.Runtime;
using Pascal;
using Pascal.Syntax;

namespace ParserBuild.SampleTests;

public class PascalTests
{
    [Fact]
    public void Generated_programs_are_accepted() =>
        Assert.All(Enumerable.Range(0, 200), seed => Assert.Empty(ErrorsIn(PascalPrograms.Valid(seed, size: 10_000))));

    [Fact]
    public void Generated_programs_use_every_token()
    {
        HashSet<PascalParser.TokenKind> unused = [.. Enum.GetValues<PascalParser.TokenKind>()];
        string program = PascalPrograms.Valid(seed: 1, size: 200_000);
        foreach (Token<PascalParser.TokenKind> token in PascalParser.Tokenize(program)) unused.Remove(token.Kind);
        HashSet<string> mayBeUnused = ["EOF", "YYEMPTY", "YYUNDEF", "error", "JOINED"];
        Assert.Subset(mayBeUnused, unused.Select(kind => kind.ToString()).ToHashSet());
    }

    [Fact]
    public void Each_wrong_statement_gives_one_error() => Assert.All(Enumerable.Range(0, 200), seed =>
    {
        var (text, lines) = PascalPrograms.Damaged(seed, size: 500, faults: 5);
        Assert.Equal(lines, ErrorsIn(text).Select(error => error.Line));
    });

    [Fact]
    public void No_error_is_found_before_the_damage()
    {
        int rejected = 0;
        for (int seed = 0; seed < 2000; seed++)
        {
            var (text, offset) = PascalPrograms.Mutated(seed, size: 1000);
            if (ErrorsIn(text) is not [var first, ..]) continue;
            rejected++;

            // An edit can leave a comment or a string open, and that is reported where it begins.
            Assert.True(first.Span.End >= offset || text[first.Span.Start] is '{' or '(' or '\'', $"Seed {seed}: {first}");
        }

        Assert.InRange(rejected, 1000, 1999);
    }

    [Theory]
    [InlineData(true, "x := a(.1.)", "x := (.1..2]", "x := (..)", "p@.f^ := ''''",
        "{ a *) (* b } (***) {} (*)*)", "x := 1e5 + 1E-5", "x := 10{}div 3")]
    [InlineData(true, "IF a tHeN ELSE", "ifa := thenb", "1: ", "forward := 1", "x := 123456789012345678901234567890", "case a of 1: ; end")]
    [InlineData(false, "x := 10div 3", "if a then x := 1else", "x := 1e5x", "x := 1.", "x := .5", "x := 'a\nb'",
        "a_b", "é", "\u212A", "{ { } }", "(*)")]
    [InlineData(false, "x := - -1", "x := f(a)^", "x := (a).b", "case a of end", "case a of 1..2: end",
        "if a then; else", "for a.b := 1 to 2 do", "1: 2: p")]
    public void Statements(bool valid, params string[] statements) =>
        Assert.All(statements, statement => Assert.Equal(valid, ErrorsIn($"program p; begin {statement} end.") is []));

    [Theory]
    [InlineData(true, "function f: t; forward; function f; begin end;", "type r = record end;", "type r = record case t of 1: (); end;")]
    [InlineData(true, "procedure p(var a: array [l..h: t; m..n: t] of packed array [i..j: t] of c; function f(procedure q): t); external;")]
    [InlineData(false, "var a: t; const b = 1;", "var", "const a = 1 + 2;", "const a = -'x';",
        "type r = record ; end;", "type p = ^^t;", "type p = packed t;")]
    [InlineData(false, "type s = set of ^t;", "function f; forward;", "function f(a: t); begin end;",
        "procedure p(); forward;", "procedure p(a: 1..2); forward;")]
    [InlineData(false, "procedure p(a: packed array [l..h: t; m..n: t] of c); forward;", "procedure p(function f); forward;", "label a;")]
    public void Declarations(bool valid, params string[] declarations) =>
        Assert.All(declarations, declaration => Assert.Equal(valid, ErrorsIn($"program p; {declaration} begin end.") is []));

    [Theory]
    [InlineData("-a * b + c", "((Minus (a Times b)) Plus c)")]
    [InlineData("a - b - c", "((a Minus b) Minus c)")]
    [InlineData("not a and b or c <= d", "((((Not a) And b) Or c) LessOrEqual d)")]
    [InlineData("a div (b mod c) in d", "((a Div (b Mod c)) In d)")]
    public void Operators_group_as_the_standard_says(string expression, string grouped)
    {
        Assert.Equal(grouped, Show(Assert.IsType<Assignment>(StatementOf($"x := {expression}")).Value));

        static string Show(Expression node) => node switch
        {
            Unary(var op, var operand) => $"({op} {Show(operand)})",
            Binary(var left, var op, var right) => $"({Show(left)} {op} {Show(right)})",
            _ => Assert.IsType<NameAccess>(node).Name.Text,
        };
    }

    [Fact]
    public void The_tree_holds_what_was_written()
    {
        Assert.True(StatementOf("if a then if b then p else q") is
            IfStatement { Then: IfStatement { Else: ProcedureCall { Procedure.Text: "q" } }, Else: null });
        Assert.True(StatementOf("write('it''s':w, 2.5e1)") is ProcedureCall(
            { Text: "write", Offset: 17 }, [(StringLiteral("it's"), NameAccess, null), (RealLiteral(25.0), null, null)]));
        Assert.True(StatementOf("for i := a[1]^.b downto [1..2, 3] do") is ForStatement(
            _, FieldAccess(Dereference(IndexAccess), _), true, SetConstructor([{ Last: IntegerLiteral }, { Last: null }]), EmptyStatement));
        const string Record = "program p; type r = record a, b: t; case k: u of 1, 2: (c: ^r) end; begin end.";
        Assert.True(new PascalParser().Parse(Record).Block.Types is
            [(_, RecordType(([{ Names.Count: 2 }], ({ Text: "k" }, { Text: "u" }, [([_, _], ([{ Type: PointerType }], null))]))))]);
    }

    [Fact]
    public void Recovery_keeps_the_rest_of_the_tree()
    {
        const string Text = """
            program p;
            const a = ; b = 2;
            type r = record x: ; y: t end;
            procedure q(a b; c: t); begin end;
            function (a: t; b: t): t; begin end;
            begin x := ; y := 1 end.
            """;
        Assert.False(new PascalParser().TryParse(Text, out PascalProgram program, out IReadOnlyList<SyntaxError> errors));
        Assert.Equal([2, 3, 4, 5, 6], errors.Select(error => error.Line));
        Assert.True(program.Block is
        {
            Constants: [{ Name.Text: "b" }],
            Types: [{ Type: RecordType { Fields.Fixed: [_] } }],
            Routines: [{ Heading.Parameters: [_] }, { Heading: BadHeading }],
            Body.Statements: [BadStatement, Assignment],
        });
    }

    private static Statement StatementOf(string text) =>
        Assert.Single(new PascalParser().Parse($"program p; begin {text} end.").Block.Body.Statements);

    private static IReadOnlyList<SyntaxError> ErrorsIn(string text)
    {
        bool accepted = new PascalParser().TryParse(text, out _, out IReadOnlyList<SyntaxError> errors);
        Assert.Equal(errors is [], accepted);
        return errors;
    }
}

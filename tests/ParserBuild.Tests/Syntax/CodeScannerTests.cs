using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Common.UserCode;

namespace ParserBuild.Tests.Syntax;

public class CodeScannerTests
{
    [Theory]
    [InlineData("$$ = $1 + $10 - $0 - $-1;", "$$ $1 $10 $0 $-1")]
    [InlineData(
        "$<int>$ = $<List<int>>2[$<a.b>-1] + $<(int, int)>x + $<p->q>[y];",
        "$<int>$ $<List<int>>2 $<a.b>-1 $<(int, int)>x $<p->q>[y]")]
    [InlineData("$name.Length + $[a.b-c] + $1.field + $é-1", "$name $[a.b-c] $1 $é")]
    [InlineData("@$ = @1 + @-1 + @name + @[a.b] + @class", "@$ @1 @-1 @name @[a.b] @class")]
    [InlineData("a $ b @ c $< d $[] $-", "")]
    [InlineData("f('}', '\\'', '\"', '$', \"}\\\"$1\\\\\", $2)", "$2")]
    [InlineData("/* } ' $1 */ $2 // } \" $3 C:\\\n$4", "$2 $4")]
    [InlineData("@\"\\\" + $1 + @\"\"\"}\n$2\"", "$1")]
    [InlineData("$\"$1 {{$2}} {$3} {{{$4,5:$5 // '}}}\"", "$3 $4")]
    [InlineData("$\"{(a ? $1 : $2)} {$<global::T>3:x} {f($\"{@4}\", \"}\")}\"", "$1 $2 $<global::T>3 @4")]
    [InlineData("$@\"\\{$1}\"\"\n\" + @$\"{$$}\"", "$1 $$")]
    [InlineData("$$=$$\"\"\"{$1} \"\" {{$2}} {{{$3}}}\"\"\"", "$$ $2 $3")]
    [InlineData("\"\"\"\"\n \"\"\" } $1\n \"\"\"\" + $2", "$2")]
    [InlineData("\n#region don't } $1\n$2\n#endregion {\n", "$2")]
    [InlineData("\n#if false\nit's $1\n#endif\n", "$1")]
    [InlineData("\n#define OPEN { \\\n \"}\" /* \n } */\n#define CLOSE }\n$1", "$1")]
    [InlineData("\n#if A\n$1;\n#endif ", "$1")]
    [InlineData("R\"x(\n)\" } $1)x\" + u8R\"(\\)\" + $2", "$2")]
    [InlineData("1'000 + $1 + 0xF'F + L'}' + u8'}' + 'ab'", "$1")]
    [InlineData("\"a\\\r\n}\" \"\"\"}\" $1", "$1")]
    [InlineData("f(`\\\n} \" $1`, $2)", "$2")]
    public void The_end_and_the_references_are_found(string code, string references)
    {
        var (file, block, diagnostics) = Scan($"{{{code}}} ; b: {{ \"\" }}");

        Assert.Empty(diagnostics);
        Assert.Equal(code, block.Span.Text);
        Assert.Equal(references, string.Join(' ', block.Tokens.Where(t => t.Kind == CodeTokenKind.Reference).Select(t => t.Span.Text)));
    }

    [Fact]
    public void Tokens_cover_all_but_comments_and_white_space()
    {
        var (file, block, _) = Scan("{ x=1.5e-3f.y /**/ \"a\"u8\n  #if A // b\n$\"c{d:e}f\"}");

        Assert.Equal(
            [
                "Identifier x", "Punctuation =", "Literal 1.5e-3f", "Punctuation .", "Identifier y", "Literal \"a\"u8",
                "Directive #if A // b", "Literal $\"c{", "Identifier d", "Literal :e}f\"",
            ],
            block.Tokens.Select(token => $"{token.Kind} {token.Span.Text}"));
    }

    [Theory]
    [InlineData("{ if (a) { b(); }", "PB1101", 0, false)]
    [InlineData("{ /* }", "PB1102", 2, false)]
    [InlineData("{ @\"}\n}", "PB1102", 2, false)]
    [InlineData("{ $\"\"\"\n{a}\n}", "PB1102", 2, false)]
    [InlineData("{ `}", "PB1102", 2, false)]
    [InlineData("{ R\"(}", "PB1102", 2, false)]
    [InlineData("{ f(\"a); }\n", "PB1102", 4, true)]
    [InlineData("{ f('a); }\n", "PB1102", 4, true)]
    [InlineData("{ f($\"{a} b); }\n", "PB1102", 4, true)]
    public void What_is_left_open_is_reported_once_where_it_opens(string text, string code, int offset, bool recovers)
    {
        var (_, block, diagnostics) = Scan(text);

        Assert.Equal([(code, offset)], diagnostics.Select(d => (d.Code.Id, d.Span.Start)));
        Assert.Equal(recovers, block is not null);
    }

    [Fact]
    public void A_prologue_may_leave_braces_open_and_an_epilogue_may_close_them()
    {
        var file = new SourceFile("a.y", "%{ class C { string s = \"%}\"; /* %} */ %} } it's");
        var diagnostics = new DiagnosticBag(file);

        int end = CodeScanner.ScanPrologue(file, 2, diagnostics).Span.End;

        Assert.Equal("%} } it's", file.Text[end..]);
        Assert.Equal(file.Text.Length, CodeScanner.ScanEpilogue(file, end).Span.End);
        Assert.False(diagnostics.HasErrors);
        Assert.Null(CodeScanner.ScanPrologue(file, end + 2, diagnostics));
        Assert.Contains(diagnostics.ToSortedList(), d => d.Code.Id == "PB1101");
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("{", "}")]
    [InlineData("$\"{", "}\"")]
    [InlineData("$", "")]
    [InlineData("$<", "")]
    [InlineData("$[", "")]
    [InlineData("\\\"", "\n")]
    [InlineData("\"\"", "")]
    [InlineData("/* *\\\n/", "")]
    public void Great_depth_and_length_are_no_trouble(string open, string close)
    {
        string text = $"{{{string.Concat(Enumerable.Repeat(open, 200_000))}{string.Concat(Enumerable.Repeat(close, 200_000))} }}";

        Assert.Equal(text.Length - 1, Scan(text).Block.Span.End);
    }

    [Fact]
    public void Names_are_found_where_Roslyn_finds_them()
    {
        var random = new Random(1);
        int valid = 0;
        for (int i = 0; i < 5000; i++)
        {
            string text = $"{{ f({RandomExpression(random, 3)}); }}";
            var statement = SyntaxFactory.ParseStatement(text);
            if (statement.ContainsDiagnostics) continue;
            valid++;
            var (_, block, diagnostics) = Scan(text);

            var expected = statement.DescendantTokens().Where(t => t.IsKeyword() || t.IsKind(SyntaxKind.IdentifierToken))
                .Select(t => (t.Span.Start, t.Span.End));
            var found = block?.Tokens.Where(t => t.Kind is CodeTokenKind.Identifier or CodeTokenKind.Reference)
                .Select(t => (t.Span.Start, t.Span.End));
            Assert.True(diagnostics.Count == 0 && block.Span.End == text.Length - 1 && expected.SequenceEqual(found), text);
        }

        Assert.InRange(valid, 2000, 5000);
    }

    [Fact]
    public void Noise_gives_ordered_tokens_or_an_error()
    {
        string[] pieces =
            ["{", "}", "\"", "\"\"\"", "'", "$", "@", "\\", "\n", "\r", "#", "if", "/", "*", "R", "(", ")", ":", "<", ">", "`", "1", "u8"];
        var random = new Random(2);
        for (int i = 0; i < 20_000; i++)
        {
            var (file, block, diagnostics) = Scan("{" + string.Concat(random.GetItems(pieces, random.Next(12))) + (i % 2 == 0 ? "}" : ""));

            int[] offsets = [1, .. block?.Tokens.SelectMany(t => new[] { t.Span.Start, t.Span.End }) ?? [], block?.Span.End ?? 1];
            bool isInOrder = offsets.Order().SequenceEqual(offsets);
            Assert.True(block is null ? diagnostics.Count > 0 : file.Text[block.Span.End] == '}' && isInOrder, file.Text);
        }
    }

    /// <summary>Literals of every kind with random contents, nested through holes. Roslyn says which are valid.</summary>
    private static string RandomExpression(Random random, int depth)
    {
        string[] noise =
            ["a", " ", "{", "}", "{{", "}}", "\"", "\"\"", "\\\"", "\\\\", "\\", "'", "$", "@", "//", "/*", ":", "\n", "#", "`"];
        string Text() => string.Concat(random.GetItems(noise, random.Next(3)));
        string Inner() => RandomExpression(random, depth - 1);
        string Hole(string open, string close) => $"{Text()}{open}{Inner()}{(random.Next(3) == 0 ? ":x" + Text() : "")}{close}{Text()}";

        return random.Next(depth == 0 ? 8 : 16) switch
        {
            0 => "b",
            1 => "@class",
            2 => $"'{noise[random.Next(noise.Length)]}'",
            3 => $"\"{Text()}\"",
            4 => $"@\"{Text()}\"",
            5 => $"\"\"\"a{Text()}a\"\"\"",
            6 => $"c /*{Text()}*/",
            7 => $"1.5e+3 //{Text()}\n",
            8 => $"$\"{Hole("{", "}")}\"",
            9 => $"$@\"{Hole("{", "}")}\"",
            10 => $"@$\"{Hole("{", "}")}{Hole("{", "}")}\"",
            11 => $"$\"\"\"a{Hole("{", "}")}\"\"\"",
            12 => $"$$\"\"\"\"\n{Hole("{{", "}}")}\n\"\"\"\"",
            13 => $"(d ? {Inner()} : {Inner()})",
            14 => $"new[] {{ {Inner()} }}",
            _ => $"{Inner()} + {Inner()}",
        };
    }

    private static (SourceFile File, CodeBlock Block, IReadOnlyList<Core.Common.Diagnostics.Diagnostic> Diagnostics) Scan(string text)
    {
        var file = new SourceFile("a.y", text);
        var diagnostics = new DiagnosticBag(file);
        return (file, CodeScanner.ScanBraced(file, 0, diagnostics), diagnostics.ToSortedList());
    }
}

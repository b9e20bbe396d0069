using ParserBuild.Core;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Generated;

public class NameTests
{
    private static readonly string[] Names =
    [
        "class", "namespace", "int", "this", "value", "value__", "var", "global", "Parse", "TryParse", "TestParser",
        "TokenKind", "TokenValue", "ILexer", "Location", "System", "ParserBuild", "Equals", "ToString", "GetType",
        "GetHashCode", "Finalize", "MemberwiseClone", "ReferenceEquals", "EOF", "Error", "a.b", "a-b", "a_b", "A_B",
        "_", ".", "__arglist", "x", "get_x", "set_x", "PLUS", "Plus",
    ];

    private static readonly string[] Literals =
    [
        "\"*/\"", "\"/*\"", "\"\\\"\"", "\"\\\\\"", "\"\\n\"", "\"<a>&\"", "\"{0}\"", "\"é😀\"", "\"a\u2028b\"",
        "\"a\u0085b\"", "\"class\"", "\"1st\"", "\" \"", "\"+\"", "'+'", "'\\''", "'\\\\'", "'\\n'", "'\\001'", "'x'",
        "'_'",
    ];

    [Theory]
    [InlineData("")]
    [InlineData("<int>")]
    public void Tokens_may_have_any_name(string tag)
    {
        string[] tokens = [.. Names, .. Literals];
        string declarations = string.Join(' ', Names.Select((name, i) => $"{name} {300 + i}"));
        string alternatives = string.Join('|', tokens.Select((token, i) => $"{token} {{ Log({i}); }}"));
        var parser = TestParser.From($"%token {tag} {declarations}\n%%\ns: | s t;\nt: {alternatives};");

        Assert.Equal(string.Join(' ', Names.Select((_, i) => i)), parser.Trace(string.Join(' ', Names.Select((_, i) => $"#{300 + i}"))));
        Assert.Equal($"0 {Array.IndexOf(tokens, "'+'")}", parser.Trace("class +"));
        Assert.Equal(tokens.Length + 1, parser.TryParse("?").Errors[0].Expected.Count);
    }

    [Fact]
    public void Nonterminals_may_have_any_name()
    {
        string rules = string.Concat(Names.Zip(Names.Skip(1), (name, next) => $"{name}: {next} {{ $$ = $[{next}] + 1; }} ;\n"));
        var parser = TestParser.From($"%type <int> {string.Join(' ', Names)}\n%%\n{rules}{Names[^1]}: {{ $$ = 1; }} ;");

        Assert.Equal(Names.Length, parser.Parse(""));
    }

    [Fact]
    public void The_users_own_types_do_not_capture_the_generated_codes_names()
    {
        string[] types =
            ["System", "Location", "SyntaxError", "Action", "Math", "Array", "Span", "Slot", "Tables", "Actions", "Tokens", "Value"];
        var program = new GeneratedProgram()
            .AddSource($"namespace Mine {{ class ParserBuild {{ }} {string.Concat(types.Select(type => $"class {type} {{ }} "))} }}")
            .AddGrammar(
                $"{string.Concat(types.Select(type => $"%type <{type}> a{type}\n"))}"
                    + $"%%\ns: {string.Concat(types.Select(type => $"a{type} "))};\n"
                    + string.Concat(types.Select(type => $"a{type}: 'x' {{ $$ = new Holder<{type}>().Made; _ = @1; }} ;\n")),
                options: new GeneratorOptions { Namespace = "Mine" })
            .AddSource("class Holder<T> where T : new() { public T Made = new T(); }");

        Assert.Empty(program.Complaints());
    }

    [Theory]
    [InlineData("Calc", "CalcParser")]
    [InlineData("Parser", "Parser")]
    [InlineData("my-lang.v2", "MyLangV2Parser")]
    [InlineData("1 <&> é", "_1ÉParser")]
    [InlineData("class", "ClassParser")]
    public void Any_file_and_folder_name_gives_a_class(string file, string expected)
    {
        var options = new GeneratorOptions { DefaultNamespace = "My App.2d.class" };
        var program = new GeneratedProgram().AddGrammar("%%\ns: 'x' { } ;", file, options);

        Type parser = Assert.Single(program.Load().GetTypes(), type => type.GetNestedType("ILexer") is not null);

        Assert.Equal(expected, parser.Name);
    }
}

using System.Reflection;
using System.Runtime.Loader;
using ParserBuild.Runtime;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Released;

/// <summary>The C# that 0.1.0 generated is compiled against Runtime 0.1.0, and that assembly is run on today's.</summary>
public class CompiledLibraryTests
{
    private static readonly string[] TextParsers = ["Modes", "Table", "Descent", "Nslr", "Scannerless"];

    private static readonly Lazy<byte[]> Library = new(Compile);
    private static readonly Lazy<Type> OnTodaysRuntime = new(() => Driver(new AssemblyLoadContext(null)));
    private static readonly Lazy<Type> OnItsOwnRuntime = new(() => Driver(new Release.LoadContext()));

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("Modes", "let let = 1 + 2 * \"a b\"; # note\n let é = 4;", "let=7@1:11 é=4@2:10")]
    [InlineData("Modes", "let x = ; let y = 2;", "? y=2@1:19 | 1:9: unexpected ';', expected number or '\"'")]
    [InlineData("Modes", "let x = 1; stop;", " | 1:12: stopped")]
    [InlineData(
        "Modes",
        "let x = 99999999999;",
        " | 1:9: invalid token '99999999999': Value was either too large or too small for an Int32.")]
    [InlineData("OwnLexer", "1+2;3;", "8")]
    [InlineData("OwnLexer", "1+;3;", "1003 | 1:3: unexpected ';', expected NUM")]
    [InlineData("OwnLexer", "4;.+++", "4")]
    [InlineData("OwnLexer", "2+9;;1;", "0 | 1:4: syntax error")]
    [InlineData("Table", "sum 9 - 2 * (sum - 11) - 1;", "2")]
    [InlineData("Table", "sum 1 - ;", "0 | 1:9: unexpected ';', expected number, name or '('")]
    [InlineData("Descent", "sum 9 - 2 * (sum - 11) - 1;", "2")]
    [InlineData("Descent", "sum (1 2;", "0 | 1:8: unexpected number, expected '-', '*' or ')'")]
    [InlineData("Nslr", "x y y b x y a", "b0 a8")]
    [InlineData("Nslr", "x a ; x y b", "? b6 | 1:3: unexpected 'a', expected 'y'")]
    [InlineData("Scannerless", "né,no,not", "né@1 - not@7")]
    [InlineData("Scannerless", "a,1", " | 1:3: unexpected '1', expected word")]
    public void An_old_parser_gives_its_values_and_errors(string parser, string text, string expected)
    {
        Assert.Equal(expected, Call(OnItsOwnRuntime.Value, parser, text));
        Assert.Equal(expected, Call(OnTodaysRuntime.Value, parser, text));
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("Modes", "let|let|x|=|1|+|*|\"a b\"|;|stop|\n|#|\"")]
    [InlineData("OwnLexer", "1|2|9|+|;|;|.|?")]
    [InlineData("Table", "sum|sum|x|1|2|-|*|(|)|;|?")]
    [InlineData("Descent", "sum|sum|x|1|2|-|*|(|)|;|?")]
    [InlineData("Nslr", "x|x y|y|a|b|;|?")]
    [InlineData("Scannerless", "no|n|é|,|,|1")]
    public void An_old_parser_does_on_todays_runtime_what_it_did_on_its_own(string parser, string pieces)
    {
        var random = new Random(1);
        for (int i = 0; i < 400; i++)
        {
            string text = string.Join(parser is "OwnLexer" or "Scannerless" ? "" : " ", random.GetItems(pieces.Split('|'), random.Next(9)));
            Assert.All(
                [parser, $"{parser}Tree"],
                method => Assert.Equal(Call(OnItsOwnRuntime.Value, method, text), Call(OnTodaysRuntime.Value, method, text)));
        }
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Old_code_cuts_tokens_and_keeps_its_limits() => Assert.Equal(
        "Let 0..3, skipped 3..4, NAME 4..5 | 2 | 1:9: the input is nested too deeply: the parser's MaxDepth is 3",
        Call(OnTodaysRuntime.Value, "Members", "let x"));

    [Fact]
    public void The_two_runtimes_are_really_two() => Assert.Equal(
        ["0.1.0.0", typeof(Location).Assembly.GetName().Version.ToString()],
        new[] { OnItsOwnRuntime, OnTodaysRuntime }.Select(driver => Call(driver.Value, "Version", "")));

    [Fact]
    [Trait("Speed", "Slow")]
    public void Old_source_also_compiles_against_todays_runtime() => Assert.Empty(AddSources(new GeneratedProgram()).Complaints());

    [Fact]
    public void Every_released_member_is_still_there_and_no_released_interface_has_gained_one()
    {
        Assembly old = new Release.LoadContext().LoadFromAssemblyPath(Release.RuntimePath);
        Assert.All(old.GetExportedTypes(), type =>
        {
            Type today = typeof(Location).Assembly.GetType(type.FullName, throwOnError: true);
            Assert.Empty(Members(type).Except(Members(today)));
            if (type.IsInterface) Assert.Empty(Members(today).Except(Members(type)));
        });

        static IEnumerable<string> Members(Type type) =>
            type.GetMembers().Concat(type.GetInterfaces()).Append(type).Select(member => member.ToString());
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("%algorithm lalr")]
    [InlineData("%skip /\\s/")]
    [InlineData("%algorithm ll1-descent")]
    [InlineData("%scannerless")]
    public void A_runtime_that_is_too_old_for_todays_code_is_one_error_that_names_the_version(string directive)
    {
        string grammar = $"{directive}\n%%\ns : 'a' 'b' {{ }} ;";

        // The compiler stops after the declarations if they have errors, and so never looks into the methods.
        GeneratedProgram onOldRuntime = new GeneratedProgram { Libraries = Release.Runtime }.AddGrammar(grammar);
        Microsoft.CodeAnalysis.Diagnostic error = Assert.Single(onOldRuntime.DeclarationComplaints());
        Assert.Contains("Version_0_2_0_OrLater", error.ToString());

        Assembly loaded = new Release.LoadContext().LoadFromStream(new MemoryStream(new GeneratedProgram().AddGrammar(grammar).Compile()));
        var failure = Assert.Throws<TypeLoadException>(() => loaded.GetType("TestParser", throwOnError: true));
        Assert.Contains("Version_0_2_0_OrLater", failure.Message);
    }

    [Fact]
    public void A_generated_file_names_the_release_that_wrote_it() => Assert.Contains(
        $"// ParserBuild {typeof(Location).Assembly.GetName().Version.ToString(3)} made this file",
        GeneratedProgram.Generate("%%\ns : 'a' ;"));

    private static string Call(Type driver, string method, string text) =>
        driver.GetMethod(method).CreateDelegate<Func<string, string>>()(text);

    private static Type Driver(AssemblyLoadContext context) => context.LoadFromStream(new MemoryStream(Library.Value)).GetType("Driver");

    private static byte[] Compile() => AddSources(new GeneratedProgram { Libraries = Release.Runtime }).Compile();

    private static GeneratedProgram AddSources(GeneratedProgram program)
    {
        foreach (string path in Directory.GetFiles(Release.PathOf("code"), "*.g.cs")) program.AddSource(File.ReadAllText(path), path);
        IEnumerable<string> methods = TextParsers.Select(name => $$"""
            public static string {{name}}(string text)
            {
                new Released.{{name}}Parser().TryParse(text, out var value, out var errors);
                return Show(value, errors);
            }
            public static string {{name}}Tree(string text)
            {
                new Released.{{name}}Parser().TryParseTree(text, out var tree, out var errors);
                return Show(tree, errors);
            }
            """);
        return program.AddSource($$"""
            using System; using System.Collections.Generic; using System.Linq; using ParserBuild.Runtime; using Released;
            public static class Driver
            {
                {{string.Concat(methods)}}
                public static string OwnLexer(string text) => Show(OwnLexerParser.Run(text, out var errors), errors);
                public static string OwnLexerTree(string text)
                {
                    try { return OwnLexerParser.Tree(text); } catch (ParseException e) { return e.Message; }
                }
                public static string Version(string text) => typeof(Location).Assembly.GetName().Version!.ToString();
                public static string Members(string text)
                {
                    int starts = 0;
                    foreach (var token in ModesParser.Tokenize(text.AsSpan())) starts += token.IsSkipped ? 0 : 1;
                    var parser = new ModesParser { MaxDepth = 4, MaxErrors = 1 };
                    var errors = new List<SyntaxError>();
                    parser.ErrorFound += errors.Add;
                    parser.MaxDepth--;
                    parser.TryParse(text + " = 1;", out _, out _);
                    return Show($"{string.Join(", ", ModesParser.Tokenize(text))} | {starts}", errors);
                }
                static string Show(object? value, IEnumerable<SyntaxError> errors) =>
                    string.Join(" | ", errors.Select(error => error.ToString()).Prepend($"{value}"));
            }
            """);
    }
}

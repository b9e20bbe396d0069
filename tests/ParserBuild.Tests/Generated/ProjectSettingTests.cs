using System.Reflection.Metadata;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using ParserBuild.Core;
using ParserBuild.Core.Common.UserCode;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Generated;

/// <summary>What the rest of a user's project can do to generated code: its names, its types and its attributes.</summary>
public class ProjectSettingTests
{
    private static readonly GeneratorOptions InApp = new() { DefaultNamespace = "App" };

    public static TheoryData<string> Algorithms => ["lalr", "ll1", "ll1-descent", "nslr"];

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void A_public_parser_suits_a_cls_compliant_assembly(string algorithm) => Assert.Empty(new GeneratedProgram()
        .AddGrammar($"%algorithm {algorithm}\n%visibility public\n%token <string> W /[a-z]+/ w /[0-9]/ _x /_/\n%%\ns : W w _x ;")
        .AddSource("[assembly: System.CLSCompliant(true)]")
        .Complaints());

    [Theory]
    [InlineData("%using Syntax;")]
    [InlineData("%{\nusing Syntax;\n%}")]
    public void The_users_names_win_over_the_default_usings(string import)
    {
        var program = new GeneratedProgram().AddGrammar(
            $$"""
            {{import}}
            %token W /[a-z]+/
            %type <Encoding> s
            %%
            s : W { $$ = new Encoding(new Action(), new Calendar(), new StringBuilder("x").ToString()); } ;
            """,
            options: InApp);
        const string Types = "namespace Syntax { record Encoding(Action A, Calendar C, string Text); class Action { } class Calendar { } }";
        Assert.Equal("x", program.Run("return new App.TestParser().Parse(\"a\").Text;", Types));
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Types_of_the_project_do_not_capture_names_in_generated_code(string algorithm)
    {
        string[] names =
            ["System", "ParserBuild", "Location", "Token", "Math", "Array", "List", "String", "Exception", "Scanner", "Span", "SyntaxNode"];
        string grammar = $"%algorithm {algorithm}\n%token <string> W /[a-z]+/\n%type <int> s\n"
            + "%%\ns : W* \"if\" { $$ = $1.Count + @$.Line; } ;";
        Assert.Empty(new GeneratedProgram()
            .AddGrammar(grammar, options: InApp)
            .AddSource($"namespace App {{ {string.Concat(names.Select(name => $"class {name} {{ }} "))} }}")
            .Complaints());
    }

    [Fact]
    public void A_file_scoped_namespace_in_the_prologue_holds_the_parser()
    {
        const string Grammar = "%{\nusing System.Linq;\nnamespace Shop.Query;\nclass Word { }\n%}\n"
            + "%token W /[a-z]+/\n%type <Word> s\n%%\ns : W { $$ = new(); } ;";
        var program = new GeneratedProgram().AddGrammar(Grammar, options: InApp);
        Assert.Equal("Shop.Query.Word", program.Run("return new Shop.Query.TestParser().Parse(\"a\").GetType().FullName;"));
    }

    [Theory]
    [InlineData("internal record Word(int Length);", false)]
    [InlineData("record Word(int Length);", false)]
    [InlineData("/* class Word */ public record Word(int Length);", true)]
    [InlineData("partial record Word(int Length); public partial record Word { }", true)]
    public void A_public_parser_may_have_values_of_an_internal_type(string declaration, bool isPublic)
    {
        string source = $"namespace App {{ {declaration} }}";
        const string Grammar = "%visibility public\n%token <Word> W /[a-z]+/ { new Word($text.Length) }\n%type <List<Word>> s\n"
            + "%%\ns : W { $$ = new() { $1 }; } ;";
        Type parser = new GeneratedProgram()
            .AddGrammar(Grammar, options: InApp with { ReadProjectTypes = () => new DeclaredTypes([source]) })
            .AddSource(source).Load().GetType("App.TestParser");
        Assert.Equal(isPublic, parser.GetMethod("Parse", [typeof(string)]) is not null);
        Assert.NotNull(parser.GetMethod("ParseTree", [typeof(string)]));
    }

    [Fact]
    public void Under_raw_codes_the_comment_of_the_token_enum_promises_no_character_codes()
    {
        const string Rules = "%token N\n%%\ns : N | s '+' N ;";
        const string Promise = "A character literal has the code of its character";
        Assert.Contains(Promise, GeneratedProgram.Generate(Rules));
        Assert.DoesNotContain(Promise, GeneratedProgram.Generate($"%define api.token.raw\n{Rules}"));
    }

    /// <summary>A coverage tool counts the lines that the symbols show, in methods and types that are not excluded by attribute.</summary>
    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Only_the_grammars_own_code_counts_for_coverage(string algorithm)
    {
        string grammar = $"%algorithm {algorithm}\n%token <int> N /[0-9]/ {{ 1 }}\n%type <int> s\n"
            + "%%\ns : N { $$ = $1; }\n  | '(' s ')' { $$ = $2; } ;";
        using var symbols = new MemoryStream();
        var program = new GeneratedProgram(LanguageVersion.Latest) { Optimization = OptimizationLevel.Debug };
        byte[] image = program.AddGrammar(grammar).Compile(symbols);
        System.Reflection.Module module = System.Reflection.Assembly.Load(image).ManifestModule;
        symbols.Position = 0;
        using var provider = MetadataReaderProvider.FromPortablePdbStream(symbols);
        MetadataReader reader = provider.GetMetadataReader();

        IEnumerable<string> lines =
            from method in reader.MethodDebugInformation
            where !IsExcluded(module.ResolveMethod(System.Reflection.Metadata.Ecma335.MetadataTokens.GetToken(method.ToDefinitionHandle())))
            from point in reader.GetMethodDebugInformation(method).GetSequencePoints()
            where !point.IsHidden
            select $"{Path.GetFileName(reader.GetString(reader.GetDocument(point.Document).Name))}:{point.StartLine}";
        Assert.Equal(["Test.y:2", "Test.y:5", "Test.y:6"], lines.Distinct().Order(StringComparer.Ordinal));

        static bool IsExcluded(System.Reflection.MemberInfo member) => member is not null
            && (member.IsDefined(typeof(System.Diagnostics.CodeAnalysis.ExcludeFromCodeCoverageAttribute), false)
                || IsExcluded(member.DeclaringType));
    }
}

using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Security.Cryptography;

namespace ParserBuild.BuildTests;

public class EmbeddedRuntimeTests
{
    private const string Embed = "<ParserBuildEmbedRuntime>true</ParserBuildEmbedRuntime>";
    private const string PrivateReference = $"""<PackageReference Include="ParserBuild" Version="{Feed.Version}" PrivateAssets="all" />""";

    // Roslyn and the reference assemblies of .NET Framework come from the machine's usual sources.
    private const string WithUsualSources =
        "<RestoreAdditionalProjectSources>$(RestoreSources)</RestoreAdditionalProjectSources><RestoreSources></RestoreSources>";

    private const string Sum = """
        %visibility public
        %token <int> NUM /[0-9]+/ { int.Parse($text.ToString()) }
        %type <int> sum
        %%
        sum : NUM | sum '+' NUM { $$ = $1 + $3; } ;
        """;

    [Fact]
    public void A_source_generator_can_use_a_parser()
    {
        using var app = new UserProject();
        app.Define(
            """<ProjectReference Include="../Generator/Generator.csproj" OutputItemType="Analyzer" ReferenceOutputAssembly="false" />""",
            UserProject.Executable,
            reference: "");
        app.Write("Program.cs", "System.Console.WriteLine(Computed.Value);");
        WriteLibrary(
            app,
            "Generator",
            "<TargetFramework>netstandard2.0</TargetFramework><EnforceExtendedAnalyzerRules>true</EnforceExtendedAnalyzerRules>"
                + $"<RunAnalyzers>true</RunAnalyzers>{WithUsualSources}",
            """<PackageReference Include="Microsoft.CodeAnalysis.Common" Version="4.8.0" PrivateAssets="all" />""");
        app.Write("../Generator/SumGenerator.cs", """
            using Microsoft.CodeAnalysis;

            [Generator]
            public sealed class SumGenerator : IIncrementalGenerator
            {
                public void Initialize(IncrementalGeneratorInitializationContext context) => context.RegisterPostInitializationOutput(
                    output => output.AddSource(
                        "Computed.cs",
                        $"static class Computed {{ public const int Value = {new Generator.SumParser().Parse("40+2")}; }}"));
            }
            """);

        app.Build().SucceedsWithoutWarnings();
        Assert.Equal("42", app.Execute(""));
    }

    [Theory]
    [InlineData("net472", "")]
    [InlineData("net462", """<PackageReference Include="System.ValueTuple" Version="4.5.0" />""")]
    public void A_signed_library_for_net_framework_refers_to_nothing_of_ours(string framework, string packages)
    {
        const string Signed = "<SignAssembly>true</SignAssembly><AssemblyOriginatorKeyFile>key.snk</AssemblyOriginatorKeyFile>";
        const string Strict = "<CheckForOverflowUnderflow>true</CheckForOverflowUnderflow>"
            + "<GenerateDocumentationFile>true</GenerateDocumentationFile>";
        using var library = new UserProject();
        library.Define(
            UserProject.AllGrammars + packages,
            $"<TargetFramework>{framework}</TargetFramework><LangVersion>9</LangVersion>{Embed}{Signed}{Strict}{WithUsualSources}",
            PrivateReference);
        library.Write("Sum.y", Sum);
        library.Write("Assembly.cs", "[assembly: System.CLSCompliant(true)]");
        using var key = new RSACryptoServiceProvider(2048);
        File.WriteAllBytes(library.PathOf("key.snk"), AsSignatureKey(key.ExportCspBlob(includePrivateParameters: true)));

        library.Build().SucceedsWithoutWarnings();
        string assembly = library.PathOf($"bin/Debug/{framework}/App.dll");
        Assert.NotEmpty(AssemblyName.GetAssemblyName(assembly).GetPublicKeyToken());
        IEnumerable<string> needed = ReferencesOf(assembly).Concat(library.FilesIn("bin"));
        Assert.DoesNotContain(needed, name => name.Contains("ParserBuild", StringComparison.Ordinal));
        library.Build().DidNothing();

        Finding warning = Assert.Single(library.Run("pack", "-c", "Debug", "--no-restore").Succeeds().Warnings);
        Assert.Equal("PB5015", warning.Code);
    }

    [Fact]
    public void Two_libraries_that_embed_it_serve_one_program()
    {
        const string References = """<ProjectReference Include="../First/First.csproj;../Second/Second.csproj" />""";
        using var app = new UserProject();
        app.Define(References, UserProject.Executable, reference: "");
        WriteLibrary(app, "First", "<TargetFramework>net10.0</TargetFramework>");
        WriteLibrary(app, "Second", "<TargetFramework>netstandard2.0</TargetFramework>");
        app.Write("Program.cs", """
            System.Console.Write($"{new First.SumParser().Parse("1+2")} {new Second.SumParser().Parse("3+4")} ");
            try { new Second.SumParser().Parse("+"); } catch (System.Exception e) { System.Console.Write(e.Message); }
            """);

        app.Build().SucceedsWithoutWarnings();
        Assert.Equal("3 7 1:1: unexpected '+', expected NUM", app.Execute(""));
        Assert.DoesNotContain(app.FilesIn("bin"), name => name.Contains("ParserBuild", StringComparison.Ordinal));
    }

    [Fact]
    public void The_runtime_assembly_stays_for_a_library_that_needs_it_and_comes_back_when_embedding_ends()
    {
        const string Library = """<ProjectReference Include="../Plain/Plain.csproj" />""";
        const string RuntimeFile = "bin/Debug/net10.0/ParserBuild.Runtime.dll";
        using var app = new UserProject(properties: UserProject.Executable + Embed);
        app.Write("Sum.y", Sum);
        app.Write("Program.cs", "System.Console.Write(new App.SumParser().ParseTree(\"1+2\").Text);");
        app.Build().SucceedsWithoutWarnings();
        Assert.Equal("1+2", app.Execute(""));
        Assert.False(File.Exists(app.PathOf(RuntimeFile)));

        app.Define(UserProject.AllGrammars, UserProject.Executable);
        app.Build().SucceedsWithoutWarnings();
        Assert.Contains("ParserBuild.Runtime", ReferencesOf(app.PathOf("bin/Debug/net10.0/App.dll")));

        app.Define(UserProject.AllGrammars + Library, UserProject.Executable + Embed);
        WriteLibrary(app, "Plain", "<TargetFramework>net10.0</TargetFramework>", embeds: false);
        app.Write("Program.cs", "System.Console.Write(new App.SumParser().Parse(\"1+2\") + new Plain.SumParser().ParseTree(\"4\").Text);");
        app.Run("build").SucceedsWithoutWarnings();
        Assert.Equal("34", app.Execute(""));
    }

    [Fact]
    public void A_project_without_a_grammar_can_embed_it_to_load_tables()
    {
        using var app = new UserProject(items: "", UserProject.Executable + Embed);
        app.Write("Program.cs", "System.Console.Write(typeof(ParserBuild.Runtime.TableParser).Assembly.GetName().Name);");
        app.Build().SucceedsWithoutWarnings();
        Assert.Equal("App", app.Execute(""));
    }

    [Fact]
    public void A_public_parser_may_have_any_type_of_the_embedded_runtime_as_its_value()
    {
        string[] types = ["Location", "NodeRef", "NodeWalk", "SyntaxComment", "SyntaxEditor", "SyntaxNode"];
        using var library = new UserProject(UserProject.AllGrammars, Embed);
        foreach (string type in types)
        {
            library.Write($"Of{type}.y", $$"""
                %visibility public
                %using ParserBuild.Runtime
                %token NAME /[a-z]+/
                %type <{{type}}> s
                %%
                s : NAME { $$ = default!; } ;
                """);
        }

        library.Write("Typed.y", "%visibility public\n%syntax\n%token NAME /[a-z]+/\n%%\nfile : NAME* ;\n");
        library.Build().SucceedsWithoutWarnings();
    }

    private static void WriteLibrary(UserProject app, string name, string properties, string items = "", bool embeds = true)
    {
        app.Write($"../{name}/Sum.y", Sum);
        app.Write($"../{name}/{name}.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><LangVersion>9</LangVersion>{(embeds ? Embed : "")}{properties}</PropertyGroup>
              <ItemGroup>{(embeds ? PrivateReference : UserProject.Reference)}{UserProject.AllGrammars}{items}</ItemGroup>
            </Project>
            """);
    }

    /// <summary>The blob's header names the key's purpose, and .NET on Linux always writes "exchange" there.</summary>
    private static byte[] AsSignatureKey(byte[] blob)
    {
        blob[5] = 0x24;
        return blob;
    }

    private static string[] ReferencesOf(string assembly)
    {
        using var image = new PEReader(File.OpenRead(assembly));
        MetadataReader metadata = image.GetMetadataReader();
        return [.. metadata.AssemblyReferences.Select(reference => metadata.GetString(metadata.GetAssemblyReference(reference).Name))];
    }
}

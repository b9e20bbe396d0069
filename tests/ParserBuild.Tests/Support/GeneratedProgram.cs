using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;
using ParserBuild.Core;
using ParserBuild.Core.Common.Text;

namespace ParserBuild.Tests.Support;

/// <summary>Generated parsers and hand-written C#, compiled together in memory as strictly as a user's project could be.</summary>
/// <param name="oldFramework">Takes the branches of <c>#if</c> that netstandard2.0 takes.</param>
internal sealed class GeneratedProgram(LanguageVersion language = LanguageVersion.CSharp9, bool oldFramework = false)
{
    private static readonly MetadataReference[] Framework =
    [
        .. new[] { "System.Private.CoreLib", "System.Runtime", "System.Collections", "System.Linq", "System.Memory" }
            .Select(name => MetadataReference.CreateFromFile(Assembly.Load(name).Location)),
    ];

    private static readonly MetadataReference[] RuntimeAndTests =
    [
        MetadataReference.CreateFromFile(typeof(Runtime.Location).Assembly.Location),
        MetadataReference.CreateFromFile(typeof(GeneratedProgram).Assembly.Location),
    ];

    private static readonly CSharpCompilationOptions Options = new(
        OutputKind.DynamicallyLinkedLibrary,
        checkOverflow: true,
        warningLevel: 9999,
        nullableContextOptions: NullableContextOptions.Enable);

    private readonly List<SyntaxTree> _sources = [];

    /// <summary>The assemblies that it is compiled against, beside the framework.</summary>
    public MetadataReference[] Libraries { get; init; } = RuntimeAndTests;

    public OptimizationLevel Optimization { get; init; } = OptimizationLevel.Release;

    /// <summary>The C# for a grammar in <c><paramref name="name"/>.y</c>, which must have no errors.</summary>
    public static string Generate(string grammar, string name = "Test", GeneratorOptions options = null)
    {
        var compilation = Generator.Run(new SourceFile($"{name}.y", grammar), Pipeline.WithoutExamples(options), CancellationToken.None);
        IEnumerable<string> messages = compilation.Diagnostics.Select(d => $"{name}.y:{d.Start.Line}: {d.Code.Id} {d.Message}");
        Assert.True(compilation.Succeeded, string.Join('\n', messages));
        var code = new StringWriter();
        compilation.WriteCode(code, CancellationToken.None);
        return code.ToString();
    }

    public GeneratedProgram AddGrammar(string grammar, string name = "Test", GeneratorOptions options = null) =>
        AddSource(Generate(grammar, name, options), $"{name}.g.cs");

    public GeneratedProgram AddSource(string code, string path = "Driver.cs")
    {
        bool isGenerated = path.EndsWith(".g.cs", StringComparison.Ordinal);
        DocumentationMode documentation = isGenerated ? DocumentationMode.Diagnose : DocumentationMode.None;
        string[] symbols = oldFramework ? [] : ["NETCOREAPP3_0_OR_GREATER", "NET7_0_OR_GREATER", "NET8_0_OR_GREATER"];
        var options = new CSharpParseOptions(language, documentation, preprocessorSymbols: symbols);
        _sources.Add(CSharpSyntaxTree.ParseText(code, options, path, System.Text.Encoding.UTF8));
        return this;
    }

    /// <summary>The compiler's warnings and errors.</summary>
    public IReadOnlyList<Diagnostic> Complaints() => Emit(Stream.Null);

    /// <summary>Those that the compiler finds before it looks into the bodies of methods.</summary>
    public IReadOnlyList<Diagnostic> DeclarationComplaints() =>
        [.. CreateCompilation().GetDeclarationDiagnostics().Where(d => d.Severity >= DiagnosticSeverity.Warning)];

    /// <summary>Compiles, which must give no warning, and returns the assembly.</summary>
    /// <param name="symbols">Gets the portable PDB.</param>
    public byte[] Compile(Stream symbols = null)
    {
        using var image = new MemoryStream();
        Diagnostic[] complaints = Emit(image, symbols);
        Assert.True(complaints.Length == 0, string.Join('\n', complaints.Take(10).Select(d => $"{d}\n    {LineOf(d.Location)}")));
        return image.ToArray();
    }

    /// <summary>Compiles, which must give no warning, and loads the result.</summary>
    public Assembly Load() => new AssemblyLoadContext(null).LoadFromStream(new MemoryStream(Compile()));

    /// <summary>Runs statements that end by returning a value. The usual namespaces are open.</summary>
    public object Run(string statements, string types = "")
    {
        AddSource($$"""
            using System; using System.Collections.Generic; using System.Linq; using ParserBuild.Runtime;
            {{(Libraries == RuntimeAndTests ? "using ParserBuild.Tests.Support;" : "")}}
            public static class Driver { public static object? Run() { {{statements}} } }
            {{types}}
            """);
        return Load().GetType("Driver").GetMethod("Run").CreateDelegate<Func<object>>()();
    }

    private CSharpCompilation CreateCompilation() =>
        CSharpCompilation.Create("Generated", _sources, [.. Framework, .. Libraries], Options.WithOptimizationLevel(Optimization));

    private Diagnostic[] Emit(Stream image, Stream symbols = null)
    {
        var options = new EmitOptions(debugInformationFormat: DebugInformationFormat.PortablePdb);
        EmitResult result = CreateCompilation().Emit(image, symbols, options: options);
        return [.. result.Diagnostics.Where(d => d.Severity >= DiagnosticSeverity.Warning)];
    }

    private static string LineOf(Location place) =>
        place.SourceTree?.GetText().Lines.GetLineFromPosition(place.SourceSpan.Start).ToString().Trim();
}

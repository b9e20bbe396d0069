using System.Text;
using System.Text.RegularExpressions;

namespace ParserBuild.BuildTests;

public class PackTablesTests
{
    private const string Version = "<Version>1.0.0-test</Version>";
    private const string Package = "bin/App.1.0.0-test.nupkg";

    [Fact]
    public void Each_table_is_packed_once_and_the_same_from_any_checkout()
    {
        const string Items = """
            <Grammar Include="**/*.y" Exclude="Modern.y" />
            <Grammar Include="Modern.y" Condition="'$(TargetFramework)' == 'net10.0'" />
            <Grammar Update="Secret.y" PackTables="false" />
            <Grammar Include="../one/Calc.y" Namespace="One" />
            <Grammar Include="../two/Calc.y" Link="Linked/Calc.y" />
            <Grammar Include="../two/Alone.y" />
            """;
        using UserProject first = Checkout("App", Items, "<TargetFrameworks>net8.0;net10.0</TargetFrameworks>");
        using UserProject second = Checkout("my café (x86) @home/App", Items + """<Grammar Update="**/*.y" Reports="html" />""", "");

        first.Run("pack", "--output", "bin").SucceedsWithoutWarnings();
        second.Build("-c", "Release").Succeeds();
        second.Run("pack", "--no-build", "--output", "bin").SucceedsWithoutWarnings();

        string[] files = TablesIn(first);
        string[] stems = ["Alone", "Calc", "Inner/Calc", "Linked/Calc", "Modern", "one/Calc"];
        Assert.Equal(stems.SelectMany(stem => new[] { $"parsers/{stem}.output", $"parsers/{stem}.pbt" }), files);
        Assert.Equal(files, TablesIn(second));
        Assert.All(files, file => Assert.Equal(Feed.Read(first.PathOf(Package), file), Feed.Read(second.PathOf(Package), file)));
        Assert.Equal(first.Read("obj/Release/net8.0/ParserBuild/Calc.output"), Text(first, "parsers/Calc.output"));
        Assert.Contains("Calc.conflicts", Text(first, "parsers/Inner/Calc.output"));
        Assert.Contains("outside", Text(first, "parsers/one/Calc.pbt"));
        Assert.Equal(["ParserBuild"], Feed.DependenciesOf(first.PathOf(Package)));

        second.Run("clean", "-c", "Release").Succeeds();
        Assert.DoesNotContain(second.FilesIn("obj"), path => Path.GetExtension(path) is ".pbt" or ".output");

        static UserProject Checkout(string folder, string items, string properties)
        {
            var project = new UserProject(items, Version + properties, folder);
            Array.ForEach(["Modern.y", "Secret.y", "../two/Calc.y", "../two/Alone.y"], name => project.Write(name, Sources.Tiny));
            project.Write("Calc.y", Sources.Calc);
            project.Write("Inner/Calc.y", Sources.Ambiguous);
            project.Write(
                "Inner/Calc.conflicts",
                "parserbuild-conflicts 1\nshift/reduce\n  wins shift\n  loses e: e '-' e\n  on '-' in e: e . '-' e\n");
            project.Write("../one/Calc.y", "%%\noutside : 'a' ;\n");
            return project;
        }
    }

    [Fact]
    public void Nothing_is_packed_past_the_gate_or_beside_a_stale_assembly()
    {
        using var project = new UserProject(properties: Version);
        project.Write("Calc.y", Sources.Calc);
        project.Build("-c", "Release").Succeeds();
        BuildLog Pack(string grammar, params string[] options)
        {
            project.Write("Calc.y", grammar);
            return project.Run("pack", ["--no-restore", "--output", "bin", .. options]);
        }

        Assert.Equal("PB3001", Assert.Single(Pack(Sources.Ambiguous, "--no-build").Fails().Errors).Code);
        Assert.Equal("PB5012", Assert.Single(Pack(Sources.WithUselessRule, "--no-build").Fails().Errors).Code);
        Assert.False(File.Exists(project.PathOf(Package)));

        // A warning comes once, although pack reads the grammar again.
        Assert.Single(Pack(Sources.WithUselessRule).Succeeds().Warnings);
        Assert.Contains("spare", Text(project, "parsers/Calc.output"));
    }

    [Fact]
    public void The_sample_depends_on_the_runtime_alone_and_another_project_uses_its_parser_and_its_tables()
    {
        string sample = Path.Combine(Repository.Root, "samples", "PackagedLanguage");
        string definition = File.ReadAllText(Path.Combine(sample, "PackagedLanguage.csproj")).Replace("0.2.0", Feed.Version);
        using var library = new UserProject();
        File.Delete(library.PathOf("App.csproj"));
        File.Copy(Path.Combine(sample, "Settings.y"), library.PathOf("Settings.y"));
        BuildLog Pack(string text, params string[] options)
        {
            library.Write("PackagedLanguage.csproj", text);
            return library.Run("pack", ["--output", "../feed", $"-p:PackageVersion={Feed.Version}", .. options]);
        }

        Pack(definition).SucceedsWithoutWarnings();
        Assert.Equal(["ParserBuild.Runtime"], Feed.DependenciesOf(library.PathOf($"../feed/PackagedLanguage.{Feed.Version}.nupkg")));

        using var user = new UserProject();
        user.Define(
            "",
            $"{UserProject.Executable}<ImplicitUsings>enable</ImplicitUsings>"
            + $"<RestoreAdditionalProjectSources>{library.PathOf("../feed")}</RestoreAdditionalProjectSources>",
            FromTheManual("xml").Replace("0.2.0", Feed.Version));
        user.Write("Program.cs", $"""
            using ParserBuild.Runtime;
            {FromTheManual("csharp")}
            var compiled = new PackagedLanguage.SettingsParser();
            Console.WriteLine(compiled.Parse(args[0])["a"]);
            Console.WriteLine(parser.ParseTree(args[0]).ToString() == compiled.ParseTree(args[0]).ToString());
            parser.TryParseTree("a = ;", out _, out var errors);
            Console.WriteLine(errors[0]);
            """);
        Assert.Empty(user.Build().SucceedsWithoutWarnings().OurTasks);
        Assert.Equal("one\nTrue\n1:5: unexpected ';', expected text", user.Execute("a = \"one\"; b = \"two\";").ReplaceLineEndings("\n"));

        // The reference to the runtime must be there, and not private.
        string[] replacements = ["<None Include=\"Nothing\"", "<PackageReference Include=\"ParserBuild.Runtime\" PrivateAssets=\"All\""];
        foreach (string replacement in replacements)
        {
            BuildLog log = Pack(definition.Replace("<PackageReference Include=\"ParserBuild.Runtime\"", replacement), "--no-build");
            Assert.All(log.Fails().Errors, error => Assert.Equal("PB5008", error.Code));
        }
    }

    private static string FromTheManual(string language)
    {
        string page = File.ReadAllText(Path.Combine(Repository.Root, "docs", "tables.md"));
        return Regex.Match(page, $"## The tables of a package.*?```{language}\n(.*?)```", RegexOptions.Singleline).Groups[1].Value;
    }

    private static string[] TablesIn(UserProject project) =>
        [.. Feed.FilesIn(project.PathOf(Package)).Where(path => Path.GetExtension(path) is ".pbt" or ".output")];

    private static string Text(UserProject project, string file) => Encoding.UTF8.GetString(Feed.Read(project.PathOf(Package), file));
}

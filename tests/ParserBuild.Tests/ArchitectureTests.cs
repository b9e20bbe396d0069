using System.Text.RegularExpressions;

namespace ParserBuild.Tests;

public class ArchitectureTests
{
    private static readonly string Source = Path.Combine(Repository.Root, "src", "ParserBuild.Core");

    /// <summary>The folders in the order of the table in the manual.</summary>
    private static List<string> Stages
    {
        get
        {
            string page = File.ReadAllText(Path.Combine(Repository.Root, "docs", "architecture.md")).ReplaceLineEndings("\n");
            string table = page[page.IndexOf("| stage |", StringComparison.Ordinal)..].Split("\n\n")[0];
            return [.. Regex.Matches(table, @"(?m)^\| `(\w+)` \|").Select(row => row.Groups[1].Value)];
        }
    }

    [Fact]
    public void The_manual_lists_every_folder_of_Core() =>
        Assert.Equal(Directory.GetDirectories(Source).Select(Path.GetFileName).Except(["bin", "obj"]).Order(StringComparer.Ordinal), Stages.Order(StringComparer.Ordinal));

    [Fact]
    public void A_stage_knows_only_those_before_it()
    {
        List<string> stages = Stages;
        IEnumerable<string> faults =
            from stage in stages
            from file in Directory.GetFiles(Path.Combine(Source, stage), "*.cs", SearchOption.AllDirectories)
            let code = Regex.Replace(File.ReadAllText(file), "//.*", "")
            let later = string.Join('|', stages.Skip(stages.IndexOf(stage) + 1).Append("Generator").Append("Compilation"))
            from use in Regex.Matches(code, $@"\bCore\.({later})\b|(?<![\w.])(Generator\.Run|Compilation)\b")
            select $"{Path.GetRelativePath(Source, file)} uses {use.Value}";
        Assert.Empty(faults);
    }

    [Fact]
    public void A_file_is_in_the_namespace_of_its_folder() => Assert.DoesNotContain(
        Stages.SelectMany(stage => Directory.GetFiles(Path.Combine(Source, stage), "*.cs", SearchOption.AllDirectories)),
        file => !File.ReadAllText(file).Contains($"namespace ParserBuild.Core.{Path.GetRelativePath(Source, Path.GetDirectoryName(file)).Replace(Path.DirectorySeparatorChar, '.')};", StringComparison.Ordinal));

    [Fact]
    public void Core_and_Runtime_depend_on_nothing_but_the_framework() => Assert.All(
        new[] { typeof(Core.Generator), typeof(Runtime.Location) }.SelectMany(type => type.Assembly.GetReferencedAssemblies()),
        reference => Assert.Matches(@"^(netstandard|System(\..+)?)$", reference.Name));

    [Fact]
    public void No_line_of_the_source_is_longer_than_140_columns() => Assert.Empty(
        from file in Directory.GetFiles(Path.Combine(Repository.Root, "src"), "*.cs", SearchOption.AllDirectories)
        where !file.Split(Path.DirectorySeparatorChar).Contains("obj")
        from line in File.ReadLines(file).Index()
        where line.Item.Length > 140
        select $"{Path.GetFileName(file)}:{line.Index + 1}");
}

using System.Text.RegularExpressions;
using ParserBuild.Core.Common.Diagnostics;

namespace ParserBuild.Tests.Cases;

/// <summary>Holds the codes, the cases and the manual to one another.</summary>
public class CodeCoverageTests
{
    /// <summary>
    /// The codes that no small grammar, option or approval file causes by itself, each with the file under tests/
    /// that covers it.
    /// </summary>
    private static readonly Dictionary<string, string> OfHosts = new()
    {
        ["PB1104"] = "ParserBuild.Tests/Cli/SavedInputTests.cs",
        ["PB4002"] = "ParserBuild.Tests/Limits/LargeGrammarTests.cs",
        ["PB5001"] = "ParserBuild.Tests/Cli/CheckTests.cs",
        ["PB5002"] = "ParserBuild.Tests/Cli/GenerateTests.cs",
        ["PB5003"] = "ParserBuild.Tests/Cli/InternalFaultTests.cs",
        ["PB5004"] = "ParserBuild.BuildTests/DiagnosticTests.cs",
        ["PB5005"] = "ParserBuild.BuildTests/DiagnosticTests.cs",
        ["PB5006"] = "ParserBuild.BuildTests/FrameworkTests.cs",
        ["PB5007"] = "ParserBuild.BuildTests/FrameworkTests.cs",
        ["PB5008"] = "ParserBuild.BuildTests/PackTablesTests.cs",
        ["PB5009"] = "ParserBuild.Tests/Cli/ApproveTests.cs",
        ["PB5010"] = "ParserBuild.Tests/Cli/ParseTests.cs",
        ["PB5011"] = "ParserBuild.Tests/Cli/ParseTests.cs",
        ["PB5012"] = "ParserBuild.BuildTests/PackTablesTests.cs",
        ["PB5013"] = "ParserBuild.BuildTests/ReferenceTests.cs",
        ["PB5014"] = "ParserBuild.BuildTests/ReferenceTests.cs",
        ["PB5015"] = "ParserBuild.BuildTests/EmbeddedRuntimeTests.cs",
        ["PB5016"] = "ParserBuild.Tests/Cli/RepairTests.cs",
        ["PB5020"] = "ParserBuild.Tests/Limits/LargeGrammarTests.cs",
    };

    private static readonly DiagnosticCode[] All =
    [
        .. typeof(Codes).GetFields().Select(field => field.GetValue(null)).OfType<DiagnosticCode>(),
        .. Regex.Matches(ReadTargets(), @"<(Error|Warning) Code=""PB(\d+)""")
            .Select(task => new DiagnosticCode(int.Parse(task.Groups[2].Value), Enum.Parse<Severity>(task.Groups[1].Value))),
    ];

    [Fact]
    public void Every_code_has_a_case_or_else_a_test_of_its_host()
    {
        string cases = string.Concat(Directory.GetFiles(CaseFiles.PathOf("bad"), "*.expected").Select(File.ReadAllText));

        IEnumerable<string> ids = All.Select(code => code.Id);
        Assert.Equal(OfHosts.Keys.Order(), ids.Where(id => !cases.Contains($" {id}: ", StringComparison.Ordinal)).Order());
        Assert.All(OfHosts, host => Assert.Contains(host.Key, Read($"tests/{host.Value}")));
    }

    [Fact]
    public void The_manual_has_one_row_for_each_code_and_no_other()
    {
        IEnumerable<string> rows = Regex.Matches(Read("docs/diagnostics.md"), @"^\| (PB\d+) \| (\w+) \|", RegexOptions.Multiline)
            .Select(row => $"{row.Groups[1]} {row.Groups[2]}");

        Assert.Equal(All.Select(code => $"{code.Id} {code.Severity.ToString().ToLowerInvariant()}").Order(), rows.Order());
        Assert.Distinct(All.Select(code => code.Number));
    }

    private static string ReadTargets() =>
        string.Concat(Directory.GetFiles(Path.Combine(Repository.Root, "build"), "*.targets").Select(File.ReadAllText));

    private static string Read(string path) => File.ReadAllText(Path.Combine(Repository.Root, path));
}

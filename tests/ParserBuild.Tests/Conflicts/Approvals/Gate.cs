using ParserBuild.Core;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Conflicts.Approvals;

/// <summary>Runs the generator with an approval file given as text.</summary>
internal static class Gate
{
    public const string DanglingElse = "%token IF ELSE X\n%%\nstmt : X | IF stmt | IF stmt ELSE stmt ;\n";

    public const string DanglingElseFile = """
        parserbuild-conflicts 1

        shift/reduce
          wins  shift
          loses stmt: IF stmt
          on    ELSE in stmt: IF stmt . ELSE stmt

        """;

    public static Compilation Check(string grammar, string file, GeneratorOptions options = null) =>
        Pipeline.Run(grammar, (options ?? new()) with { Approvals = file is null ? null : new SourceFile("Test.conflicts", file) });

    /// <summary>The file after approval; null if there is none.</summary>
    public static string Approve(string grammar, string file = null) => Check(grammar, file, new() { Approve = true }).NewApprovals ?? file;

    /// <summary>The errors and the stale approvals.</summary>
    public static Diagnostic[] Findings(this Compilation compilation) =>
        [.. compilation.Diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Error || diagnostic.Code == Codes.StaleApproval)];

    public static string FindingCodes(this Compilation compilation) =>
        string.Join(' ', compilation.Findings().Select(finding => finding.Code.Id).Order());
}

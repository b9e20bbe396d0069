using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Conflicts.Approvals;
using ParserBuild.Hosting;

namespace ParserBuild.Cli.Commands;

/// <summary>Keeps a path given with <c>--output</c> from destroying the user's own files.</summary>
internal static class OverwriteGuard
{
    /// <exception cref="HostException">The output is the grammar or its approval file, perhaps through a link.</exception>
    public static void Check(string grammar, string output)
    {
        RefuseIfSame(grammar, output, "the grammar");
        RefuseIfSame(ApprovalCheck.PathBeside(grammar), output, "the grammar's approval file");
    }

    private static void RefuseIfSame(string input, string output, string inputName)
    {
        if (!FilePaths.MayBeSame(FollowLinks(input), FollowLinks(output))) return;
        throw new HostException(
            Codes.UnwritableFile, output, $"The output would overwrite {inputName}.", "Give --output another path.");
    }

    private static string FollowLinks(string path)
    {
        FileSystemInfo? target = File.Exists(path) ? new FileInfo(path).ResolveLinkTarget(returnFinalTarget: true) : null;
        return target?.FullName ?? Path.GetFullPath(path);
    }
}

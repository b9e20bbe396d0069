using ParserBuild.Cli;

namespace ParserBuild.WindowsChecks;

/// <summary>
/// Runs the <c>parserbuild</c> command in a process of its own. That process is this program again, so it has the same .NET.
/// </summary>
internal static class ToolProcess
{
    public const string Role = "tool";
    public const string Grammar = "%token NUM\n%%\nsum : sum '+' NUM { Count(); } | NUM ;\n";

    public static CommandResult Run(TempFolder folder, params string[] arguments) =>
        Command.Run(Environment.ProcessPath, [Role, .. arguments], folder.Root);

    /// <summary>What runs in that process.</summary>
    public static int Play(string[] arguments) => (int)typeof(Tool).Assembly.EntryPoint.Invoke(null, [arguments]);
}

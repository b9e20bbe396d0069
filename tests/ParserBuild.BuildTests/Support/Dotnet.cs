namespace ParserBuild.BuildTests.Support;

internal static class Dotnet
{
    public static IReadOnlyDictionary<string, string> Variables { get; } = new Dictionary<string, string>
    {
        ["DOTNET_CLI_UI_LANGUAGE"] = "en",
        ["DOTNET_NOLOGO"] = "1",
        ["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1",

        // A node that lived on would keep the task of an earlier run loaded.
        ["MSBUILDDISABLENODEREUSE"] = "1",
        ["DOTNET_CLI_USE_MSBUILD_SERVER"] = "0",
    };

    public static CommandResult Run(string folder, params string[] arguments) =>
        Command.Run("dotnet", arguments, folder, environment: Variables);
}

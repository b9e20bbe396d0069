using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Benchmarks.Measuring;

/// <summary>A program with its arguments and environment.</summary>
internal sealed record Command(string Program, params string[] Arguments)
{
    /// <summary>The version of each installed tool that the run has used.</summary>
    public static SortedDictionary<string, string> Versions { get; } = [];

    public (string Name, string Value)[] Variables { get; init; } = [];

    /// <summary>The highest exit status that is no failure.</summary>
    public int MaxExitStatus { get; init; }

    /// <exception cref="MissingException">The tool is not on the path.</exception>
    public static Command Installed(string tool, params string[] arguments)
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        string path = folders.Select(folder => Path.Combine(folder, tool)).FirstOrDefault(File.Exists)
            ?? throw new MissingException($"`{tool}`");
        if (!Versions.ContainsKey(tool)) RecordVersion(tool, path);

        return new Command(path, arguments);
    }

    public Process Start(bool captureErrors)
    {
        var start = new ProcessStartInfo(Program, Arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = captureErrors,
        };
        start.Environment["LC_ALL"] = "C";
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";
        foreach (var (name, value) in Variables) start.Environment[name] = value;
        return Process.Start(start)!;
    }

    public (string Output, string Errors) Run()
    {
        using Process process = Start(captureErrors: true);
        process.StandardInput.Close();
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode < 0 || process.ExitCode > MaxExitStatus)
        {
            throw new BenchmarkException($"{this} ended with status {process.ExitCode}:\n{output}{errors.Result}");
        }

        return (output, errors.Result);
    }

    public override string ToString() => string.Join(' ', Arguments.Prepend(Program));

    private static void RecordVersion(string tool, string path)
    {
        // ANTLR prints its version only when it has no argument.
        var ask = new Command(path, tool == "antlr4" ? [] : ["--version"]) { MaxExitStatus = 1 };
        Match version = Regex.Match(ask.Run().Output.Split('\n')[0], @"\d+(\.\d+)+\s*$");
        if (version.Success) Versions[tool] = $"{tool} {version.Value.Trim()}";
    }
}

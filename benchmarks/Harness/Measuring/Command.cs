using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Benchmarks.Measuring;

internal sealed record Command(string Program, params string[] Arguments)
{
    /// <summary>The version of each installed tool that the run has used.</summary>
    public static SortedDictionary<string, string> Versions { get; } = [];

    public (string Name, string Value)[] Variables { get; init; } = [];

    /// <summary>The highest exit status that is no failure.</summary>
    public int WorstStatus { get; init; }

    /// <exception cref="MissingException">The tool is not on the path.</exception>
    public static Command Installed(string tool, params string[] arguments)
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        string path = folders.Select(folder => Path.Combine(folder, tool)).FirstOrDefault(File.Exists) ?? throw new MissingException($"`{tool}`");
        if (!Versions.ContainsKey(tool))
        {
            // ANTLR prints its version only when it has no argument.
            string banner = new Command(path, tool == "antlr4" ? [] : ["--version"]) { WorstStatus = 1 }.Run().Output.Split('\n')[0];
            if (Regex.Match(banner, @"\d+(\.\d+)+\s*$") is { Success: true } version) Versions[tool] = $"{tool} {version.Value.Trim()}";
        }

        return new Command(path, arguments);
    }

    public Process Start(bool captureErrors)
    {
        var start = new ProcessStartInfo(Program, Arguments) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = captureErrors };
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
        if (process.ExitCode < 0 || process.ExitCode > WorstStatus) throw new BenchmarkException($"{this} ended with status {process.ExitCode}:\n{output}{errors.Result}");
        return (output, errors.Result);
    }

    public override string ToString() => string.Join(' ', Arguments.Prepend(Program));
}

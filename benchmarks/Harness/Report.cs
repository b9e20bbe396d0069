using System.Runtime.InteropServices;

namespace Benchmarks;

/// <summary>The Markdown that a run prints: the machine, what was skipped, and the tables of the suites.</summary>
internal sealed class Report
{
    private readonly List<string> _skipped = [];
    private readonly List<Table> _tables = [];

    /// <summary>Adds a table for the caller to fill. One that stays empty is not printed.</summary>
    public Table AddTable(string title, string caption, string[] columns)
    {
        var table = new Table(title, caption, columns);
        _tables.Add(table);
        return table;
    }

    /// <summary>Runs a step. If it lacks a tool or a grammar, the report says that it was skipped.</summary>
    public void UnlessMissing(string what, Action run)
    {
        try
        {
            run();
        }
        catch (MissingException missing)
        {
            _skipped.Add($"- Skipped {what}: {missing.Message}.");
        }
    }

    public void Write(TextWriter output)
    {
        string system = $"{RuntimeInformation.OSDescription}; {RuntimeInformation.FrameworkDescription}";
        output.WriteLine($"{Processor()}, {Environment.ProcessorCount} cores; {system}.");
        if (Command.Versions.Count > 0) output.WriteLine($"{string.Join("; ", Command.Versions.Values)}.");
        if (_skipped.Count > 0) output.WriteLine($"\n{string.Join('\n', _skipped.Distinct())}");
        foreach (Table table in _tables.Where(table => !table.IsEmpty)) table.Write(output);
    }

    private static string Processor()
    {
        const string Info = "/proc/cpuinfo";
        IEnumerable<string> lines = File.Exists(Info) ? File.ReadLines(Info) : [];
        string? model = lines.FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal));
        return model?.Split(':', 2)[1].Trim() ?? RuntimeInformation.ProcessArchitecture.ToString();
    }
}

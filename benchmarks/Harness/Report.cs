using System.Runtime.InteropServices;
using System.Text;

namespace Benchmarks;

/// <summary>A target for one measure. Whether more or less is better follows from the order of the two; if they are equal, less is.</summary>
/// <param name="Format">How to write a value, with its unit.</param>
internal sealed record Target(double Goal, double Limit, string Format)
{
    public string Judge(double value)
    {
        int sign = Goal > Limit ? 1 : -1;
        return sign * value >= sign * Goal ? "goal met" : sign * value >= sign * Limit ? "within the limit" : "**missed**";
    }

    public string Show(double value) => value.ToString(Format, null);
}

/// <summary>The Markdown that a run prints: the machine, the measures that have targets, and each suite's table.</summary>
internal sealed class Report
{
    private readonly List<string[]> _measures = [];
    private readonly List<string> _skipped = [];
    private readonly StringBuilder _tables = new();

    public void Measure(string name, double value, Target target) =>
        _measures.Add([name, target.Show(value), target.Show(target.Goal), target.Show(target.Limit), target.Judge(value)]);

    public void Table(string title, string caption, string[] header, IEnumerable<string[]> rows) =>
        _tables.Append("\n### ").Append(title).Append("\n\n").Append(caption).Append("\n\n").Append(Markdown(header, rows));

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
        output.WriteLine($"{Processor()}, {Environment.ProcessorCount} cores; {RuntimeInformation.OSDescription}; {RuntimeInformation.FrameworkDescription}.");
        if (Command.Versions.Count > 0) output.WriteLine($"{string.Join("; ", Command.Versions.Values)}.");
        if (_measures.Count > 0) output.Write($"\n{Markdown(["measure", "result", "goal", "limit", "verdict"], _measures)}");
        if (_skipped.Count > 0) output.WriteLine($"\n{string.Join('\n', _skipped.Distinct())}");
        output.Write(_tables);
    }

    private static string Markdown(string[] header, IEnumerable<string[]> rows)
    {
        string[] rule = ["---", .. header.Skip(1).Select(_ => "--:")];
        return string.Concat(rows.Prepend(rule).Prepend(header).Select(row => $"| {string.Join(" | ", row)} |\n"));
    }

    private static string Processor()
    {
        const string Info = "/proc/cpuinfo";
        string? model = File.Exists(Info) ? File.ReadLines(Info).FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal)) : null;
        return model?.Split(':', 2)[1].Trim() ?? RuntimeInformation.ProcessArchitecture.ToString();
    }
}

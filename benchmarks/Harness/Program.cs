// Usage: Harness [--grammars FOLDER] [SUITE...]. See docs/performance.md.
List<string> names = [.. args];
if (names.IndexOf("--grammars") is >= 0 and int option)
{
    if (option + 1 == names.Count || !Directory.Exists(names[option + 1]))
    {
        Console.Error.WriteLine("--grammars needs a folder that exists.");
        return 2;
    }

    RealGrammars.Folder = Path.GetFullPath(names[option + 1]);
    names.RemoveRange(option, 2);
}

string[] known = [.. Suite.All.Select(suite => suite.Name)];
if (names.Except(known).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine($"There is no suite '{unknown}'. Choose from: {string.Join(", ", known)}.");
    return 2;
}

var report = new Report();
try
{
    foreach (Suite suite in Suite.All.Where(suite => names is [] ? suite.IsDefault : names.Contains(suite.Name)))
    {
        Console.Error.WriteLine($"{DateTime.Now:T} {suite.Name}");
        report.UnlessMissing($"the suite `{suite.Name}`", () => suite.Run(report));
    }
}
catch (BenchmarkException failure)
{
    Console.Error.WriteLine(failure.Message);
    return 1;
}

report.Write(Console.Out);
return 0;

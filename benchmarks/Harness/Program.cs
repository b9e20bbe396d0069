// Usage: Harness [--grammars FOLDER] [--sql FOLDER] [SUITE...]. See docs/performance.md.
List<string> names = [.. args];
if (!TryTakeFolder("--grammars", folder => RealGrammars.Folder = folder)) return 2;
if (!TryTakeFolder("--sql", folder => SqlRecogniser.Folder = folder)) return 2;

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

bool TryTakeFolder(string option, Action<string> take)
{
    int index = names.IndexOf(option);
    if (index < 0) return true;
    if (index + 1 == names.Count || !Directory.Exists(names[index + 1]))
    {
        Console.Error.WriteLine($"{option} needs a folder that exists.");
        return false;
    }

    take(Path.GetFullPath(names[index + 1]));
    names.RemoveRange(index, 2);
    return true;
}

(string Name, bool IsDefault, Action<Report> Run)[] suites =
[
    ("throughput", true, Throughput.Run),
    ("startup", true, Startup.Run),
    ("generator", true, GeneratorSpeed.Run),
    ("noop", true, NoOpBuild.Run),
    ("scaling", true, Scaling.Run),
    ("growth", true, GeneratorGrowth.Run),
    ("cliffs", true, Cliffs.Run),
    ("check", true, CheckSpeed.Run),
    ("examples", false, AmbiguousExamples.Run),
    ("verify", false, Throughput.Verify),
];

if (args.Except(suites.Select(suite => suite.Name)).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine($"There is no suite '{unknown}'. Choose from: {string.Join(", ", suites.Select(suite => suite.Name))}.");
    return 2;
}

var report = new Report();
try
{
    foreach (var suite in suites.Where(suite => args is [] ? suite.IsDefault : args.Contains(suite.Name)))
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

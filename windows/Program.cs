using ParserBuild.WindowsChecks;

if (!OperatingSystem.IsWindows())
{
    Console.Error.WriteLine("These checks are for Windows. On Linux, run windows/run-under-wine.");
    return 2;
}

// Some checks start this program again, to have a second process.
if (args is [ToolProcess.Role, .. string[] arguments]) return ToolProcess.Play(arguments);
if (args.Length > 0)
{
    OtherProcess.Play(args);
    return 0;
}

Action<TempFolder>[] checks = [.. PathChecks.All, .. HeldFileChecks.All, .. ConcurrencyChecks.All];
int failed = 0;
foreach (Action<TempFolder> check in checks)
{
    try
    {
        using var folder = new TempFolder();
        check(folder);
        Console.WriteLine($"passed  {check.Method.Name}");
    }
    catch (Exception fault)
    {
        failed++;
        Console.WriteLine($"FAILED  {check.Method.Name}\n{fault}");
    }
}

Console.WriteLine($"{checks.Length - failed} passed, {failed} failed");
return failed == 0 ? 0 : 1;

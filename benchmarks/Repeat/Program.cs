using System.Reflection;

// Repeat COUNT PROGRAM.dll ARGUMENTS: runs a program many times in one process, and prints its least CPU seconds.
MethodInfo main = Assembly.LoadFrom(args[1]).EntryPoint!;
TimeSpan least = TimeSpan.MaxValue;
for (int runs = int.Parse(args[0], null); runs > 0; runs--)
{
    TimeSpan start = Environment.CpuUsage.TotalTime;
    if (main.Invoke(null, [args[2..]]) is int status and not 0) return status;
    TimeSpan time = Environment.CpuUsage.TotalTime - start;
    if (time < least) least = time;
}

Console.WriteLine(least.TotalSeconds);
return 0;

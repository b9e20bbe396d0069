using System.Diagnostics;

namespace ParserBuild.WindowsChecks;

/// <summary>This program, started again to stand for another build or for a program that has a file open.</summary>
internal sealed class OtherProcess : IDisposable
{
    public const int Rounds = 100;

    // Long enough for the first attempt of a check to fail, and far below what ParserBuild waits.
    private const int MomentMilliseconds = 300;

    private readonly Process _process;

    /// <summary>Returns once the process is ready.</summary>
    private OtherProcess(params string[] arguments)
    {
        _process = Process.Start(new ProcessStartInfo(Environment.ProcessPath, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        });
        Assert.Equal("ready", _process.StandardOutput.ReadLine());
    }

    public bool HasEnded => _process.HasExited;

    /// <summary>Keeps the file open until this is disposed.</summary>
    public static OtherProcess Holding(string path, FileShare share) => new("hold", path, share.ToString());

    /// <summary>Keeps the file open, and closes it a moment after this returns.</summary>
    public static OtherProcess HoldingBriefly(string path, FileShare share)
    {
        OtherProcess holder = Holding(path, share);
        holder.Proceed();
        return holder;
    }

    /// <summary>After <see cref="Proceed"/>, writes the file again and again, each time as another <see cref="Page"/>.</summary>
    public static OtherProcess Writing(string path, char letter) => new("write", path, letter.ToString());

    /// <summary>After <see cref="Proceed"/>, adds one to the file's number again and again, under its folder's lock.</summary>
    public static OtherProcess Counting(string path) => new("count", path);

    /// <summary>A text that fills several buffers, so that a mixture of two writes would be noticed.</summary>
    public static string Page(char letter) => new(letter, 200_000);

    /// <summary>What runs in the other process.</summary>
    public static void Play(string[] arguments)
    {
        switch (arguments)
        {
            case ["hold", string path, string share]:
                using (File.Open(path, FileMode.Open, FileAccess.Read, Enum.Parse<FileShare>(share)))
                {
                    WaitToProceed();
                    Thread.Sleep(MomentMilliseconds);
                }

                break;
            case ["write", string path, [char letter]]:
                Repeat(round => OutputFile.Write(path, writer => writer.Write(Page((char)(letter + (round % 2))))));
                break;
            case ["count", string path]:
                Repeat(_ => AddOne(path));
                break;
            default:
                throw new ArgumentException("Run this program without arguments.", nameof(arguments));
        }
    }

    public void Proceed() => _process.StandardInput.Close();

    public void Succeeds()
    {
        _process.WaitForExit();
        Assert.True(_process.ExitCode == 0, _process.StandardOutput.ReadToEnd());
    }

    public void Dispose()
    {
        Proceed();
        _process.WaitForExit();
        _process.Dispose();
    }

    private static void WaitToProceed()
    {
        Console.WriteLine("ready");
        Console.ReadLine();
    }

    private static void Repeat(Action<int> step)
    {
        WaitToProceed();
        try
        {
            for (int round = 0; round < Rounds; round++) step(round);
        }
        catch (Exception fault)
        {
            // An exception that nothing catches would open a debugger's window.
            Console.WriteLine(fault.Message);
            Environment.Exit(1);
        }
    }

    private static void AddOne(string path)
    {
        using IDisposable folderLock = FolderLock.Acquire(Path.GetDirectoryName(path), CancellationToken.None);
        int count = int.Parse(InputFile.Read(path).Bytes, provider: null);
        OutputFile.Write(path, writer => writer.Write(count + 1));
    }
}

using System.Globalization;
using System.Text;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Hosting;

namespace ParserBuild.Tasks;

/// <summary>
/// The file that records a grammar's last successful generation. It has a line each for the key, the class name and the
/// hash of the project's types, and then one for each warning. The key covers the times of the outputs as well as the
/// inputs, so editing or deleting an output also makes the stamp stale.
/// </summary>
internal static class Stamp
{
    public static void Write(string path, string key, JobResult result) => OutputFile.Write(path, writer =>
    {
        writer.WriteLine(Escape(key));
        writer.WriteLine(result.ClassName);
        writer.WriteLine(result.ProjectTypesKey);
        foreach (BuildMessage warning in result.Messages.Where(message => message.Severity == Severity.Warning))
        {
            writer.WriteLine(FormatWarning(warning));
        }
    });

    /// <summary>Null if the stamp is missing, damaged or for another key.</summary>
    public static JobResult? Read(string path, string key)
    {
        string[] lines = File.Exists(path) ? FileRetry.Brief.Run(() => File.ReadAllLines(path)) : [];
        if (lines.Length < 3 || lines[0] != Escape(key)) return null;

        List<BuildMessage> warnings = [];
        foreach (string line in lines.Skip(3))
        {
            if (ParseWarning(line) is not { } warning) return null;
            warnings.Add(warning);
        }

        return new JobResult(lines[1], lines[2], warnings);
    }

    /// <summary>The 64-bit FNV-1a hash. It is enough to notice an edit, and saves loading the cryptography library.</summary>
    public static ulong Hash(byte[] bytes)
    {
        ulong hash = 14695981039346656037;
        foreach (byte value in bytes) hash = unchecked((hash ^ value) * 1099511628211);
        return hash;
    }

    public static string HashText(string text) =>
        Hash(Encoding.UTF8.GetBytes(text)).ToString("x16", CultureInfo.InvariantCulture);

    private static string FormatWarning(BuildMessage warning) => FormattableString.Invariant(
        $"{warning.Code}\t{Escape(warning.File)}\t{warning.Start.Line}\t{warning.Start.Column}\t{Escape(warning.Text)}");

    private static BuildMessage? ParseWarning(string text)
    {
        string[] fields = text.Split('\t');
        if (fields.Length != 5 || !TryParse(fields[2], out int line) || !TryParse(fields[3], out int column)) return null;
        string file = Uri.UnescapeDataString(fields[1]), message = Uri.UnescapeDataString(fields[4]);
        return new BuildMessage(Severity.Warning, fields[0], file, new LinePosition(line, column), message);
    }

    private static bool TryParse(string text, out int number) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out number);

    private static string Escape(string text) =>
        text.Replace("%", "%25").Replace("\t", "%09").Replace("\n", "%0A").Replace("\r", "%0D");
}

using System.Globalization;
using System.Text;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Hosting;

namespace ParserBuild.Tasks;

/// <summary>
/// The record of a grammar's last successful generation: a line each for its key, its class, the project's types, and every warning.
/// The key covers the outputs' times as well as the inputs, so a stamp vouches only for the very files it was written with.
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
            writer.WriteLine(FormattableString.Invariant(
                $"{warning.Code}\t{Escape(warning.File)}\t{warning.Start.Line}\t{warning.Start.Column}\t{Escape(warning.Text)}"));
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
            string[] fields = line.Split('\t');
            if (fields.Length != 5 || !TryParse(fields[2], out int row) || !TryParse(fields[3], out int column)) return null;
            warnings.Add(new BuildMessage(
                Severity.Warning, fields[0], Uri.UnescapeDataString(fields[1]), new LinePosition(row, column), Uri.UnescapeDataString(fields[4])));
        }

        return new JobResult(lines[1], lines[2], warnings);

        static bool TryParse(string text, out int number) => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out number);
    }

    /// <summary>64-bit FNV-1a. It only has to notice an edit, and it spares a cold build the cryptography library.</summary>
    public static ulong Hash(byte[] bytes)
    {
        ulong hash = 14695981039346656037;
        foreach (byte value in bytes) hash = unchecked((hash ^ value) * 1099511628211);
        return hash;
    }

    public static string HashText(string text) => Hash(Encoding.UTF8.GetBytes(text)).ToString("x16", CultureInfo.InvariantCulture);

    private static string Escape(string text) => text.Replace("%", "%25").Replace("\t", "%09").Replace("\n", "%0A").Replace("\r", "%0D");
}

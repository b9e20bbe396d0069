using System.Runtime.InteropServices;

namespace ParserBuild.Hosting;

/// <summary>Compares and normalises paths, allowing for the differences between Windows, macOS and Linux.</summary>
internal static class FilePaths
{
    private const string DevicePrefix = @"\\.\";
    private const string LongPathPrefix = @"\\?\";
    private const string LongSharePrefix = @"\\?\UNC\";

    public static bool IsWindows => Path.DirectorySeparatorChar == '\\';

    /// <summary>The full path, without the prefix by which Windows marks a long one.</summary>
    public static string Full(string path)
    {
        string full = Path.GetFullPath(path);
        if (full.StartsWith(LongSharePrefix, StringComparison.OrdinalIgnoreCase))
        {
            return $@"\\{full.Substring(LongSharePrefix.Length)}";
        }

        return full.StartsWith(LongPathPrefix, StringComparison.Ordinal) ? full.Substring(LongPathPrefix.Length) : full;
    }

    /// <summary>Whether two paths may name one file. Windows ignores case, and so does macOS by default.</summary>
    public static bool MayBeSame(string first, string second)
    {
        bool ignoresCase = IsWindows || RuntimeInformation.IsOSPlatform(OSPlatform.OSX);
        StringComparison comparison = ignoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        return Full(first).Equals(Full(second), comparison);
    }

    /// <summary>Whether the path names a device of Windows, such as <c>NUL</c> or a pipe.</summary>
    public static bool IsWindowsDevice(string path) =>
        Path.GetFullPath(path).StartsWith(DevicePrefix, StringComparison.Ordinal);
}

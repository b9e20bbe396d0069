using System.Globalization;

namespace ParserBuild.Tasks;

internal static class MSBuildText
{
    /// <summary>MSBuild unescapes the names and the metadata of the items that a task gives it.</summary>
    public static string Escape(string path) =>
        string.Concat(path.Select(c => "%*?@$();'".IndexOf(c) < 0 ? c.ToString() : "%" + ((int)c).ToString("x2", CultureInfo.InvariantCulture)));
}

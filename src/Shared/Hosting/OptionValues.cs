using System.Globalization;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Hosting;

/// <summary>
/// Reads the value of an option, the same way from item metadata and from the command line. A wrong value gives null.
/// </summary>
internal static class OptionValues
{
    public static IReadOnlyList<string> Visibilities { get; } = ["public", "internal"];

    /// <param name="reject">Gets the remedy for a wrong value.</param>
    public static string? Choice(string text, IReadOnlyList<string> choices, Action<string> reject)
    {
        string? choice = choices.FirstOrDefault(known => known.Equals(text, StringComparison.OrdinalIgnoreCase));
        if (choice is null) reject($"Use one of: {string.Join(", ", choices)}.");
        return choice;
    }

    /// <param name="reject">Gets the remedy for a wrong value.</param>
    public static int? Count(string text, Action<string> reject)
    {
        if (int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int count)) return count;
        reject("Use a whole number, 0 or more.");
        return null;
    }

    public static Visibility? VisibilityOf(string? choice) =>
        Enum.TryParse(choice, ignoreCase: true, out Visibility visibility) ? visibility : null;
}

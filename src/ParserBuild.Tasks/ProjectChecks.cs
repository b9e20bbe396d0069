using System.Globalization;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Hosting;

namespace ParserBuild.Tasks;

/// <summary>The errors that lie in the project file and not in a grammar.</summary>
internal static class ProjectChecks
{
    private const int MinLanguageVersion = 9;

    /// <summary>Gives an error if the project cannot compile a generated parser, and otherwise null.</summary>
    public static Diagnostic? CheckLanguage(string language, string version, string grammarPath)
    {
        if (language is not ("C#" or ""))
        {
            return HostException.About(
                Codes.NotACSharpProject,
                grammarPath,
                $"Generated parsers are C#, and this project is {language}.",
                "Move the grammar to a C# project and reference that.");
        }

        if (!IsTooOld(version)) return null;
        return HostException.About(
            Codes.LanguageVersionTooLow,
            grammarPath,
            $"Generated parsers need C# {MinLanguageVersion} or later, and this project uses C# {version}.",
            $"Add <LangVersion>{MinLanguageVersion}</LangVersion>, or a later one, to a PropertyGroup of the project; "
            + "it works with every target framework.");
    }

    /// <summary>Checks two items with the same output files. Gives null if the second merely repeats the first.</summary>
    public static Diagnostic? CheckSameOutputs(GrammarJob first, GrammarJob second)
    {
        if (first.GrammarPath != second.GrammarPath)
        {
            return HostException.About(
                Codes.OutputClash,
                second.GrammarPath,
                $"This grammar and '{first.Name}' would both give '{Path.GetFileName(second.Outputs.Code)}'.",
                "Rename or move one of them.");
        }

        if (first.Options == second.Options && second.Metadata.Errors.Count == 0) return null;
        return HostException.About(
            Codes.OutputClash,
            second.GrammarPath,
            "The project includes this grammar twice, with different metadata.",
            $"Write <Grammar Update=\"{second.Name}\" ... /> to set metadata on a grammar that is already included.");
    }

    /// <summary>Without this error, the compiler would merge the two partial classes and complain of every member.</summary>
    public static Diagnostic SameClass(GrammarJob first, GrammarJob second, string className) => HostException.About(
        Codes.OutputClash,
        second.GrammarPath,
        $"This grammar and '{first.Name}' would both give the class {className}.",
        "Give one of them another ClassName or Namespace.");

    private static bool IsTooOld(string version)
    {
        if (version.StartsWith("ISO-", StringComparison.OrdinalIgnoreCase)) return true;
        bool isNumber = decimal.TryParse(version, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number);
        return isNumber && number < MinLanguageVersion;
    }
}

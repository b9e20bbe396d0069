using System.Text.RegularExpressions;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Explanations;

/// <summary>Reads what a token means from its name.</summary>
internal static class TokenWords
{
    // T_ in T_PLUS (but not IF_ in IF_SYM), tk in tkPlus, and _SYM in PLUS_SYM.
    private const string Affix = "^([A-Za-z]{1,3}_(?!(SYM|OP)$)|[a-z]{1,3}(?=[A-Z]))|_(SYM|OP|TOKEN)$";

    /// <summary>A token's name in capitals and without a customary affix; for a literal, its spelling.</summary>
    public static string Of(Symbol terminal)
    {
        string? word = terminal.Identifier is { } name ? Regex.Replace(name, Affix, "") : terminal.Spelling;
        return word?.ToUpperInvariant() ?? "";
    }

    public static bool IsElse(Symbol terminal) => Of(terminal).Contains("ELSE");
}

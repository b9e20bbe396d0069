using System.Globalization;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.CSharp.Tokens;

/// <summary>The member of the token enum for each terminal.</summary>
internal static class TokenMembers
{
    private const string Marks = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~ \t\n\r";

    // In the order of Marks.
    private static readonly string[] MarkNames =
        ("Bang Quote Hash Dollar Percent Ampersand Apostrophe OpenParen CloseParen Star Plus Comma Minus Dot Slash Colon Semicolon Less Equal "
            + "Greater Question At OpenBracket Backslash CloseBracket Caret Underscore Backquote OpenBrace Bar CloseBrace Tilde Space Tab "
            + "Newline Return").Split(' ');

    /// <summary>By terminal, not yet escaped. A name that is already C# keeps its spelling, whatever else wants it.</summary>
    public static string[] Name(Grammar grammar)
    {
        var names = new string[grammar.TerminalCount];
        HashSet<string> taken = ["value__"];
        string prefix = grammar.CodeSettings.TokenPrefix;
        foreach (Symbol terminal in grammar.Terminals.OrderBy(terminal => terminal.Identifier is { } name && CSharpText.IsIdentifier(name) ? 0 : 1))
        {
            string wanted = terminal.Identifier ?? terminal.Index switch
            {
                0 => taken.Contains(prefix + "EOF") ? "YYEOF" : "EOF",
                1 => "error",
                2 => "YYUNDEF",
                _ => Describe(terminal.Spelling ?? terminal.Name),
            };
            names[terminal.Index] = CSharpText.Claim(CSharpText.ToIdentifier(prefix + wanted), taken);
        }

        return names;
    }

    private static string Describe(string spelling)
    {
        if (spelling.Any(char.IsLetter) && CSharpText.ToPascalCase(spelling) is { Length: > 0 } words) return words;
        return string.Concat(spelling.Select(c =>
            Marks.IndexOf(c) is >= 0 and int mark ? MarkNames[mark]
            : c is >= '0' and <= '9' ? $"Digit{c}"
            : "U" + ((int)c).ToString("X4", CultureInfo.InvariantCulture)));
    }
}

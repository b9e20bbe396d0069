using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.CSharp.Tokens;

/// <summary>The member of the token enum for each terminal.</summary>
internal static class TokenMembers
{
    private const string Marks = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~ \t\n\r";

    // In the order of Marks.
    private static readonly string[] MarkNames =
        ("Bang Quote Hash Dollar Percent Ampersand Apostrophe OpenParen CloseParen Star Plus Comma Minus Dot Slash "
            + "Colon Semicolon Less Equal Greater Question At OpenBracket Backslash CloseBracket Caret Underscore "
            + "Backquote OpenBrace Bar CloseBrace Tilde Space Tab Newline Return").Split(' ');

    /// <summary>
    /// The name of each terminal, not yet escaped. Names that are valid C# choose first, and so are kept.
    /// </summary>
    public static string[] Name(Grammar grammar)
    {
        var names = new string[grammar.TerminalCount];
        HashSet<string> taken = ["value__"];
        string prefix = grammar.CodeSettings.TokenPrefix;
        foreach (Symbol terminal in grammar.Terminals.OrderBy(terminal => HasCSharpName(terminal) ? 0 : 1))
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

    private static bool HasCSharpName(Symbol terminal) =>
        terminal.Identifier is { } name && CSharpText.IsIdentifier(name);

    /// <summary>Names a literal: <c>ElseIf</c> for "else if", and <c>LessEqual</c> for "&lt;=".</summary>
    private static string Describe(string spelling)
    {
        if (spelling.Any(char.IsLetter) && CSharpText.ToPascalCase(spelling) is { Length: > 0 } words) return words;
        return string.Concat(spelling.Select(NameOf));
    }

    private static string NameOf(char c)
    {
        int mark = Marks.IndexOf(c);
        if (mark >= 0) return MarkNames[mark];
        return c is >= '0' and <= '9' ? $"Digit{c}" : "U" + CSharpText.Hex(c);
    }
}

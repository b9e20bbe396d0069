using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Tables;

/// <summary>What a parser's error messages call the terminals: <c>number</c>, <c>'('</c>, <c>end of input</c>.</summary>
internal static class TerminalNames
{
    public static string[] Of(Grammar grammar) => [.. grammar.Terminals.Select(terminal => Of(grammar, terminal))];

    private static string Of(Grammar grammar, Symbol terminal)
    {
        if (terminal.IsCharacter) return terminal.Name[0] == '\'' ? terminal.Name : terminal.Name.Trim('"');
        if (terminal.Spelling is { Length: > 0 } alias)
        {
            // An alias such as "number" describes its token; one such as "<=" spells it.
            bool describes = terminal.Identifier is not null && (char.IsLetter(alias[0]) || (alias.Length > 2 && alias[0] == '\''));
            return describes ? alias : $"'{terminal.Name.Substring(1, terminal.Name.Length - 2)}'";
        }

        return terminal == grammar.End ? "end of input" : terminal == grammar.Undefined ? "invalid token" : terminal.Name;
    }
}

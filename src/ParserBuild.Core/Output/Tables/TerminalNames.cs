using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Tables;

/// <summary>What a parser's error messages call the terminals: <c>number</c>, <c>'('</c>, <c>end of input</c>.</summary>
internal static class TerminalNames
{
    public static string[] Of(Grammar grammar)
    {
        IEnumerable<TokenRule> rules = grammar.Lexicon?.Rules ?? [];
        HashSet<Symbol?> literals = [.. rules.Where(rule => rule.IsLiteral).Select(rule => rule.Effect.Token)];
        return [.. grammar.Terminals.Select(terminal => Of(grammar, terminal, literals.Contains(terminal)))];
    }

    private static string Of(Grammar grammar, Symbol terminal, bool isLiteral)
    {
        if (!grammar.IsScannerless && terminal.Description is { } description) return description;
        if (grammar.IsScannerless && terminal.Spelling is "\n" or "\r") return "end of line";
        if (grammar.IsScannerless && terminal.Spelling is [> ' ' and <= '~']) return $"'{terminal.Spelling}'";
        if (terminal.IsCharacter) return terminal.Name[0] == '\'' ? terminal.Name : terminal.Name.Trim('"');
        if (terminal.Spelling is { Length: > 0 } alias)
        {
            // An alias such as "number" describes its token; one such as "<=" spells it.
            bool readsAsName = char.IsLetter(alias[0]) || (alias.Length > 2 && alias[0] == '\'');
            if (readsAsName && !isLiteral && terminal.Identifier is not null) return alias;

            string unquoted = terminal.Name.Substring(1, terminal.Name.Length - 2).Replace("\\\"", "\"");
            return $"'{unquoted}'";
        }

        if (terminal == grammar.End) return "end of input";
        return terminal == grammar.Undefined ? "invalid token" : terminal.Name;
    }
}

using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Tables.Nslr.Roles;

/// <summary>Finds the nonterminals that stand for white space and comments.</summary>
/// <remarks>
/// A nonterminal is blank if a single space is one of its texts and no single visible character is. Layout is blank,
/// but so is a list of statements that may be empty and may begin with white space. What tells them apart is that the
/// list uses a phrase with white space inside it, and layout does not.
/// </remarks>
internal static class LayoutFinder
{
    /// <summary>By symbol, whether it is layout.</summary>
    public static bool[] Find(SymbolSearch search)
    {
        Grammar grammar = search.Grammar;
        CharacterMap characters = grammar.Characters!;
        HashSet<Symbol> visible = [.. Enumerable.Range('!', '~' - '!' + 1).Select(characters.TerminalOf)];
        bool[] canBeSpace = CanBeJust(search, [characters.TerminalOf(' ')]);
        bool[] canBeVisible = CanBeJust(search, visible);
        bool[] usesBlank = search.FindUsers(IsBlank);
        bool[] usesPhrase = search.FindUsers(IsPhrase);
        return Array.ConvertAll(grammar.Symbols, IsLayout);

        bool IsBlank(Symbol symbol) => !symbol.IsTerminal && canBeSpace[symbol.Index] && !canBeVisible[symbol.Index];

        bool IsPhrase(Symbol symbol) =>
            usesBlank[symbol.Index] && !canBeSpace[symbol.Index] && !SymbolRoles.IsRegex(symbol);

        bool IsLayout(Symbol symbol) => IsBlank(symbol) && !usesPhrase[symbol.Index] && symbol != grammar.Start;
    }

    /// <summary>By symbol, whether it has a text that is just one of the terminals.</summary>
    private static bool[] CanBeJust(SymbolSearch search, HashSet<Symbol> terminals)
    {
        return search.Find(
            isSeed: terminals.Contains,
            joins: (symbol, found) => search.RulesOf(symbol).Any(rule => DerivesJustOne(rule, found)));

        bool DerivesJustOne(Rule rule, bool[] found)
        {
            Symbol[] neverEmpty = Array.FindAll(rule.Right, part => !search.IsNullable(part));
            if (neverEmpty.Length == 0) return Array.Exists(rule.Right, part => found[part.Index]);
            return neverEmpty.Length == 1 && found[neverEmpty[0].Index];
        }
    }
}

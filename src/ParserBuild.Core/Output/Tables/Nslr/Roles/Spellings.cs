using ParserBuild.Core.Frontend.Regexes;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Patterns;

namespace ParserBuild.Core.Output.Tables.Nslr.Roles;

/// <summary>Lists the texts of each symbol that has only a few, such as a keyword. Layout is left out of them.</summary>
internal sealed class Spellings
{
    private const int MaxSpellings = 8;
    private const int MaxSpellingLength = 40;
    private const int FirstBeyondAscii = 0x80;

    private readonly SymbolSearch _search;
    private readonly bool[] _isLayout;
    private readonly bool[] _isBounded;
    private readonly string[]?[] _bySymbol;

    public Spellings(SymbolSearch search, bool[] isLayout)
    {
        _search = search;
        _isLayout = isLayout;
        _bySymbol = new string[]?[search.Grammar.Symbols.Length];
        SpellTerminals(search.Grammar.Characters!);
        _isBounded = search.Find(symbol => symbol.IsTerminal || isLayout[symbol.Index], SpellIfBounded);
    }

    /// <summary>The texts of a symbol, or null if they are too many or too long.</summary>
    public string[]? Of(Symbol symbol) => _bySymbol[symbol.Index];

    /// <summary>Whether the symbol uses no recursion, apart from that in layout.</summary>
    public bool IsBounded(Symbol symbol) => _isBounded[symbol.Index];

    /// <summary>The distinct texts, or null if they are too many or too long. A word counts once, in lower case.</summary>
    private static string[]? IfFew(IEnumerable<string> texts)
    {
        string[] distinct = [.. texts.GroupBy(text => text, StringComparer.OrdinalIgnoreCase).Select(LowestCase)];
        bool areShort = Array.TrueForAll(distinct, text => text.Length <= MaxSpellingLength);
        return distinct.Length <= MaxSpellings && areShort ? distinct : null;
    }

    private static string LowestCase(IEnumerable<string> cases) =>
        cases.OrderBy(text => text, StringComparer.Ordinal).Last();

    private static IEnumerable<int> MembersOf(Alphabet alphabet, int range)
    {
        int end = range + 1 < alphabet.Starts.Length ? alphabet.Starts[range + 1] : CodePointSet.Limit;
        return Enumerable.Range(alphabet.Starts[range], end - alphabet.Starts[range]);
    }

    /// <summary>Whether the code points are the cases of one ASCII letter, such as k, K and the Kelvin sign.</summary>
    private static bool IsOneLetter(int[] members) =>
        members[0] < FirstBeyondAscii
        && char.IsLetter((char)members[0])
        && members.All(UnicodeData.InAnyCase(members[0]).Contains);

    private void SpellTerminals(CharacterMap characters)
    {
        // Each spelling may come in two cases. One more member is enough to show that there are too many.
        const int MaxMembers = (2 * MaxSpellings) + 1;

        (Alphabet alphabet, IReadOnlyList<Symbol> terminals) = characters;
        IEnumerable<int> allRanges = Enumerable.Range(0, alphabet.Starts.Length);
        foreach (IGrouping<int, int> ranges in allRanges.GroupBy(range => alphabet.Classes[range]))
        {
            // Class 0 holds the characters that no rule matches.
            if (ranges.Key == 0) continue;
            int[] members = [.. ranges.SelectMany(range => MembersOf(alphabet, range)).Take(MaxMembers)];
            if (IsOneLetter(members)) members = Array.FindAll(members, member => member < FirstBeyondAscii);
            _bySymbol[terminals[ranges.Key].Index] = IfFew(members.Select(char.ConvertFromUtf32));
        }
    }

    /// <summary>A nonterminal is bounded once all its parts are, and by then they have their spellings.</summary>
    private bool SpellIfBounded(Symbol symbol, bool[] isBounded)
    {
        if (!_search.PartsOf(symbol).All(part => isBounded[part.Index])) return false;
        _bySymbol[symbol.Index] = Spell(symbol);
        return true;
    }

    private string[]? Spell(Symbol nonterminal)
    {
        List<string> all = [];
        foreach (Rule rule in _search.RulesOf(nonterminal))
        {
            if (Spell(rule) is not { } texts) return null;
            all.AddRange(texts);
        }

        return IfFew(all);
    }

    private string[]? Spell(Rule rule)
    {
        string[]? texts = [""];
        foreach (Symbol part in rule.Right.Where(part => !_isLayout[part.Index]))
        {
            if (Of(part) is not { } endings) return null;
            texts = IfFew(texts.SelectMany(text => endings.Select(ending => text + ending)));
            if (texts is null) return null;
        }

        return texts;
    }
}

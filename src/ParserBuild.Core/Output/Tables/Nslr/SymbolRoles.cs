using System.Text.RegularExpressions;
using ParserBuild.Core.Frontend.Regexes;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Patterns;
using ParserBuild.Format;

namespace ParserBuild.Core.Output.Tables.Nslr;

/// <summary>Finds what a reader takes for the tokens and the white space of a scannerless grammar. Only messages depend on it.</summary>
internal sealed class SymbolRoles
{
    // A token with more spellings than this goes by its name.
    private const int MaxSpellings = 8;
    private const int LongestSpelling = 40;

    // A regex, a state of its automaton, or a class.
    private static readonly Regex RegexName = new(@"^(/.*/|\[.*\])(\.\d+)?(@\d+)?$");

    private readonly Grammar _grammar;
    private readonly CancellationToken _cancel;
    private readonly string[]?[] _spellings;
    private readonly bool[] _isNullable;
    private readonly bool[] _isLayout;
    private readonly bool[] _isBounded;
    private readonly bool[] _isLexical;

    public SymbolRoles(Grammar grammar, CancellationToken cancel)
    {
        (_grammar, _cancel) = (grammar, cancel);
        _isNullable = Find(_ => false, (symbol, found) => RulesOf(symbol).Any(rule => Array.TrueForAll(rule.Right, part => found[part.Index])));
        _isLayout = FindLayout();
        _spellings = SpellTerminals(grammar);
        _isBounded = Find(symbol => symbol.IsTerminal || _isLayout[symbol.Index], (symbol, found) => PartsOf(symbol).All(part => found[part.Index]) && Spell(symbol));
        _isLexical = Find(symbol => symbol.IsTerminal || IsRegex(symbol), (symbol, found) => !_isLayout[symbol.Index] && RulesOf(symbol).All(rule => IsLexical(rule, rule.Right, found)));
    }

    public (SymbolRole Role, string[] Names) Of(Symbol nonterminal)
    {
        if (_isLayout[nonterminal.Index]) return (SymbolRole.Layout, []);
        bool isToken = !_isNullable[nonterminal.Index] && (IsRegex(nonterminal) || RulesOf(nonterminal).All(rule => IsLexical(rule, WithoutLayout(rule.Right), _isLexical)));
        if (IsDescribed(nonterminal)) return (isToken ? SymbolRole.Token : SymbolRole.NamedPhrase, [nonterminal.Description!]);
        if (!isToken || nonterminal == _grammar.Accept) return (SymbolRole.Phrase, []);
        if (_spellings[nonterminal.Index] is { } spellings) return (SymbolRole.Token, Array.ConvertAll(spellings, Quote));
        if (IsRegex(nonterminal)) return (SymbolRole.Token, [RegexName.Match(nonterminal.Name).Groups[1].Value]);

        // An instance of a %rule, such as token(name), is better known by its argument.
        return NodeKinds.IsHidden(nonterminal) || nonterminal == _grammar.Start || nonterminal.Name.Contains("(") ? (SymbolRole.Phrase, []) : (SymbolRole.Token, [InWords(nonterminal.Name)]);
    }

    private static bool IsDescribed(Symbol symbol) => symbol is { Description: not null, IsGenerated: false };

    private static bool IsRegex(Symbol symbol) => symbol.IsGenerated && RegexName.IsMatch(symbol.Name);

    private static string InWords(string name) => Regex.Replace(name, @"(?<=\p{Ll})(?=\p{Lu})|[_-]+", " ").Trim().ToLowerInvariant() is { Length: > 0 } words ? words : name;

    private static string Quote(string spelling) => spelling is "\n" or "\r" or "\r\n" ? "end of line" : $"'{CodePointText.Escape(spelling)}'";

    /// <summary>Null if there are too many. The cases of a word count once, in lower case.</summary>
    private static string[]? Few(IEnumerable<string> spellings)
    {
        string[] distinct = [.. spellings.GroupBy(text => text, StringComparer.OrdinalIgnoreCase).Select(cases => cases.OrderBy(text => text, StringComparer.Ordinal).Last())];
        return distinct.Length <= MaxSpellings && Array.TrueForAll(distinct, text => text.Length <= LongestSpelling) ? distinct : null;
    }

    private static string[]?[] SpellTerminals(Grammar grammar)
    {
        var spellings = new string[]?[grammar.Symbols.Length];
        (Alphabet alphabet, IReadOnlyList<Symbol> terminals) = grammar.Characters!;
        foreach (IGrouping<int, int> ranges in Enumerable.Range(0, alphabet.Starts.Length).GroupBy(range => alphabet.Classes[range]).Where(ranges => ranges.Key != 0))
        {
            int[] members = [.. ranges.SelectMany(range => Enumerable.Range(alphabet.Starts[range], EndOf(range) - alphabet.Starts[range])).Take((2 * MaxSpellings) + 1)];
            bool isOneLetter = members[0] < 0x80 && char.IsLetter((char)members[0]) && members.All(UnicodeData.InAnyCase(members[0]).Contains);
            spellings[terminals[ranges.Key].Index] = Few(members.Where(member => !isOneLetter || member < 0x80).Select(char.ConvertFromUtf32));
        }

        return spellings;

        int EndOf(int range) => range + 1 < alphabet.Starts.Length ? alphabet.Starts[range + 1] : CodePointSet.Limit;
    }

    private IEnumerable<Rule> RulesOf(Symbol symbol) => _grammar.RulesOf(symbol).Where(rule => !rule.IsExclusion);

    private IEnumerable<Symbol> PartsOf(Symbol symbol) => RulesOf(symbol).SelectMany(rule => rule.Right);

    private Symbol[] WithoutLayout(Symbol[] symbols) =>
        [.. Enumerable.Reverse(symbols).SkipWhile(symbol => _isLayout[symbol.Index]).Reverse().SkipWhile(symbol => _isLayout[symbol.Index])];

    /// <summary>It is made of lexical symbols that have no name of their own, and repeats, if at all, only what is bounded.</summary>
    private bool IsLexical(Rule rule, Symbol[] right, bool[] isLexical)
    {
        bool repeats = right.Length > 0 && (right[0] == rule.Left || right[right.Length - 1] == rule.Left);
        IEnumerable<Symbol> parts = !repeats ? right : right[0] == rule.Left ? right.Skip(1) : right.Take(right.Length - 1);
        return (!repeats || right.Length == rule.Right.Length) && parts.All(part => isLexical[part.Index] && !IsDescribed(part) && (!repeats || _isBounded[part.Index]));
    }

    /// <summary>Layout can be a blank and no other visible character, and holds nothing that has layout within it.</summary>
    private bool[] FindLayout()
    {
        CharacterMap characters = _grammar.Characters!;
        HashSet<Symbol> visible = [.. Enumerable.Range('!', '~' - '!' + 1).Select(characters.TerminalOf)];
        bool[] canBeBlank = CanBeOneOf(terminal => terminal == characters.TerminalOf(' ')), canBeVisible = CanBeOneOf(visible.Contains);
        bool IsBlank(Symbol symbol) => !symbol.IsTerminal && canBeBlank[symbol.Index] && !canBeVisible[symbol.Index];

        bool[] reachesBlank = Find(IsBlank, (symbol, found) => PartsOf(symbol).Any(part => found[part.Index]));
        bool[] isPhrase = Find(symbol => reachesBlank[symbol.Index] && !canBeBlank[symbol.Index] && !IsRegex(symbol), (symbol, found) => PartsOf(symbol).Any(part => found[part.Index]));
        return Array.ConvertAll(_grammar.Symbols, symbol => IsBlank(symbol) && !isPhrase[symbol.Index] && symbol != _grammar.Start);
    }

    private bool[] CanBeOneOf(Func<Symbol, bool> terminals) => Find(
        symbol => symbol.IsTerminal && terminals(symbol),
        (symbol, found) => RulesOf(symbol).Any(rule => rule.Right.Where(part => !_isNullable[part.Index]).ToArray() switch
        {
            [] => Array.Exists(rule.Right, part => found[part.Index]),
            [var only] => found[only.Index],
            _ => false,
        }));

    /// <summary>Notes the spellings of a symbol whose parts have been through here. Always true.</summary>
    private bool Spell(Symbol symbol)
    {
        List<string> all = [];
        foreach (Rule rule in RulesOf(symbol))
        {
            string[]? texts = [""];
            foreach (Symbol part in rule.Right.Where(part => !_isLayout[part.Index]))
            {
                texts = _spellings[part.Index] is { } ends ? Few(texts.SelectMany(text => ends.Select(end => text + end))) : null;
                if (texts is null) return true;
            }

            all.AddRange(texts);
        }

        _spellings[symbol.Index] = Few(all);
        return true;
    }

    /// <summary>The least set that holds the seeds, and each nonterminal that joins given the members so far.</summary>
    private bool[] Find(Func<Symbol, bool> isSeed, Func<Symbol, bool[], bool> joins)
    {
        bool[] found = Array.ConvertAll(_grammar.Symbols, symbol => isSeed(symbol));
        var pending = new Queue<Symbol>(_grammar.Nonterminals.Reverse());
        bool[] isPending = Array.ConvertAll(_grammar.Symbols, _ => true);
        while (pending.Count > 0)
        {
            _cancel.ThrowIfCancellationRequested();
            Symbol symbol = pending.Dequeue();
            isPending[symbol.Index] = false;
            if (found[symbol.Index] || !joins(symbol, found)) continue;
            found[symbol.Index] = true;
            foreach (Symbol user in _grammar.UsesOf(symbol).Select(rule => rule.Left).Where(user => !isPending[user.Index]))
            {
                isPending[user.Index] = true;
                pending.Enqueue(user);
            }
        }

        return found;
    }
}

using System.Text.RegularExpressions;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Patterns;
using ParserBuild.Format;

namespace ParserBuild.Core.Output.Tables.Nslr.Roles;

/// <summary>A nonterminal's role in syntax errors, and the names that they call it by.</summary>
internal sealed record NamedRole(SymbolRole Role, string[] Names);

/// <summary>
/// Guesses which nonterminals of a scannerless grammar a reader would call tokens, so that a syntax error can expect
/// a number and not ten digits. Only messages depend on the guess.
/// </summary>
/// <remarks>
/// A nonterminal is lexical if it is built like a simple regex: from characters and other lexical symbols, repeating
/// only parts of bounded length. A token is lexical, apart from layout at its ends, and is never empty. For example:
/// <code>
/// input: white sum                         a phrase, because sum is not lexical
/// sum: WholeNumber | sum plus WholeNumber  a phrase, because it repeats parts that are not lexical
/// plus: '+' white                          a token with one spelling, called '+'
/// WholeNumber: digits white                a token with many spellings, called "whole number"
/// digits: /[0-9]/ | digits /[0-9]/         a token too, but a message names only the outermost
/// white: %empty | white ' '                layout
/// </code>
/// </remarks>
internal sealed class SymbolRoles
{
    // Matches the generated name of a regex or a class, and the suffixes for a state (.1) and for a second use (@2).
    private static readonly Regex RegexName = new(@"^(/.*/|\[.*\])(\.\d+)?(@\d+)?$");

    private static readonly NamedRole Phrase = new(SymbolRole.Phrase, []);

    private readonly Grammar _grammar;
    private readonly SymbolSearch _search;
    private readonly bool[] _isLayout;
    private readonly Spellings _spellings;
    private readonly bool[] _isLexical;

    public SymbolRoles(Grammar grammar, CancellationToken cancel)
    {
        _grammar = grammar;
        _search = new SymbolSearch(grammar, cancel);
        _isLayout = LayoutFinder.Find(_search);
        _spellings = new Spellings(_search, _isLayout);
        _isLexical = _search.Find(symbol => symbol.IsTerminal || IsRegex(symbol), HasLexicalRules);
    }

    public static bool IsRegex(Symbol symbol) => symbol.IsGenerated && RegexName.IsMatch(symbol.Name);

    public NamedRole Of(Symbol nonterminal)
    {
        if (IsLayout(nonterminal)) return new NamedRole(SymbolRole.Layout, []);
        bool isToken = IsToken(nonterminal);
        if (IsDescribed(nonterminal))
        {
            return new NamedRole(isToken ? SymbolRole.Token : SymbolRole.NamedPhrase, [nonterminal.Description!]);
        }

        if (!isToken || nonterminal == _grammar.Accept) return Phrase;
        return NamesOf(nonterminal) is { } names ? new NamedRole(SymbolRole.Token, names) : Phrase;
    }

    private static bool IsDescribed(Symbol symbol) => symbol is { Description: not null, IsGenerated: false };

    /// <summary>Turns <c>WholeNumber</c> and <c>whole_number</c> into "whole number".</summary>
    private static string InWords(string name)
    {
        string words = Regex.Replace(name, @"(?<=\p{Ll})(?=\p{Lu})|[_-]+", " ").Trim().ToLowerInvariant();
        return words.Length > 0 ? words : name;
    }

    private static string Quote(string spelling) =>
        spelling is "\n" or "\r" or "\r\n" ? "end of line" : $"'{CodePointText.Escape(spelling)}'";

    /// <summary>What to call a token. Returns null if its parts have better names than it has.</summary>
    private string[]? NamesOf(Symbol token)
    {
        if (_spellings.Of(token) is { } spellings) return Array.ConvertAll(spellings, Quote);
        if (IsRegex(token)) return [RegexName.Match(token.Name).Groups[1].Value];

        // An instance of a %rule, such as token(name), is better known by its argument.
        bool isInstance = token.Name.Contains("(");
        if (isInstance || NodeKinds.IsHidden(token) || token == _grammar.Start) return null;
        return [InWords(token.Name)];
    }

    private bool IsLayout(Symbol symbol) => _isLayout[symbol.Index];

    private bool IsToken(Symbol nonterminal)
    {
        if (_search.IsNullable(nonterminal)) return false;
        return IsRegex(nonterminal)
            || _search.RulesOf(nonterminal).All(rule => IsLexical(rule, TrimLayout(rule.Right), _isLexical));
    }

    private Symbol[] TrimLayout(Symbol[] symbols)
    {
        int end = Array.FindLastIndex(symbols, symbol => !IsLayout(symbol)) + 1;
        return [.. symbols.Take(end).SkipWhile(IsLayout)];
    }

    private bool HasLexicalRules(Symbol nonterminal, bool[] isLexical) =>
        !IsLayout(nonterminal) && _search.RulesOf(nonterminal).All(rule => IsLexical(rule, rule.Right, isLexical));

    /// <param name="right">The right side of the rule, perhaps without the layout at its ends.</param>
    /// <param name="isLexical">The symbols that are known to be lexical.</param>
    private bool IsLexical(Rule rule, Symbol[] right, bool[] isLexical)
    {
        bool isLeftRecursive = right.FirstOrDefault() == rule.Left;
        bool isRightRecursive = right.LastOrDefault() == rule.Left;
        if (!isLeftRecursive && !isRightRecursive) return right.All(IsPlainPart);

        // A rule that repeats layout makes a list of tokens.
        if (right.Length != rule.Right.Length) return false;
        IEnumerable<Symbol> repeated = isLeftRecursive ? right.Skip(1) : right.Take(right.Length - 1);
        return repeated.All(part => IsPlainPart(part) && _spellings.IsBounded(part));

        // A part with a %describe wants to be named, so it is not hidden inside a larger token.
        bool IsPlainPart(Symbol part) => isLexical[part.Index] && !IsDescribed(part);
    }
}

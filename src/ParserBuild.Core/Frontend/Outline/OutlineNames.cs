using ParserBuild.Core.Frontend.Expansion;
using ParserBuild.Core.Frontend.Syntax;

namespace ParserBuild.Core.Frontend.Outline;

/// <summary>
/// The symbols of an outline by their names. Patterns, modes and the library each have names of their own.
/// </summary>
internal sealed class OutlineNames
{
    private readonly Dictionary<string, OutlineSymbol> _symbols = [];
    private readonly Dictionary<(OutlineKind Kind, string Name), OutlineSymbol> _others = [];
    private readonly List<OutlineSymbol> _all = [];

    public OutlineSymbol? Find(string key) => _symbols.TryGetValue(key, out OutlineSymbol? symbol) ? symbol : null;

    /// <summary>The symbol that a name or a literal stands for. It is made if it is new.</summary>
    /// <param name="kind">What this mention shows it to be. The first mention that shows anything decides.</param>
    public OutlineSymbol Symbol(Token word, OutlineKind kind = OutlineKind.Undefined)
    {
        if (Find(word.SymbolKey) is not { } symbol)
        {
            // EOF is the end of input only in a grammar that does not define it.
            bool isBuiltIn = word.Text is "error" or "YYerror" or "YYEOF" or "YYUNDEF"
                || (word.Text == "EOF" && kind == OutlineKind.Undefined);
            symbol = Add(word.Text, isBuiltIn || word.IsLiteral ? OutlineKind.Token : kind, isBuiltIn);
            _symbols.Add(word.SymbolKey, symbol);
        }

        if (symbol.Kind == OutlineKind.Undefined) symbol.Kind = kind;
        return symbol;
    }

    /// <summary>Lets a string stand for a token, unless either already has a partner.</summary>
    public void AddAlias(OutlineSymbol token, Token alias)
    {
        if (token.Alias is not null || _symbols.ContainsKey(alias.SymbolKey)) return;
        token.Alias = alias.Text;
        _symbols.Add(alias.SymbolKey, token);
    }

    /// <summary>
    /// The library's rule of this name; null if there is none, or the grammar defines the name itself.
    /// </summary>
    public OutlineSymbol? LibraryRuleNamed(string name)
    {
        if (Find(name) is { Kind: not OutlineKind.Undefined } || LibraryRule.Find(name) is null) return null;
        return Other(OutlineKind.ParameterizedRule, name, isBuiltIn: true);
    }

    public OutlineSymbol Pattern(string name) => Other(OutlineKind.Pattern, name, isBuiltIn: false);

    public OutlineSymbol Mode(string name) => Other(OutlineKind.Mode, name, isBuiltIn: name == "INITIAL");

    /// <summary>A new parameter. Only the <c>%rule</c> that declares it can find it.</summary>
    public OutlineSymbol AddParameter(string name) => Add(name, OutlineKind.Parameter, isBuiltIn: false);

    /// <summary>
    /// Puts the mentions of each symbol in the order of the file, and returns the symbols by their first mentions.
    /// </summary>
    public List<OutlineSymbol> Finish()
    {
        foreach (OutlineSymbol symbol in _all)
        {
            symbol.Definitions.Sort((a, b) => a.Start - b.Start);

            // Regexes that share one %push each mention its mode.
            List<OutlineUse> uses = [.. symbol.Uses.Distinct().OrderBy(use => use.Span.Start)];
            symbol.Uses.Clear();
            symbol.Uses.AddRange(uses);
        }

        return [.. _all.OrderBy(FirstMentionOf)];
    }

    private static int FirstMentionOf(OutlineSymbol symbol) =>
        symbol.Definitions.Take(1).Concat(symbol.Uses.Take(1).Select(use => use.Span)).Min(span => span.Start);

    private OutlineSymbol Other(OutlineKind kind, string name, bool isBuiltIn)
    {
        if (!_others.ContainsKey((kind, name))) _others.Add((kind, name), Add(name, kind, isBuiltIn));
        return _others[(kind, name)];
    }

    private OutlineSymbol Add(string name, OutlineKind kind, bool isBuiltIn)
    {
        var symbol = new OutlineSymbol(name, kind) { IsBuiltIn = isBuiltIn };
        _all.Add(symbol);
        return symbol;
    }
}

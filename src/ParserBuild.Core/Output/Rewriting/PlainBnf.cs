using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.Rewriting.Actions;

namespace ParserBuild.Core.Output.Rewriting;

/// <summary>
/// The plain rules of a file, as a BNF grammar for the rewrites. Any element that is not a plain nonterminal is one
/// terminal here, named by its text, and so comes out as it went in. In <c>s: s (',' N)* { Log(); } N</c>, the list,
/// the mid-rule action and the last <c>N</c> are three terminals.
/// </summary>
internal sealed class PlainBnf
{
    private readonly GrammarText _source;
    private readonly List<Symbol> _symbols = [];
    private readonly List<Rule> _rules = [];
    private readonly Dictionary<Rule, Alternative> _alternatives = [];

    // The tokens of the lowered grammar, by name and by alias.
    private readonly Dictionary<string, Symbol> _tokens = [];

    // The symbols of this grammar: terminals by KeyOf their element, and nonterminals by their lowered symbol.
    private readonly Dictionary<string, Symbol> _terminals = [];
    private readonly Dictionary<Symbol, Symbol> _nonterminals = [];

    public PlainBnf(GrammarText source)
    {
        _source = source;
        Grammar lowered = source.Grammar;
        foreach (Symbol token in lowered.Terminals)
        {
            _tokens[token.DeclaredName] = token;
            _tokens[token.Name] = token;
        }

        Symbol[] plain = [.. lowered.Nonterminals.Where(source.IsPlain)];
        Alternative[] alternatives = [.. plain.SelectMany(source.AlternativesOf)];
        _symbols.Add(lowered.End);
        foreach (Alternative alternative in alternatives) AddTerminals(alternative);
        foreach (Symbol nonterminal in plain.Prepend(lowered.Accept)) AddNonterminal(nonterminal);

        foreach (Symbol root in FindRoots(alternatives))
        {
            Symbol[] right = [_nonterminals[root], lowered.End];
            _rules.Add(new Rule { Index = _rules.Count, Left = _nonterminals[lowered.Accept], Right = right });
        }

        foreach (Symbol left in plain)
        {
            foreach (Alternative alternative in source.AlternativesOf(left)) AddRule(left, alternative);
        }

        Grammar = new Grammar(source.File, [.. _symbols], [.. _rules]);
    }

    public Grammar Grammar { get; }

    /// <summary>The action that a terminal stands for, if it stands for one.</summary>
    public Dictionary<Symbol, ActionSite> MidRuleActions { get; } = [];

    public Alternative AlternativeOf(Rule rule) => _alternatives[rule];

    /// <summary>The elements of an alternative, without its final action.</summary>
    private static IEnumerable<Element> BodyOf(Alternative alternative) =>
        alternative.Elements.Take(alternative.Elements.Count - (GrammarText.FinalAction(alternative) is null ? 0 : 1));

    private void AddTerminals(Alternative alternative)
    {
        Element[] body = [.. BodyOf(alternative)];
        for (int i = 0; i < body.Length; i++)
        {
            Element element = body[i];
            if (_source.PlainOf(element) is not null || _terminals.ContainsKey(KeyOf(element))) continue;
            string text = element.Span.Text;
            var terminal = new Symbol { Index = _symbols.Count, IsTerminal = true, Name = text, Span = element.Span };
            _symbols.Add(terminal);
            _terminals[KeyOf(element)] = terminal;
            if (element is ActionElement) MidRuleActions[terminal] = new ActionSite(alternative, i);
        }
    }

    private void AddNonterminal(Symbol lowered)
    {
        var nonterminal = new Symbol
        {
            Index = _symbols.Count,
            IsTerminal = false,
            Name = lowered.Name,
            Tag = lowered.Tag,
            Span = lowered.Span,
        };
        _symbols.Add(nonterminal);
        _nonterminals[lowered] = nonterminal;
    }

    private void AddRule(Symbol left, Alternative alternative)
    {
        Symbol[] right = [.. BodyOf(alternative).Select(SymbolFor)];
        var rule = new Rule { Index = _rules.Count, Left = _nonterminals[left], Right = right, Span = alternative.Span };
        _rules.Add(rule);
        _alternatives[rule] = alternative;
    }

    /// <summary>
    /// The nonterminals that must survive the rewrites: the start symbol, and those named in text that is not
    /// rewritten, such as a group or a <c>%rule</c>.
    /// </summary>
    private IEnumerable<Symbol> FindRoots(Alternative[] rewritten)
    {
        HashSet<Alternative> isRewritten = [.. rewritten];
        IEnumerable<Alternative> others = _source.AllAlternatives.Where(found => !isRewritten.Contains(found));
        IEnumerable<Element> compound = rewritten.SelectMany(BodyOf).Where(element => element is not SymbolElement);
        IEnumerable<Element> untouched = others.SelectMany(found => found.Elements).Concat(compound);
        IEnumerable<Token> names = untouched.SelectMany(GrammarText.NamesIn);
        return names.Select(_source.PlainNamed).OfType<Symbol>().Prepend(_source.Grammar.Start).Distinct();
    }

    private Symbol SymbolFor(Element element) =>
        _source.PlainOf(element) is { } plain ? _nonterminals[plain] : _terminals[KeyOf(element)];

    /// <summary>Says which elements are one terminal: a token and its alias are, and two actions never are.</summary>
    private string KeyOf(Element element) => element switch
    {
        ActionElement => FormattableString.Invariant($"{{{element.Span.Start}"),
        SymbolElement symbol when _tokens.TryGetValue(symbol.Name.Text, out Symbol? token) => token.Name,
        _ => element.Span.Text,
    };
}

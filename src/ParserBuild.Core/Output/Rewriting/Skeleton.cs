using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Rewriting;

/// <summary>
/// The plain rules as they are written, as a grammar for the rewrites. Whatever is not a plain nonterminal (a token, a piece of
/// EBNF, a mid-rule action) is one terminal here, and so comes out as it went in.
/// </summary>
internal sealed class Skeleton
{
    private readonly Dictionary<Rule, Alternative> _alternatives = [];

    public Skeleton(GrammarText source)
    {
        Grammar lowered = source.Grammar;
        Symbol[] plain = [.. lowered.Nonterminals.Where(source.IsPlain)];
        Alternative[] all = [.. plain.SelectMany(source.AlternativesOf)];
        Dictionary<string, Symbol> tokens = [];
        foreach (Symbol token in lowered.Terminals) tokens[token.Name] = tokens[token.DeclaredName] = token;

        List<Symbol> symbols = [.. lowered.Terminals.Take(1)];
        Dictionary<string, Symbol> leaves = [];
        foreach (Alternative alternative in all)
        {
            foreach ((Element element, int index) in SymbolsOf(alternative).Select((element, index) => (element, index)))
            {
                if (source.PlainOf(element) is not null || leaves.ContainsKey(KeyOf(element))) continue;
                symbols.Add(leaves[KeyOf(element)] = new Symbol { Index = symbols.Count, IsTerminal = true, Name = source.File.TextOf(element.Span), Span = element.Span });
                if (element is ActionElement) MidRuleActions[symbols[symbols.Count - 1]] = (alternative, index);
            }
        }

        Dictionary<Symbol, Symbol> twins = [];
        foreach (Symbol symbol in plain.Prepend(lowered.Accept))
        {
            symbols.Add(twins[symbol] = new Symbol { Index = symbols.Count, IsTerminal = false, Name = symbol.Name, Tag = symbol.Tag, Span = symbol.Span });
        }

        // Text that stays as it is may name a nonterminal, which must then stay too.
        HashSet<Alternative> open = [.. all];
        IEnumerable<Token> named = source.AllAlternatives.Where(found => !open.Contains(found)).SelectMany(found => found.Elements)
            .Concat(all.SelectMany(SymbolsOf).Where(element => element is not SymbolElement)).SelectMany(GrammarText.NamesIn);
        List<Rule> rules = [];
        foreach (Symbol root in named.Select(source.PlainNamed).OfType<Symbol>().Prepend(lowered.Start).Distinct())
        {
            rules.Add(new Rule { Index = rules.Count, Left = twins[lowered.Accept], Right = [twins[root], lowered.End] });
        }

        foreach (Symbol left in plain)
        {
            foreach (Alternative alternative in source.AlternativesOf(left))
            {
                Symbol[] right = [.. SymbolsOf(alternative).Select(element => source.PlainOf(element) is { } used ? twins[used] : leaves[KeyOf(element)])];
                rules.Add(new Rule { Index = rules.Count, Left = twins[left], Right = right, Span = alternative.Span });
                _alternatives[rules[rules.Count - 1]] = alternative;
            }
        }

        Grammar = new Grammar(source.File, [.. symbols], [.. rules]);

        // A token is the same by its name and by its alias, and no two actions are the same.
        string KeyOf(Element element) => element switch
        {
            ActionElement => FormattableString.Invariant($"{{{element.Span.Start}"),
            SymbolElement symbol when tokens.TryGetValue(symbol.Name.Text, out Symbol? token) => token.Name,
            _ => source.File.TextOf(element.Span),
        };
    }

    public Grammar Grammar { get; }

    public Dictionary<Symbol, (Alternative Alternative, int Index)> MidRuleActions { get; } = [];

    public Alternative AlternativeOf(Rule rule) => _alternatives[rule];

    private static IEnumerable<Element> SymbolsOf(Alternative alternative) =>
        alternative.Elements.Take(alternative.Elements.Count - (GrammarText.FinalAction(alternative) is null ? 0 : 1));
}

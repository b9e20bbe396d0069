using ParserBuild.Core.Algorithms.Ll;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Output.Rewriting;

/// <summary>
/// A grammar that derives just the trees that precedence allows, and so needs none. Each nonterminal gets a copy for each pair
/// of bans on its edges, and copies that derive the same trees are merged. For a table of operators what remains is one per level.
/// </summary>
internal static class Levels
{
    private const long MaxMergeSteps = 20_000_000;

    /// <summary>Each production ends in the marker of its rule. Null after an error.</summary>
    /// <param name="unrestricted">The copies from which nothing is banned.</param>
    public static LlGrammar? Build(Grammar source, Bans bans, HashSet<LlNonterminal> unrestricted, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        Dictionary<(Symbol, string), LlNonterminal> copies = [];
        Queue<(LlNonterminal Copy, RuleSet Left, RuleSet Right)> pending = [];
        LlNonterminal accept = CopyOf(source.Accept, new(), new());
        for (long size = 0; pending.Count > 0;)
        {
            cancel.ThrowIfCancellationRequested();
            (LlNonterminal copy, RuleSet left, RuleSet right) = pending.Dequeue();
            foreach (Rule rule in source.RulesOf(copy.Origin).Where(rule => !left.Contains(rule.Index) && !right.Contains(rule.Index)))
            {
                List<LlSymbol> symbols = [];
                foreach (Symbol symbol in rule.Right)
                {
                    if (bans.RightOf(rule, symbols.Count, right) is not { } edge) return null;
                    symbols.Add(symbol.IsTerminal ? LlSymbol.Of(symbol) : LlSymbol.Of(CopyOf(symbol, bans.LeftOf(rule, symbols.Count, left), edge)));
                }

                copy.Add(symbols.Append(LlSymbol.Of(rule)));
                if (!unrestricted.Contains(copy)) size += symbols.Count;
            }

            if (size > LlGrammar.MaxNewSymbols) return TooLarge(copy.Origin);
        }

        LlGrammar grammar = Witnesses.Prune(new LlGrammar(source, accept));
        if (grammar.Productions.Length > 0) return Merge(grammar, unrestricted, cancel) ?? TooLarge(source.Start);
        diagnostics.Report(Codes.PrecedenceStays, source.Start.Span, $"The precedence leaves {source.Start.Name} without a sentence.", "Correct the declarations.");
        return null;

        LlGrammar? TooLarge(Symbol nonterminal)
        {
            diagnostics.TooLarge("Turning precedence into levels in", [nonterminal]);
            return null;
        }

        LlNonterminal CopyOf(Symbol symbol, RuleSet left, RuleSet right)
        {
            string text = string.Join(" ", left.Concat(right.Select(rule => ~rule)));
            if (copies.TryGetValue((symbol, text), out LlNonterminal? copy)) return copy;
            copies[(symbol, text)] = copy = new LlNonterminal(symbol.Name, symbol) { IsWhole = true };
            if (text.Length == 0) unrestricted.Add(copy);
            pending.Enqueue((copy, left, right));
            return copy;
        }
    }

    public static Rule RuleOf(Production production) => production.Right[production.Right.Length - 1].Marker!;

    /// <summary>The same for productions of one rule whose nonterminals have the same numbers.</summary>
    public static string KeyOf(Production production, Func<LlNonterminal, int> number) =>
        Invariant($"{RuleOf(production).Index}:{string.Join(",", production.Calls.Select(number))}");

    /// <summary>Moore's partition refinement, as for the states of a DFA. Null if it takes too long.</summary>
    private static LlGrammar? Merge(LlGrammar grammar, HashSet<LlNonterminal> unrestricted, CancellationToken cancel)
    {
        // Each nonterminal's class goes by the number of its first member.
        int[] classes = new int[grammar.Nonterminals.Length];
        for (long steps = 0, count = 0; ; steps += grammar.Productions.Length)
        {
            cancel.ThrowIfCancellationRequested();
            if (steps > MaxMergeSteps) return null;
            Dictionary<string, int> firsts = [];
            classes = Array.ConvertAll(grammar.Nonterminals, nonterminal =>
            {
                string key = string.Join(" ", nonterminal.Productions.Select(production => KeyOf(production, used => classes[used.Index])));
                return firsts.TryGetValue(key, out int first) ? first : firsts[key] = nonterminal.Index;
            });
            if (firsts.Count == count) break;
            count = firsts.Count;
        }

        foreach (LlNonterminal nonterminal in grammar.Nonterminals)
        {
            if (unrestricted.Contains(nonterminal)) unrestricted.Add(grammar.Nonterminals[classes[nonterminal.Index]]);
            Production[] productions = [.. nonterminal.Productions];
            nonterminal.Productions.Clear();
            foreach (Production production in productions)
            {
                nonterminal.Add(production.Right.Select(symbol => symbol.Nonterminal is { } used ? LlSymbol.Of(grammar.Nonterminals[classes[used.Index]]) : symbol));
            }
        }

        return grammar.Renumbered();
    }
}

using ParserBuild.Core.Algorithms.Ll;
using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Transforms;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Ll;

/// <summary>The plainest LL and LR parsers. Each gives the shifts and reductions that it makes, or null for a syntax error.</summary>
internal static class Walks
{
    private const int MaxSteps = 10_000;

    public static List<object> Walk(this LlTable table, IEnumerable<string> words)
    {
        Queue<Symbol> input = InputOf(table.Grammar.Source, words);
        Stack<LlSymbol> stack = new([LlSymbol.Of(table.Grammar.Accept)]);
        List<object> moves = [];
        for (int steps = 0; stack.TryPop(out LlSymbol top); steps++)
        {
            // Only a rule that names the end of input can keep a parser busy for ever.
            if (steps == MaxSteps && moves.TakeLast(MaxSteps / 10).Contains(table.Grammar.Source.End)) return null;
            Assert.True(steps < MaxSteps, "The parser loops.");
            if (top.Marker is { } rule) moves.Add(rule);
            else if (top.Terminal == input.Peek()) moves.Add(Read(input));
            else if (top.Nonterminal is { } row && table[row, input.Peek().Index] is { } production) Push(production);
            else return null;
        }

        return moves;

        void Push(Production production) => Enumerable.Reverse(production.Right).ToList().ForEach(stack.Push);
    }

    public static Func<IEnumerable<string>, List<object>> Walker(this ParseTable table)
    {
        var rows = Array.ConvertAll(table.States, table.Row);
        return words =>
        {
            Queue<Symbol> input = InputOf(table.Grammar, words);
            List<int> stack = [0];
            List<object> moves = [];
            while (!table.States[stack[^1]].IsAccepting)
            {
                (ActionKind kind, int operand) = rows[stack[^1]][input.Peek().Index];
                if (kind == ActionKind.Error || moves.Count > MaxSteps) return null;
                if (kind == ActionKind.Reduce)
                {
                    Rule rule = table.Grammar.Rules[operand];
                    stack.RemoveRange(stack.Count - rule.Right.Length, rule.Right.Length);
                    operand = table.States[stack[^1]].Gotos.Single(step => step.Symbol == rule.Left.Index).Target;
                    moves.Add(rule);
                }
                else
                {
                    moves.Add(Read(input));
                }

                stack.Add(operand);
            }

            return moves;
        };
    }

    /// <summary>The parse, with each rule that joins several parts in brackets.</summary>
    public static string Brackets(List<object> moves)
    {
        if (moves is null) return null;
        List<string> stack = [];
        foreach (object move in moves)
        {
            int length = (move as Rule)?.Right.Length ?? 0;
            string[] parts = [.. stack[^length..].Where(part => part.Length > 0)];
            stack.RemoveRange(stack.Count - length, length);
            string phrase = parts.Length > 1 ? $"[{string.Join(' ', parts)}]" : string.Concat(parts);
            stack.Add(move is Symbol terminal ? terminal.Name.Trim('\'') : phrase);
        }

        return stack[0];
    }

    /// <summary>Every sentence of up to <paramref name="length"/> terminals, from the definition of a derivation.</summary>
    public static SortedSet<string> Sentences(Grammar grammar, int length)
    {
        Dictionary<Symbol, HashSet<string>[]> derived = grammar.Symbols.ToDictionary(symbol => symbol, _ => NewSets());
        foreach (Symbol terminal in grammar.Terminals) derived[terminal][1].Add($"{terminal.Name} ");
        for (bool grows = true; grows;)
        {
            grows = false;
            foreach (Rule rule in grammar.Rules.Skip(1))
            {
                HashSet<string>[] prefixes = NewSets();
                prefixes[0].Add("");
                foreach (Symbol symbol in rule.Right) prefixes = Join(prefixes, derived[symbol]);
                for (int i = 0; i <= length; i++)
                {
                    grows |= !prefixes[i].IsSubsetOf(derived[rule.Left][i]);
                    derived[rule.Left][i].UnionWith(prefixes[i]);
                }
            }
        }

        return new(derived[grammar.Start].SelectMany(set => set), StringComparer.Ordinal);

        HashSet<string>[] NewSets() => [.. Enumerable.Range(0, length + 1).Select(_ => new HashSet<string>())];

        HashSet<string>[] Join(HashSet<string>[] heads, HashSet<string>[] tails) =>
        [
            .. from total in Enumerable.Range(0, length + 1)
               select (from i in Enumerable.Range(0, total + 1)
                       from head in heads[i]
                       from tail in tails[total - i]
                       select head + tail).ToHashSet(),
        ];
    }

    public static string[] Words(string sentence) => sentence.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The end of input stays, to be read again.</summary>
    private static Symbol Read(Queue<Symbol> input) => input.Count == 1 ? input.Peek() : input.Dequeue();

    /// <summary>The words up to the first <c>$end</c>, and then the end of input.</summary>
    private static Queue<Symbol> InputOf(Grammar grammar, IEnumerable<string> words) =>
        new([
            .. words.TakeWhile(word => word != "$end").Select(word =>
                grammar.Terminals.FirstOrDefault(symbol => symbol.Name == word || symbol.Name.Trim('\'') == word) ?? grammar.Undefined),
            grammar.End,
        ]);
}

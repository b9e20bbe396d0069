using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Grammars;
using ParserBuild.Tests.Support;

namespace ParserBuild.Tests.Conflicts.Examples;

/// <summary>
/// Every run of a small table, forwards from its first state, on every sentence up to a length. Without precedence the sentences
/// have nonterminals too; with it, or where rules name the end of input, they are tokens only. Only the end follows the end.
/// Stacks and sentences are strings with a character for each number.
/// </summary>
internal sealed class BruteForce
{
    private const int Highest = 8;

    private readonly ParseTable _table;
    private readonly int _longest;
    private readonly Symbol[] _alphabet;
    private readonly Dictionary<(string Stack, Symbol Next), int> _prefixLengths = [];
    private readonly Dictionary<(string Stack, Symbol Next, int Room), HashSet<string>> _suffixes = [];
    private readonly Dictionary<(int State, Symbol Next), Rule[]> _reductions = [];
    private readonly GrammarSets _sets;

    /// <param name="longest">The most symbols in a sentence, <c>$end</c> included.</param>
    public BruteForce(ParseTable table, int longest)
    {
        _table = table;
        _longest = longest;
        _sets = Clash.SetsOf(table);
        bool readsPhrases = table.ResolvedByPrecedence == 0 && !table.Grammar.NamesEnd;
        _alphabet = [.. table.Grammar.Symbols.Where(symbol => symbol.IsTerminal || (readsPhrases && !_sets.First(symbol).IsEmpty))];
        List<string> stacks = ["\0"];
        for (int length = 0; length < longest; length++)
        {
            Stack<(string Stack, Symbol Next)> pending =
                new(stacks.Distinct().SelectMany(stack => AfterShift(stack).Select(next => (stack, next))));
            stacks = [];
            while (pending.TryPop(out (string Stack, Symbol Next) point))
            {
                if (!_prefixLengths.TryAdd(point, length)) continue;
                if (Push(point.Stack, point.Next) is { } shifted) stacks.Add(shifted);
                foreach (string reduced in Reductions(point.Stack, point.Next)) pending.Push((reduced, point.Next));
            }
        }
    }

    /// <summary>The length of the shortest sentence that takes both actions from one stack.</summary>
    public int? Ambiguity(Clash clash) => (
        from split in Splits(clash)
        from length in split.First.Join(split.Second, Input, Input, (first, second) => Math.Max(first.Length, second.Length))
        select (int?)split.Prefix + length).Min();

    /// <summary>The least total length of two sentences that take the two actions from one stack.</summary>
    public int? SharedPrefix(Clash clash) =>
        Splits(clash).Min(split => (2 * split.Prefix) + Shortest(split.First) + Shortest(split.Second));

    public bool TakesBothActions(Clash clash) =>
        Splits(clash).Any(split => split.First.Any()) && Splits(clash).Any(split => split.Second.Any());

    private static string Input(string sentence) => sentence.TrimEnd('\0');

    private Symbol[] AfterShift(string stack) => _table.States[stack[^1]].Entry == _table.Grammar.End ? [_table.Grammar.End] : _alphabet;

    private IEnumerable<(int Prefix, IEnumerable<string> First, IEnumerable<string> Second)> Splits(Clash clash) =>
        from point in _prefixLengths
        where point.Key.Next == clash.Terminal && point.Key.Stack[^1] == clash.State.Index
        let room = _longest - point.Value
        let first = After(point.Key.Stack, clash.Terminal, clash.First, room)
        let second = After(point.Key.Stack, clash.Terminal, clash.Second, room)
        select (point.Value, first, second);

    private static int? Shortest(IEnumerable<string> suffixes) => suffixes.Min(suffix => (int?)suffix.Length);

    private IEnumerable<string> After(string stack, Symbol next, Rule action, int room)
    {
        if (action is not null)
        {
            string reduced = RulesOn(stack, next).Contains(action) ? Reduce(stack, action) : null;
            return reduced is null ? [] : Suffixes(reduced, next, room);
        }

        if (room == 0 || Push(stack, next) is not { } shifted) return [];
        if (_table.States[shifted[^1]].IsAccepting) return ["\0"];
        return AfterShift(shifted).SelectMany(symbol => Suffixes(shifted, symbol, room - 1)).Select(rest => (char)next.Index + rest);
    }

    private HashSet<string> Suffixes(string stack, Symbol next, int room)
    {
        if (room == 0) return [];
        if (_suffixes.TryGetValue((stack, next, room), out HashSet<string> known)) return known;
        return _suffixes[(stack, next, room)] =
            [.. After(stack, next, null, room), .. Reductions(stack, next).SelectMany(reduced => Suffixes(reduced, next, room))];
    }

    private IEnumerable<string> Reductions(string stack, Symbol next) =>
        RulesOn(stack, next).Select(rule => Reduce(stack, rule)).Where(reduced => reduced is not null);

    private Rule[] RulesOn(string stack, Symbol next)
    {
        ParseState state = _table.States[stack[^1]];
        if (_reductions.TryGetValue((state.Index, next), out Rule[] known)) return known;
        return _reductions[(state.Index, next)] =
        [
            .. state.Reductions.Select(reduction => reduction.Rule)
                .Where(rule => rule.Index != 0 && _sets.First(next).Members().Any(terminal => Clash.MayReduce(state, rule, terminal))),
        ];
    }

    private string Reduce(string stack, Rule rule) => Push(stack[..^rule.Right.Length], rule.Left);

    private string Push(string stack, Symbol symbol) =>
        stack.Length < Highest && Clash.Target(_table, _table.States[stack[^1]], symbol) is { } target ? stack + (char)target.Index : null;
}

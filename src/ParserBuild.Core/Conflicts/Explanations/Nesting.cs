using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Explanations;

/// <summary>A shift/reduce conflict that only asks how two constructs nest, which is the question that precedence answers.</summary>
/// <param name="Continued">The kernel item that the shift goes on with.</param>
/// <param name="IsDangling">Whether the terminal begins an optional tail of the rule, as <c>else</c> does; otherwise it is an operator.</param>
internal sealed record Nesting(Rule Rule, Symbol Terminal, Item Continued, bool IsDangling)
{
    /// <summary>The <c>op</c> of <c>e: e op e</c>: a nonterminal that stands for the operator, and hides its precedence from the rule.</summary>
    public Symbol? HiddenOperator =>
        !IsDangling && Continued.Next is { IsTerminal: false } next && next != Continued.Rule.Right[0] && Rule.Right.Contains(next) ? next : null;

    /// <summary>Whether the terminal begins the second operand of <c>e: e e</c>, and so is no operator itself.</summary>
    public bool IsApplication => !IsDangling && Continued.Rule.Right is [var first, var second] && first == second;
}

/// <summary>Knows a <see cref="Nesting"/> by the shape of its rules. Each shape proves an ambiguity, so it takes no search.</summary>
internal sealed class NestingFinder(GrammarSets sets)
{
    private readonly Dictionary<(Symbol, bool), HashSet<Symbol>> _endings = [];

    /// <summary>One for each rule of the conflict; none unless every rule has one of the shapes.</summary>
    public Nesting[] Find(ParseState state, Conflict conflict)
    {
        if (!conflict.HasShift || conflict.Terminal == sets.Grammar.End) return [];
        Item[] continued = Array.FindAll(state.Kernel, item => item.Dot > 0 && GoesOnWith(item, conflict.Terminal));
        Nesting[] found = [.. conflict.Rules.SelectMany(rule => Shapes(rule).Take(1))];
        return found.Length == conflict.Rules.Length ? found : [];

        IEnumerable<Nesting> Shapes(Rule rule) =>
            continued.Where(item => IsOperator(rule, item)).Select(item => new Nesting(rule, conflict.Terminal, item, IsDangling: false))
                .Concat(continued.Where(item => Dangles(rule, item, conflict.Terminal)).Select(item => new Nesting(rule, conflict.Terminal, item, IsDangling: true)));
    }

    /// <summary>Whether <paramref name="symbol"/> is <paramref name="other"/>, or derives it by rules of one symbol.</summary>
    public bool CanBe(Symbol symbol, Symbol other) => Endings(symbol, isWhole: true).Contains(other);

    // A: x E and C: E . y, where an A and a C are each an E. Then x E y is both (x E) y and x (E y).
    private bool IsOperator(Rule rule, Item item)
    {
        if (item.Dot != 1 || rule.Right.Length < 2) return false;

        // "list: list list" is better rewritten than ranked.
        if (rule.Right.Length == 2 && rule.Right[0] == rule.Right[1] && !rule.HasExplicitPrecedence) return false;
        return CanBe(item.Rule.Right[0], rule.Left) && CanBe(item.Rule.Right[0], item.Rule.Left);
    }

    // A: x S . y, where S can end in an A and y can be left out. Then in x x S y, either x can have the y.
    private bool Dangles(Rule rule, Item item, Symbol terminal)
    {
        Symbol[] right = item.Rule.Right;

        // "sum: term" beside "sum: term '+' sum" can have this shape too, but nobody would call that '+' dangling.
        bool isShortForm = rule.Right.Length == item.Dot && (item.Dot > 1 || OperatorRanks.IsElse(terminal));
        bool isEmptyTail = rule.Right.Length == 0 && rule.Left == item.Next && right.Skip(item.Dot).All(sets.IsNullable);
        if (!(isShortForm || isEmptyTail) || (item.Dot == 1 && right[0] == item.Rule.Left)) return false;
        HashSet<Symbol> inner = Endings(right[item.Dot - 1], isWhole: false);
        return inner.Contains(item.Rule.Left) && (isEmptyTail || inner.Contains(rule.Left));
    }

    private bool GoesOnWith(Item item, Symbol terminal) => sets.Front(item.Rule, item.Dot).Any(symbol => symbol == terminal || sets.First(symbol).Contains(terminal.Index));

    /// <summary>The symbol itself and those it can end in, or those that can be the whole of it.</summary>
    private HashSet<Symbol> Endings(Symbol symbol, bool isWhole)
    {
        if (_endings.TryGetValue((symbol, isWhole), out HashSet<Symbol>? known)) return known;
        return _endings[(symbol, isWhole)] = [.. Reachable.From([symbol], LastSymbols)];

        IEnumerable<Symbol> LastSymbols(Symbol left) => sets.Grammar.RulesOf(left).Where(rule => !isWhole || rule.Right.Length == 1).SelectMany(rule => sets.Back(rule));
    }
}

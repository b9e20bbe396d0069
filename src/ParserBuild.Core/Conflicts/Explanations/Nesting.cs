using ParserBuild.Core.Algorithms.Lr;
using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Conflicts.Explanations;

/// <summary>A shift/reduce conflict that only asks how two constructs nest, which precedence can answer.</summary>
/// <param name="Continued">The kernel item that the shift goes on with.</param>
/// <param name="IsDangling">
/// Whether the terminal begins an optional tail of the rule, as <c>else</c> does; otherwise it is an operator.
/// </param>
internal sealed record Nesting(Rule Rule, Symbol Terminal, Item Continued, bool IsDangling)
{
    /// <summary>The <c>op</c> of <c>e: e op e</c>, which hides the precedence of its operators from the rule.</summary>
    public Symbol? HiddenOperator
    {
        get
        {
            if (IsDangling || Continued.Next is not { IsTerminal: false } next) return null;
            return next != Continued.Rule.Right[0] && Rule.Right.Contains(next) ? next : null;
        }
    }

    /// <summary>
    /// Whether the terminal begins the second operand of <c>e: e e</c>, and so is no operator itself.
    /// </summary>
    public bool IsApplication => !IsDangling && Continued.Rule.Right is [var first, var second] && first == second;
}

/// <summary>Knows a <see cref="Nesting"/> by its rules. Their shape proves an ambiguity without a search.</summary>
internal sealed class NestingFinder(GrammarSets sets)
{
    private readonly Dictionary<(Symbol, bool), HashSet<Symbol>> _endings = [];

    /// <summary>One for each rule of the conflict; none unless every rule has one of the shapes.</summary>
    public Nesting[] Find(ParseState state, Conflict conflict)
    {
        Symbol terminal = conflict.Terminal;
        if (!conflict.HasShift || terminal == sets.Grammar.End) return [];
        Item[] continued = Array.FindAll(state.Kernel, item => item.Dot > 0 && GoesOnWith(item, terminal));
        Nesting[] found = [.. conflict.Rules.Select(rule => Find(rule, terminal, continued)).OfType<Nesting>()];
        return found.Length == conflict.Rules.Length ? found : [];
    }

    /// <summary>Whether <paramref name="symbol"/> is <paramref name="other"/>, or derives it by unit rules.</summary>
    public bool CanBe(Symbol symbol, Symbol other) => Endings(symbol, isWhole: true).Contains(other);

    private Nesting? Find(Rule rule, Symbol terminal, Item[] continued)
    {
        foreach (Item item in continued)
        {
            if (IsOperator(rule, item)) return new Nesting(rule, terminal, item, IsDangling: false);
        }

        foreach (Item item in continued)
        {
            if (Dangles(rule, item, terminal)) return new Nesting(rule, terminal, item, IsDangling: true);
        }

        return null;
    }

    // The rule is A: x E and the item is C: E . y, where an E can be an A or a C.
    // Then x E y is both (x E) y and x (E y).
    private bool IsOperator(Rule rule, Item item)
    {
        if (item.Dot != 1 || rule.Right.Length < 2) return false;

        // "list: list list" is better rewritten than given a precedence.
        if (rule.Right.Length == 2 && rule.Right[0] == rule.Right[1] && !rule.HasExplicitPrecedence) return false;
        return CanBe(item.Rule.Right[0], rule.Left) && CanBe(item.Rule.Right[0], item.Rule.Left);
    }

    // The item is A: x S . y, where S can end in an A and y can be left out. Then in x x S y, either x can have the y.
    private bool Dangles(Rule rule, Item item, Symbol terminal)
    {
        Symbol[] right = item.Rule.Right;

        // "sum: term" beside "sum: term '+' sum" can have this shape too, but nobody would call that '+' dangling.
        bool isShortForm = rule.Right.Length == item.Dot && (item.Dot > 1 || TokenWords.IsElse(terminal));
        bool isEmptyTail = rule.Right.Length == 0 && rule.Left == item.Next && right.Skip(item.Dot).All(sets.IsNullable);
        bool isLeftRecursive = item.Dot == 1 && right[0] == item.Rule.Left;
        if (!(isShortForm || isEmptyTail) || isLeftRecursive) return false;
        HashSet<Symbol> inner = Endings(right[item.Dot - 1], isWhole: false);
        return inner.Contains(item.Rule.Left) && (isEmptyTail || inner.Contains(rule.Left));
    }

    private bool GoesOnWith(Item item, Symbol terminal) =>
        sets.Front(item.Rule, item.Dot).Any(symbol => symbol == terminal || sets.First(symbol).Contains(terminal.Index));

    /// <summary>The symbol itself and those that it can end in.</summary>
    /// <param name="isWhole">Whether to take only the symbols that can be the whole of it.</param>
    private HashSet<Symbol> Endings(Symbol symbol, bool isWhole)
    {
        if (_endings.TryGetValue((symbol, isWhole), out HashSet<Symbol>? known)) return known;
        return _endings[(symbol, isWhole)] = [.. Reachable.From([symbol], LastSymbols)];

        IEnumerable<Symbol> LastSymbols(Symbol left) => sets.Grammar.RulesOf(left)
            .Where(rule => !isWhole || rule.Right.Length == 1)
            .SelectMany(rule => sets.Back(rule));
    }
}

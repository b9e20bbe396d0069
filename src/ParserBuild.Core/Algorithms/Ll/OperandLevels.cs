using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Algorithms.Ll;

/// <summary>
/// Precedence for a top-down parser, once the grammar is free of left recursion and factored. In <c>tail: '+' expr {1} tail</c>,
/// the inner <c>expr</c> may go on with an operator or end, and it ends just where the LR parser would reduce rule 1. So a
/// nonterminal gets a copy for each level that can wait behind it, without the operators on which that level is reduced.
/// A choice between a marker and a terminal within one nonterminal, as for a dangling else, is settled by the same rulings.
/// What is left can be ambiguous (an operand that may go on always does), so part of the result is cells to keep empty.
/// </summary>
internal sealed class OperandLevels
{
    private readonly Grammar _source;
    private readonly Rulings _rulings;
    private readonly LlSets _sets;
    private readonly FreshNames _names;
    private readonly ILookup<LlNonterminal, Production> _productions;
    private readonly Dictionary<(LlNonterminal, string), LlNonterminal> _copies = [];
    private readonly Queue<(LlNonterminal Original, LlNonterminal Copy, Context Context)> _pending = [];

    private OperandLevels(LlGrammar grammar, Rulings rulings, FreshNames names, CancellationToken cancel)
    {
        (_source, _rulings, _names) = (grammar.Source, rulings, names);
        _sets = new LlSets(grammar, cancel, seesMarkers: true);
        _productions = grammar.Productions.ToLookup(production => production.Left);
    }

    /// <summary>The terminals on which each production is not to be chosen.</summary>
    public Dictionary<Production, TerminalSet> Barred { get; } = [];

    /// <summary>The terminals that <c>%nonassoc</c> makes errors in each nonterminal.</summary>
    public Dictionary<LlNonterminal, TerminalSet> Errors { get; } = [];

    /// <summary>Edits the grammar, which must then be renumbered. Null, with an error, if it would grow too large.</summary>
    public static OperandLevels? Apply(LlGrammar grammar, Rulings rulings, FreshNames names, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        var levels = new OperandLevels(grammar, rulings, names, cancel);
        levels.CopyOf(grammar.Accept, Context.None);
        for (long size = 0; levels._pending.Count > 0;)
        {
            cancel.ThrowIfCancellationRequested();
            (LlNonterminal original, LlNonterminal copy, Context context) = levels._pending.Dequeue();
            levels.Fill(original, copy, context);
            if (copy != original) size += copy.Productions.Sum(production => production.Right.Length);
            if (size <= LlGrammar.MaxNewSymbols) continue;
            diagnostics.TooLarge("Turning precedence into levels in", [original.Origin]);
            return null;
        }

        return levels;
    }

    private void Fill(LlNonterminal original, LlNonterminal copy, Context context)
    {
        Context all = ContextOf([LlSymbol.Of(original)], context);
        var errors = Errors[copy] = new TerminalSet();
        int[] contested = [.. all.Shifts.Where(terminal => _rulings.Terminals.Contains(terminal))];
        foreach (int terminal in contested.Where(terminal => all[terminal] == Ruling.Error)) errors.Add(terminal);

        copy.Productions.Clear();
        List<(Production Production, TerminalSet Barred)> choices = [.. _productions[original].Select(production => (production, Bar(production)))];
        bool hasChoice = !choices.TrueForAll(IsNeverChosen);
        foreach ((Production production, TerminalSet barred) in choices.Where(choice => !(hasChoice && IsNeverChosen(choice))))
        {
            copy.Add(production.Right.Select((symbol, i) => symbol.Nonterminal is not { } used ? symbol : LlSymbol.Of(
                CopyOf(used, _sets.Continuations(used).IsEmpty ? Context.None : ContextOf([.. production.Right.Skip(i + 1)], context)))));
            Barred[copy.Productions[copy.Productions.Count - 1]] = barred;
        }

        TerminalSet Bar(Production production)
        {
            Context own = ContextOf(production.Right, context);
            var barred = new TerminalSet();
            foreach (int terminal in contested)
            {
                bool shifts = own.Shifts.Contains(terminal) && all[terminal] < Ruling.Reduce;
                if (all[terminal] == Ruling.Error || !(shifts || own[terminal] != Ruling.Shift)) barred.Add(terminal);
            }

            return barred;
        }

        bool IsNeverChosen((Production Production, TerminalSet Barred) choice) =>
            !_sets.IsNullable(choice.Production.Right) && _sets.First(choice.Production.Right).IsSubsetOf(choice.Barred);
    }

    /// <summary>What the LR parser can do first before <paramref name="symbols"/>, which <paramref name="outer"/> follows.</summary>
    private Context ContextOf(LlSymbol[] symbols, Context outer)
    {
        Context context = _sets.IsNullable(symbols) ? new(new(outer.Rulings), [.. outer.Shifts], outer.Level) : new([], [], 0);
        foreach (int letter in _sets.First(symbols))
        {
            if (letter < _source.TerminalCount)
            {
                context.Shifts.Add(letter);
                continue;
            }

            Rule rule = _source.Rules[letter - _source.TerminalCount];
            context = context with { Level = Math.Max(context.Level, rule.Precedence.Level) };
            foreach (int terminal in _rulings.Terminals)
            {
                if (_rulings[rule, terminal] > context[terminal]) context.Rulings[terminal] = _rulings[rule, terminal];
            }
        }

        return context;
    }

    private LlNonterminal CopyOf(LlNonterminal original, Context whole)
    {
        // Only what the nonterminal could itself go on with makes a difference to it.
        TerminalSet continuations = _sets.Continuations(original);
        bool mayReduce = continuations.Next(_source.TerminalCount) >= 0;
        SortedSet<int> shifts = [.. whole.Shifts.Where(terminal => _rulings.Terminals.Contains(terminal) && (mayReduce || continuations.Contains(terminal)))];
        Context context = new([], shifts, whole.Level);
        foreach (int terminal in whole.Rulings.Keys.Where(terminal => continuations.Contains(terminal) || shifts.Contains(terminal))) context.Rulings[terminal] = whole[terminal];

        string key = string.Join(" ", context.Rulings.Keys.Union(shifts).Select(terminal => FormattableString.Invariant($"{terminal}{context[terminal]}{shifts.Contains(terminal)}")));
        if (_copies.TryGetValue((original, key), out LlNonterminal? copy)) return copy;
        copy = key.Length == 0 ? original : new(_names.Take(FormattableString.Invariant($"{original.Name}_{context.Level}")), original.Origin) { IsWhole = original.IsWhole, Effect = original.Effect };
        _pending.Enqueue((original, copy, context));
        return _copies[(original, key)] = copy;
    }

    /// <summary>The moves of the LR parser at one point: the rulings of the rules that are complete there, and the terminals that it could shift.</summary>
    /// <param name="Level">The highest precedence of those rules, for a name.</param>
    private sealed record Context(SortedDictionary<int, Ruling> Rulings, SortedSet<int> Shifts, int Level)
    {
        public static Context None => new([], [], 0);

        public Ruling this[int terminal] => Rulings.TryGetValue(terminal, out Ruling ruling) ? ruling : Ruling.Shift;
    }
}

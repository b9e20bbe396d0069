using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Frontend.Expansion;

/// <summary>
/// Replaces each inlined symbol by each of its alternatives, and nests their actions in that of the rule.
/// </summary>
/// <remarks>
/// A rule has a variant for each way to choose the alternatives, as with Menhir's <c>%inline</c>. Given
/// <c>%inline op: '+' | '-'</c>, the rule <c>s: op 'x' op</c> has four: <c>'+' 'x' '+'</c>, <c>'+' 'x' '-'</c>,
/// <c>'-' 'x' '+'</c> and <c>'-' 'x' '-'</c>. Nothing then uses op, so it leaves the grammar.
/// </remarks>
internal sealed class Inliner(SymbolTable symbols, DiagnosticBag diagnostics, CancellationToken cancel)
{
    private const int MaxVariants = 4096;
    private const int MaxSymbols = 500_000;

    private readonly Dictionary<RuleDraft, List<Variant>> _variants = [];
    private readonly List<SymbolDraft> _path = [];
    private readonly MidRuleCopies _midRules = new(symbols);
    private double _symbolsMade;
    private bool _hasFailed;

    /// <summary>
    /// The rules after inlining; null after an error. Symbols that are no longer needed leave the table.
    /// </summary>
    public List<RuleDraft>? Run(List<RuleDraft> rules, SymbolDraft start)
    {
        HashSet<SymbolDraft> reached = FindReachedAfterInlining(start);
        if (_hasFailed) return null;

        List<RuleDraft> result = [];
        foreach (RuleDraft rule in rules.SelectMany(_midRules.WithCopies))
        {
            bool isInlinedAway = rule.Left.IsUseful && !reached.Contains(rule.Left);
            if (isInlinedAway) continue;
            if (rule.IsUseful) result.AddRange(VariantsOf(rule).Select(variant => ToRule(rule, variant)));
            else result.Add(rule);
        }

        RemoveUnreached(reached, result);
        return result;
    }

    private static RuleDraft ToRule(RuleDraft rule, Variant variant)
    {
        if (variant.Action.Operands.All(operand => operand.Inlined is null)) return rule;
        return new RuleDraft(rule.Id, rule.Left, variant.Right, rule.Span)
        {
            Prec = variant.Prec,
            Origin = variant.Origin,
            Inlined = NeedsNoAction(rule) ? null : variant.Action,
            IsUseful = true,
        };
    }

    /// <summary>Whether a rule has no action and no value, and only literals are inlined into it.</summary>
    private static bool NeedsNoAction(RuleDraft rule)
    {
        if (rule is not { Action: null, Recipe: null, Left.Tag: null }) return false;
        bool[] isInlined = InlinedPositions(rule);
        return rule.Right.Where((_, position) => isInlined[position]).All(symbol => symbol.IsSpelling);
    }

    /// <summary>
    /// Whether it is a group such as <c>('+' | '-')</c>, whose tokens have a precedence to give to the rule.
    /// </summary>
    private static bool IsOperatorGroup(SymbolDraft symbol) =>
        symbol.Instance is { Template: null }
        && symbol.Rules.TrueForAll(rule => rule.Right is [{ Precedence.IsDeclared: true }]);

    private static bool[] InlinedPositions(RuleDraft rule)
    {
        bool[] isInlined = Array.ConvertAll(rule.Right, symbol => symbol.IsInline);
        foreach (int position in rule.OpenLists ?? []) isInlined[position] = true;

        // A group of operators that stands where the last terminal would is inlined, so that it gives the precedence.
        int last = Array.FindLastIndex(rule.Right, symbol => symbol.Kind == SymbolKind.Terminal || IsOperatorGroup(symbol));
        bool isLibraryRule = rule.Left.Instance?.Template is LibraryRule;
        if (last >= 0 && !isLibraryRule) isInlined[last] = IsOperatorGroup(rule.Right[last]);

        // An inlined action runs at the end of the rule, which is too late for a mid-rule action that wants its value.
        foreach (int position in MidRuleCopies.PositionsSeenIn(rule)) isInlined[position] = false;
        return isInlined;
    }

    /// <summary>
    /// Moves to the next choice of alternatives, changing the last position fastest. False after the last.
    /// </summary>
    private static bool TryPickNext(int[] picks, List<Variant>?[] choices)
    {
        for (int position = picks.Length - 1; position >= 0; position--)
        {
            picks[position]++;
            if (picks[position] < (choices[position]?.Count ?? 1)) return true;
            picks[position] = 0;
        }

        return false;
    }

    private HashSet<SymbolDraft> FindReachedAfterInlining(SymbolDraft start)
    {
        HashSet<SymbolDraft> reached = [start];
        Stack<SymbolDraft> pending = new(reached);
        while (pending.Count > 0 && !_hasFailed)
        {
            foreach (SymbolDraft symbol in UsefulVariantsOf(pending.Pop()).SelectMany(variant => variant.Right))
            {
                if (reached.Add(symbol)) pending.Push(symbol);
            }
        }

        return reached;
    }

    /// <summary>
    /// Removes the nonterminals that were inlined everywhere. One that a useless rule or a <c>%prec</c> names stays, as
    /// useless.
    /// </summary>
    private void RemoveUnreached(HashSet<SymbolDraft> reached, List<RuleDraft> rules)
    {
        IEnumerable<SymbolDraft> inUselessRules = rules.Where(rule => !rule.IsUseful).SelectMany(rule => rule.Right);
        HashSet<SymbolDraft?> stillNamed = [.. inUselessRules, .. rules.Select(rule => rule.Prec)];
        HashSet<SymbolDraft> gone = [.. symbols.All.Where(each => each.Kind == SymbolKind.Nonterminal && each.IsUseful)];
        gone.ExceptWith(reached);
        foreach (SymbolDraft symbol in gone) symbol.IsUseful = false;
        symbols.Remove(symbol => gone.Contains(symbol) && !stillNamed.Contains(symbol));
    }

    private IEnumerable<Variant> UsefulVariantsOf(SymbolDraft symbol) =>
        symbol.Rules.Where(rule => rule.IsUseful).SelectMany(VariantsOf);

    private List<Variant> VariantsOf(RuleDraft rule)
    {
        if (_variants.TryGetValue(rule, out List<Variant>? known)) return known;
        cancel.ThrowIfCancellationRequested();
        bool[] isInlined = InlinedPositions(rule);
        List<Variant>?[] choices = [.. rule.Right.Select((symbol, i) => isInlined[i] ? AlternativesOf(symbol, rule) : null)];
        List<Variant> variants = [];
        _variants[rule] = variants;
        if (_hasFailed || (isInlined.Contains(true) && !IsWithinLimits(rule, choices))) return variants;

        var picks = new int[choices.Length];
        do variants.Add(Combine(rule, [.. choices.Select((choice, i) => choice?[picks[i]])]));
        while (TryPickNext(picks, choices));

        return variants;
    }

    /// <summary>The variants of all the rules of a symbol that is inlined into <paramref name="user"/>.</summary>
    private List<Variant> AlternativesOf(SymbolDraft symbol, RuleDraft user)
    {
        if (_hasFailed) return [];
        if (_path.IndexOf(symbol) is >= 0 and int first)
        {
            string cycle = string.Join(" -> ", _path.Skip(first).Append(symbol).Select(step => step.Name));
            Fail(
                Codes.RecursiveInline,
                user,
                $"{symbol.Quoted} cannot be inlined, since it holds itself ({cycle}).",
                "Remove %inline from a rule of this cycle.");
            return [];
        }

        if (_path.Count == GrammarParser.DeepestNesting)
        {
            FailAsTooDeep(user);
            return [];
        }

        _path.Add(symbol);
        List<Variant> variants = [.. UsefulVariantsOf(symbol)];
        _path.RemoveAt(_path.Count - 1);
        return variants;
    }

    private bool IsWithinLimits(RuleDraft rule, List<Variant>?[] choices)
    {
        double count = choices.Aggregate(1.0, (product, choice) => product * (choice?.Count ?? 1));
        _symbolsMade += count * (1 + choices.Sum(choice => choice?.Average(variant => variant.Size) ?? 1));
        IEnumerable<Variant> parts = choices.SelectMany(choice => choice ?? []);
        if (count > MaxVariants)
        {
            FailAsTooLarge(rule, Invariant($"makes more than {MaxVariants} rules of this one"));
        }
        else if (_symbolsMade > MaxSymbols)
        {
            FailAsTooLarge(rule, Invariant($"makes rules with more than {MaxSymbols} symbols in all"));
        }
        else if (parts.Any(part => part.Depth > GrammarParser.DeepestNesting))
        {
            FailAsTooDeep(rule);
        }

        return !_hasFailed;
    }

    /// <summary>Makes one variant of a rule.</summary>
    /// <param name="parts">For each position, the alternative that is inlined there, if any.</param>
    private Variant Combine(RuleDraft rule, Variant?[] parts)
    {
        List<SymbolDraft> right = [];
        var starts = new int[parts.Length];
        for (int i = 0; i < parts.Length; i++)
        {
            starts[i] = right.Count;
            if (parts[i] is { } part) right.AddRange(part.Right);
            else right.Add(rule.Right[i].IsMidRule ? _midRules.At(rule.Right[i], i, starts) : rule.Right[i]);
        }

        return new Variant(
            [.. right],
            rule.Expand([.. rule.Right.Select((symbol, i) => new Operand(symbol.Tag, parts[i]?.Action))]),
            rule.Prec ?? parts.LastOrDefault(part => part?.Prec is not null)?.Prec,
            new InlinedRule(rule, Array.ConvertAll(parts, part => part?.Origin)),
            Size: 1 + parts.Sum(part => part?.Size ?? 1),
            Depth: 1 + parts.Select(part => part?.Depth ?? 0).DefaultIfEmpty().Max());
    }

    private void FailAsTooDeep(RuleDraft rule) =>
        FailAsTooLarge(rule, Invariant($"nests more than {GrammarParser.DeepestNesting} deep"));

    private void FailAsTooLarge(RuleDraft rule, string reason) =>
        Fail(
            Codes.ExpansionTooLarge,
            rule,
            $"Inlining {reason}.",
            "Remove %inline from a rule, or write X? for ioption(X).");

    private void Fail(DiagnosticCode code, RuleDraft rule, string problem, string remedy)
    {
        _hasFailed = true;
        diagnostics.Report(code, rule.Span, problem, remedy);
    }

    /// <summary>A rule with one alternative chosen for each inlined symbol.</summary>
    /// <param name="Size">The number of nodes in the tree of its action. An inlined empty rule counts too.</param>
    private sealed record Variant(
        SymbolDraft[] Right, ExpandedAction Action, SymbolDraft? Prec, InlinedRule Origin, int Size, int Depth);
}

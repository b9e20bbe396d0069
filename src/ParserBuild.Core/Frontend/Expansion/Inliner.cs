using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;
using static System.FormattableString;

namespace ParserBuild.Core.Frontend.Expansion;

/// <summary>
/// Replaces each inlined symbol by each of its alternatives, and nests their actions in that of the rule.
/// It runs after the checks, which so speak of what was written.
/// </summary>
internal sealed class Inliner(SymbolTable symbols, DiagnosticBag diagnostics, CancellationToken cancel)
{
    private const int MaxVariants = 4096;
    private const int MaxSymbols = 500_000;

    private readonly Dictionary<RuleDraft, List<Variant>> _variants = [];
    private readonly List<SymbolDraft> _path = [];
    private readonly MidRuleCopies _midRules = new(symbols);
    private double _symbols;
    private bool _hasFailed;

    /// <summary>The rules after inlining; null after an error. Symbols that are no longer needed leave the table.</summary>
    public List<RuleDraft>? Run(List<RuleDraft> rules, SymbolDraft start)
    {
        HashSet<SymbolDraft> reached = [start];
        for (Stack<SymbolDraft> pending = new(reached); pending.Count > 0 && !_hasFailed;)
        {
            IEnumerable<Variant> variants = pending.Pop().Rules.Where(rule => rule.IsUseful).SelectMany(VariantsOf);
            foreach (SymbolDraft symbol in variants.SelectMany(variant => variant.Right).Where(reached.Add)) pending.Push(symbol);
        }

        if (_hasFailed) return null;
        List<RuleDraft> result = [];
        foreach (RuleDraft rule in rules.SelectMany(_midRules.WithCopies).Where(rule => reached.Contains(rule.Left) || !rule.Left.IsUseful))
        {
            if (!rule.IsUseful) result.Add(rule);
            else result.AddRange(VariantsOf(rule).Select(variant => ToRule(rule, variant)));
        }

        HashSet<SymbolDraft?> stillNamed = [.. result.Where(rule => !rule.IsUseful).SelectMany(rule => rule.Right), .. result.Select(rule => rule.Prec)];
        HashSet<SymbolDraft> gone = [.. symbols.All.Where(symbol => symbol is { Kind: SymbolKind.Nonterminal, IsUseful: true } && !reached.Contains(symbol))];
        foreach (SymbolDraft symbol in gone) symbol.IsUseful = false;
        symbols.Remove(symbol => gone.Contains(symbol) && !stillNamed.Contains(symbol));
        return result;
    }

    private static RuleDraft ToRule(RuleDraft rule, Variant variant) => variant.Action.Operands.All(operand => operand.Inlined is null)
        ? rule
        : new RuleDraft(rule.Id, rule.Left, variant.Right, rule.Span) { Prec = variant.Prec, Inlined = OnlySpells(rule) ? null : variant.Action, IsUseful = true };

    /// <summary>Whether a rule has nothing to do, and nothing but literals was inlined into it.</summary>
    private static bool OnlySpells(RuleDraft rule) =>
        rule is { Action: null, Recipe: null, Left.Tag: null } && InlinedPositions(rule).Select((isInlined, i) => !isInlined || rule.Right[i].IsSpelling).All(spells => spells);

    /// <summary>Whether it is a group such as <c>('+' | '-')</c>, whose tokens have a precedence to give to the rule.</summary>
    private static bool IsOperatorGroup(SymbolDraft symbol) =>
        symbol.Instance is { Template: null } && symbol.Rules.TrueForAll(rule => rule.Right is [{ Precedence.IsDeclared: true }]);

    private static bool[] InlinedPositions(RuleDraft rule)
    {
        bool[] isInlined = Array.ConvertAll(rule.Right, symbol => symbol.IsInline);
        foreach (int position in rule.OpenLists ?? []) isInlined[position] = true;
        int last = Array.FindLastIndex(rule.Right, symbol => symbol.Kind == SymbolKind.Terminal || IsOperatorGroup(symbol));
        if (last >= 0 && rule.Left.Instance?.Template is not LibraryRule) isInlined[last] = IsOperatorGroup(rule.Right[last]);

        // An inlined action runs at the end of the rule, which is too late for a mid-rule action that wants its value.
        foreach (int position in MidRuleCopies.PositionsSeenIn(rule)) isInlined[position] = false;
        return isInlined;
    }

    private List<Variant> VariantsOf(RuleDraft rule)
    {
        if (_variants.TryGetValue(rule, out List<Variant>? known)) return known;
        cancel.ThrowIfCancellationRequested();
        bool[] isInlined = InlinedPositions(rule);
        List<Variant>?[] choices = [.. rule.Right.Select((symbol, i) => isInlined[i] ? AlternativesOf(symbol, rule) : null)];
        List<Variant> variants = _variants[rule] = [];
        if (_hasFailed || (isInlined.Contains(true) && !Affords(rule, choices))) return variants;

        // Counts through the choices, with the last position changing fastest.
        var picks = new int[choices.Length];
        for (int carry = 0; carry >= 0;)
        {
            variants.Add(Combine(rule, [.. choices.Select((choice, i) => choice?[picks[i]])]));
            for (carry = picks.Length - 1; carry >= 0 && ++picks[carry] >= (choices[carry]?.Count ?? 1); carry--) picks[carry] = 0;
        }

        return variants;
    }

    private List<Variant> AlternativesOf(SymbolDraft symbol, RuleDraft user)
    {
        if (_hasFailed) return [];
        if (_path.IndexOf(symbol) is >= 0 and int first)
        {
            string cycle = string.Join(" -> ", _path.Skip(first).Append(symbol).Select(step => step.Name));
            Fail(Codes.RecursiveInline, user, $"{symbol.Quoted} cannot be inlined, since it holds itself ({cycle}).", "Remove %inline from a rule of this cycle.");
            return [];
        }

        if (_path.Count == GrammarParser.DeepestNesting)
        {
            FailAsTooDeep(user);
            return [];
        }

        _path.Add(symbol);
        List<Variant> variants = [.. symbol.Rules.Where(rule => rule.IsUseful).SelectMany(VariantsOf)];
        _path.RemoveAt(_path.Count - 1);
        return variants;
    }

    private bool Affords(RuleDraft rule, List<Variant>?[] choices)
    {
        double count = choices.Aggregate(1.0, (product, choice) => product * (choice?.Count ?? 1));
        _symbols += count * (1 + choices.Sum(choice => choice?.Average(variant => variant.Size) ?? 1));
        if (count > MaxVariants) FailAsTooLarge(rule, Invariant($"makes more than {MaxVariants} rules of this one"));
        else if (_symbols > MaxSymbols) FailAsTooLarge(rule, Invariant($"makes rules with more than {MaxSymbols} symbols in all"));
        else if (choices.Any(choice => choice?.Exists(variant => variant.Depth > GrammarParser.DeepestNesting) == true)) FailAsTooDeep(rule);
        return !_hasFailed;
    }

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
            Size: 1 + parts.Sum(part => part?.Size ?? 1),
            Depth: 1 + parts.Select(part => part?.Depth ?? 0).DefaultIfEmpty().Max());
    }

    private void FailAsTooDeep(RuleDraft rule) => FailAsTooLarge(rule, Invariant($"nests more than {GrammarParser.DeepestNesting} deep"));

    private void FailAsTooLarge(RuleDraft rule, string reason) =>
        Fail(Codes.ExpansionTooLarge, rule, $"Inlining {reason}.", "Remove %inline from a rule, or write X? for ioption(X).");

    private void Fail(DiagnosticCode code, RuleDraft rule, string problem, string remedy)
    {
        _hasFailed = true;
        diagnostics.Report(code, rule.Span, problem, remedy);
    }

    /// <summary>A rule with one alternative chosen for each inlined symbol.</summary>
    /// <param name="Size">The nodes of the action, which has some for what is empty too.</param>
    private sealed record Variant(SymbolDraft[] Right, ExpandedAction Action, SymbolDraft? Prec, int Size, int Depth);
}

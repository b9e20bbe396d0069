using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Frontend.Passes;

namespace ParserBuild.Core.Frontend.Checks;

/// <summary>
/// Finds the symbols and rules that take part in some sentence. A useful one is productive, which means that it derives
/// a string of tokens, and it can be reached from the start symbol through productive rules.
/// </summary>
internal sealed class Usefulness(GrammarDraft draft, DiagnosticBag diagnostics)
{
    // An undefined symbol has been reported. Here it passes for a token, so that it makes nothing else useless.
    private readonly bool[] _productive = Deriving(draft.Symbols, draft.Rules, symbol => symbol.Kind != SymbolKind.Nonterminal);
    private HashSet<SymbolDraft>? _usersOfStart;

    /// <summary>
    /// Sets <c>IsUseful</c>, and warns of the rest. Returns null, after an error, if the grammar has no sentence.
    /// </summary>
    public static GrammarDraft? Run(GrammarDraft draft, PassContext context) =>
        new Usefulness(draft, context.Diagnostics).Mark() ? draft : null;

    /// <summary>By id, whether a symbol derives a string of <paramref name="isGiven"/> symbols.</summary>
    public static bool[] Deriving(List<SymbolDraft> symbols, List<RuleDraft> rules, Predicate<SymbolDraft> isGiven)
    {
        var derives = new Deduction(symbols.Count);
        foreach (SymbolDraft given in symbols.FindAll(isGiven)) derives.Add(given.Id, []);
        foreach (RuleDraft rule in rules)
        {
            if (!rule.IsExclusion) derives.Add(rule.Left.Id, Array.ConvertAll(rule.Right, symbol => symbol.Id));
        }

        return derives.Solve();
    }

    private bool Mark()
    {
        if (!IsProductive(draft.Start))
        {
            diagnostics.Report(
                Codes.InvalidStart,
                draft.Start.Span,
                $"The start symbol {draft.Start.Quoted} derives no sentence: "
                + "each of its rules leads into endless recursion.",
                "Add an alternative that ends the recursion.");
            return false;
        }

        foreach (SymbolDraft symbol in Reachable.From([draft.Start], Successors))
        {
            symbol.IsUseful = true;
            foreach (RuleDraft rule in symbol.Rules) rule.IsUseful = IsProductive(rule);
        }

        foreach (SymbolDraft symbol in draft.Symbols.Where(DeservesWarnings))
        {
            if (!IsProductive(symbol)) ReportUnproductive(symbol);
            else if (!symbol.IsUseful) ReportUnreachable(symbol);
            else ReportUselessRules(symbol);
        }

        return true;
    }

    private bool IsProductive(SymbolDraft symbol) => _productive[symbol.Id];

    private bool IsProductive(RuleDraft rule) => Array.TrueForAll(rule.Right, IsProductive);

    // A misspelt name leads to the symbol that was meant, which would otherwise be reported as unreachable.
    private IEnumerable<SymbolDraft> Successors(SymbolDraft symbol) =>
        symbol.Meant is { } meant ? [meant] : symbol.Rules.Where(IsProductive).SelectMany(rule => rule.Right);

    /// <summary>
    /// False for a generated symbol that can be useless only because of another, which gets the warning.
    /// </summary>
    private bool DeservesWarnings(SymbolDraft symbol)
    {
        if (symbol.Kind != SymbolKind.Nonterminal || symbol.IsMidRule) return false;

        // A literal is itself at fault only if a restriction names it and no rule has it.
        if (symbol.IsSpelling) return symbol.Uses.Count == 0 && symbol.FirstUse is not null;
        if (symbol is not { Instance: { } instance, Identifier: null }) return true;

        // An instance is itself at fault only if it comes from a %rule that never ends its recursion.
        IEnumerable<SymbolDraft> arguments = instance.Arguments.Select(term => term.Symbol).OfType<SymbolDraft>();
        return !symbol.IsGenerated && !IsProductive(symbol) && arguments.All(IsProductive);
    }

    private void ReportUnproductive(SymbolDraft symbol)
    {
        string problem = $"The nonterminal {symbol.Quoted} is useless: it derives no string of tokens.";
        string remedy = symbol.Rules.Count == 0
            ? "Write a rule for it, or remove it."
            : "Add an alternative that ends the recursion, or remove it.";
        diagnostics.Report(Codes.UnproductiveNonterminal, symbol.Span, problem, remedy);
    }

    private void ReportUnreachable(SymbolDraft symbol)
    {
        bool mayBeTheRealStart = symbol.FirstUse is null && UsesStart(symbol);
        string remedy = mayBeTheRealStart
            ? $"If it is the whole input, write %start {symbol.Name}. Otherwise use it in a rule, or remove it."
            : "Use it in a rule, or remove it.";
        diagnostics.Report(
            Codes.UnreachableNonterminal,
            symbol.Span,
            $"The nonterminal {symbol.Quoted} is useless: it cannot be reached from the start symbol {draft.Start.Quoted}.",
            remedy);
    }

    private bool UsesStart(SymbolDraft symbol)
    {
        _usersOfStart ??= [.. Reachable.From([draft.Start], used => used.Uses.Select(rule => rule.Left))];
        return _usersOfStart.Contains(symbol);
    }

    private void ReportUselessRules(SymbolDraft symbol)
    {
        foreach (RuleDraft rule in symbol.Rules)
        {
            if (rule.IsUseful) continue;
            string culprit = rule.Right.First(part => !IsProductive(part)).Quoted;
            diagnostics.Report(
                Codes.UselessRule,
                rule.Span,
                $"This rule is useless: {culprit} derives no string of tokens.",
                $"Mend {culprit}, or remove the rule.");
        }
    }
}

using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Frontend.Binding;

namespace ParserBuild.Core.Frontend.Checks;

/// <summary>Finds the symbols and rules that take part in some sentence: first what derives a string, then what of that is reachable.</summary>
internal static class Usefulness
{
    /// <summary>Sets <c>IsUseful</c> and warns about the rest. False, after an error, if the grammar has no sentence.</summary>
    public static bool Mark(List<SymbolDraft> symbols, List<RuleDraft> rules, SymbolDraft start, DiagnosticBag diagnostics)
    {
        // An undefined symbol has been reported. Here it passes for a token, so that it makes nothing else useless.
        bool[] productive = Deriving(symbols, rules, symbol => symbol.Kind != SymbolKind.Nonterminal);
        if (!productive[start.Id])
        {
            diagnostics.Report(
                Codes.InvalidStart,
                start.Span,
                $"The start symbol {start.Quoted} derives no sentence: each of its rules leads into endless recursion.",
                "Add an alternative that ends the recursion.");
            return false;
        }

        MarkReachable(start, productive);
        var usesStart = new Lazy<HashSet<SymbolDraft>>(() => Users(start, rules));
        foreach (SymbolDraft symbol in symbols)
        {
            // An instance is useless only through a rule that the user wrote, unless it is a %rule that never ends its recursion.
            bool isEcho = symbol is { Instance: { } instance, Identifier: null }
                && (symbol.IsGenerated || productive[symbol.Id] || instance.Arguments.Any(argument => argument.Symbol is { } given && !productive[given.Id]));

            // A literal is worth a warning only where a restriction names one that no rule has.
            isEcho |= symbol.IsSpelling && (symbol.Uses.Count > 0 || symbol.FirstUse is null);
            if (symbol is { Kind: SymbolKind.Nonterminal, IsMidRule: false } && !isEcho) Report(symbol, start, productive, usesStart, diagnostics);
        }

        return true;
    }

    /// <summary>By id, the symbols that derive a string of <paramref name="isGiven"/> symbols.</summary>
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

    private static void MarkReachable(SymbolDraft start, bool[] productive)
    {
        foreach (SymbolDraft symbol in Reachable.From([start], Successors))
        {
            symbol.IsUseful = true;
            foreach (RuleDraft rule in symbol.Rules) rule.IsUseful = IsProductive(rule);
        }

        bool IsProductive(RuleDraft rule) => Array.TrueForAll(rule.Right, symbol => productive[symbol.Id]);

        IEnumerable<SymbolDraft> Successors(SymbolDraft symbol) => symbol.Meant is { } meant ? [meant] : symbol.Rules.Where(IsProductive).SelectMany(rule => rule.Right);
    }

    private static HashSet<SymbolDraft> Users(SymbolDraft symbol, List<RuleDraft> rules)
    {
        ILookup<SymbolDraft, SymbolDraft> users = rules.SelectMany(rule => rule.Right, (rule, used) => (rule.Left, used)).ToLookup(pair => pair.used, pair => pair.Left);
        return [.. Reachable.From([symbol], used => users[used])];
    }

    private static void Report(SymbolDraft symbol, SymbolDraft start, bool[] productive, Lazy<HashSet<SymbolDraft>> usesStart, DiagnosticBag diagnostics)
    {
        if (!productive[symbol.Id])
        {
            diagnostics.Report(
                Codes.UnproductiveNonterminal,
                symbol.Span,
                $"The nonterminal {symbol.Quoted} is useless: it derives no string of tokens.",
                symbol.Rules.Count == 0 ? "Write a rule for it, or remove it." : "Add an alternative that ends the recursion, or remove it.");
        }
        else if (!symbol.IsUseful)
        {
            diagnostics.Report(
                Codes.UnreachableNonterminal,
                symbol.Span,
                $"The nonterminal {symbol.Quoted} is useless: it cannot be reached from the start symbol {start.Quoted}.",
                symbol.FirstUse is null && usesStart.Value.Contains(symbol) ? $"If it is the whole input, write %start {symbol.Name}. Otherwise use it in a rule, or remove it." : "Use it in a rule, or remove it.");
        }
        else
        {
            foreach (RuleDraft rule in symbol.Rules)
            {
                if (rule.IsUseful) continue;
                string culprit = rule.Right.First(part => !productive[part.Id]).Quoted;
                diagnostics.Report(Codes.UselessRule, rule.Span, $"This rule is useless: {culprit} derives no string of tokens.", $"Mend {culprit}, or remove the rule.");
            }
        }
    }
}

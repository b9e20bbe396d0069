using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Frontend.Binding;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Frontend.SyntaxClasses;

/// <summary>
/// Finds the members of a group: the symbols that a label on it means. In <c>(',' exp)</c> that is <c>exp</c>.
/// </summary>
internal sealed class Members(GrammarDraft draft, DiagnosticBag diagnostics)
{
    private readonly HashSet<SymbolDraft?> _tokensWithRegex =
        [.. draft.Lexicon?.Rules.Where(rule => !rule.Rule.IsLiteral).Select(rule => rule.Token) ?? []];

    private readonly Dictionary<SymbolDraft, Weight> _weights = [];

    /// <summary>How much a symbol tells. The members of an alternative are its symbols of the greatest weight.</summary>
    private enum Weight
    {
        None,
        Literal,

        /// <summary>A token of the user's own lexer that has no type. It may be a mere <c>COMMA</c>.</summary>
        NamedToken,
        Phrase,
    }

    /// <summary>
    /// Their positions in the rule. One with <c>error</c> has none, so that a list of statements keeps its type.
    /// </summary>
    public List<int> Of(RuleDraft rule)
    {
        if (rule.Right.Any(symbol => symbol.IsErrorToken)) return [];

        Weight greatest = rule.Right.Select(WeightOf).DefaultIfEmpty().Max();
        return greatest == Weight.None ? [] : [.. Enumerable.Range(0, rule.Right.Length).Where(i => WeightOf(rule.Right[i]) == greatest)];
    }

    /// <summary>Whether no alternative of a nonterminal has more than one.</summary>
    public bool HasOneEach(SymbolDraft symbol) => symbol.Rules.TrueForAll(rule => Of(rule).Count <= 1);

    /// <summary>Reports the labels on a group that has several members in one alternative.</summary>
    public void RefuseLabels(IEnumerable<UsedLabel> labels, RuleDraft rule, List<int> members)
    {
        string names = Wording.List([.. members.Select(position => rule.Right[position].Name)]);
        foreach (UsedLabel label in labels.Where(label => !label.MayServeAction))
        {
            diagnostics.Report(
                Codes.UntypableLabel,
                label.Token.Span,
                $"The label '{label.Token.Text}' has no type, because it means {names} together, and they have no node of their own.",
                "Label each of them, or give them a rule of their own.");
        }
    }

    private Weight WeightOf(SymbolDraft symbol)
    {
        if (symbol.IsMidRule) return Weight.None;
        if (symbol.Kind == SymbolKind.Terminal) return WeightOfToken(symbol);
        if (!symbol.IsGenerated && !symbol.IsInline) return Weight.Phrase;
        if (_weights.TryGetValue(symbol, out Weight known)) return known;

        // A list names itself, and that adds nothing.
        _weights[symbol] = Weight.None;
        return _weights[symbol] = symbol.Rules.SelectMany(rule => rule.Right).Select(WeightOf).DefaultIfEmpty().Max();
    }

    private Weight WeightOfToken(SymbolDraft token)
    {
        if (_tokensWithRegex.Contains(token) || token.Tag is not null) return Weight.Phrase;
        return token.Literal is null && draft.Lexicon is null ? Weight.NamedToken : Weight.Literal;
    }
}

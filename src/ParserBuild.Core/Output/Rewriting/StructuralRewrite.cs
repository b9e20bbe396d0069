using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;
using ParserBuild.Core.Output.Rewriting.Actions;
using ParserBuild.Core.Transforms;

namespace ParserBuild.Core.Output.Rewriting;

/// <summary>A rewrite that cuts alternatives apart, such as left factoring. It returns null after an error.</summary>
internal delegate LlGrammar? StructuralTransform(LlGrammar grammar, PlainBnf bnf, FreshNames names);

/// <summary>Applies a <see cref="StructuralTransform"/> to the plain rules, and edits those that change.</summary>
internal sealed class StructuralRewrite
{
    private readonly GrammarText _source;
    private readonly PlainBnf _bnf;
    private readonly LostActions _lost;
    private readonly ILookup<(Symbol Left, string Right), Rule> _rulesByText;

    // Null if no actions are carried over.
    private readonly ActionRelocator? _relocator;

    private StructuralRewrite(GrammarText source, PlainBnf bnf, ActionRelocator? relocator, LostActions lost)
    {
        (_source, _bnf, _relocator, _lost) = (source, bnf, relocator, lost);
        _rulesByText = bnf.Grammar.Rules.ToLookup(rule => (rule.Left, RightTextOf(rule)));
    }

    /// <summary>Returns the edits; null after an error.</summary>
    /// <param name="keepsMarkers">
    /// Whether the transform can work on a grammar with markers, and so keep actions.
    /// </param>
    public static TextEdits? Run(
        GrammarText source, StructuralTransform transform, bool keepsMarkers, LostActions lost, CancellationToken cancel)
    {
        var bnf = new PlainBnf(source);
        bool carriesActions = keepsMarkers && HasValuesOrActions(source, bnf);
        var written = LlGrammar.Of(bnf.Grammar, bnf.Grammar.Rules, NeedsMarker);
        if (transform(written, bnf, new FreshNames(source.Grammar)) is not { } rewritten) return null;

        ActionRelocator? relocator = carriesActions ? new ActionRelocator(source, bnf, rewritten, cancel) : null;
        return new StructuralRewrite(source, bnf, relocator, lost).Edit(rewritten, cancel);

        // Markers prevent some factoring, so a grammar without actions gets them only to carry each %prec.
        bool NeedsMarker(Rule rule) =>
            carriesActions || (keepsMarkers && source.HasDeclaredPrec(bnf.AlternativeOf(rule)));
    }

    private static bool HasValuesOrActions(GrammarText source, PlainBnf bnf) =>
        bnf.Grammar.Nonterminals.Any(symbol => symbol.Tag is not null)
        || source.TopLevelAlternatives.SelectMany(ActionSite.AllIn).Any();

    private static string RightTextOf(Rule rule) => string.Join(" ", rule.Right.Select(symbol => symbol.Name));

    private TextEdits Edit(LlGrammar rewritten, CancellationToken cancel)
    {
        var editor = new RuleEditor(_source);
        ILookup<Symbol, LlNonterminal> families = rewritten.Nonterminals.ToLookup(nonterminal => nonterminal.Origin);
        foreach (Symbol origin in _bnf.Grammar.Nonterminals.Skip(1))
        {
            cancel.ThrowIfCancellationRequested();
            LlNonterminal[] family = [.. families[origin]];
            Rule[] rules = _bnf.Grammar.RulesOf(origin);
            if (family is [var only] && IsUnchanged(only, rules)) continue;

            NewRule[] printed = Array.ConvertAll(family, PrintRule);
            if (_relocator is null) ReportDroppedActions(rules, family);
            editor.Replace(origin, printed, _lost.TakeNotes());
        }

        return editor.Finish();
    }

    private bool IsUnchanged(LlNonterminal nonterminal, Rule[] rules)
    {
        List<Rule?> kept = nonterminal.Productions.ConvertAll(FindIntactRule);
        if (kept.Count != rules.Length || kept.Contains(null)) return false;

        // Equal counts are not enough, since a rewrite may turn one rule into a copy of another.
        HashSet<string> keptTexts = [.. kept.OfType<Rule>().Select(RightTextOf)];
        return rules.Select(RightTextOf).All(keptTexts.Contains);
    }

    /// <summary>The rule that the production still is, symbol for symbol; null if there is none.</summary>
    private Rule? FindIntactRule(Production production)
    {
        if (!production.Left.HasOriginalName) return null;
        Rule? marker = production.FinalMarker;
        string text = string.Join(" ", production.Right.Take(production.Right.Length - (marker is null ? 0 : 1)));
        IEnumerable<Rule> sameText = _rulesByText[(production.Left.Origin, text)];
        return sameText.FirstOrDefault(rule => _relocator is null || rule == marker);
    }

    private NewRule PrintRule(LlNonterminal left) => new(left.Name, left.Productions.ConvertAll(Print));

    private NewAlternative Print(Production production)
    {
        if (FindIntactRule(production) is { } intact)
        {
            Alternative written = _bnf.AlternativeOf(intact);
            return new NewAlternative(_source.Print(written, keepsPrecedence: true), written);
        }

        string prec = PrecOf(production);
        if (_relocator is null) return new NewAlternative(PrintWithoutActions(production) + prec, Origin: null);
        Alternative? origin = production.FindRule() is { } rule ? _bnf.AlternativeOf(rule) : null;
        return new NewAlternative(_relocator.Print(production, _lost.Report) + prec, origin);
    }

    /// <summary>
    /// The <c>%prec</c> for a production, after a space, or nothing. It is that of the first of the markers at the
    /// production's end, since that is the rule that the parser must decide to reduce.
    /// </summary>
    private string PrecOf(Production production)
    {
        int firstMarker = Array.FindLastIndex(production.Right, symbol => symbol.Marker is null) + 1;
        if (firstMarker == production.Right.Length) return "";
        Alternative ending = _bnf.AlternativeOf(production.Right[firstMarker].Marker!);
        return GrammarText.PrecOf(ending) is { } span ? $" {span.Text}" : "";
    }

    private string PrintWithoutActions(Production production)
    {
        LlSymbol[] symbols = Array.FindAll(production.Right, symbol => !IsAction(symbol));
        return symbols.Length == 0 ? "%empty" : string.Join(" ", symbols);
    }

    private bool IsAction(LlSymbol symbol) =>
        symbol.Marker is not null || (symbol.Terminal is { } terminal && _bnf.MidRuleActions.ContainsKey(terminal));

    /// <summary>Reports the actions that a transform without markers has dropped from a nonterminal's rules.</summary>
    private void ReportDroppedActions(Rule[] rules, LlNonterminal[] family)
    {
        // A nonempty copy has none of the actions, so all count as lost, even those of the rules that stay.
        bool hasNonemptyCopy = family.Any(member => member.IsWholePhrase && !member.HasOriginalName);
        IEnumerable<Production> productions = family.SelectMany(member => member.Productions);
        IEnumerable<Rule> kept = hasNonemptyCopy ? [] : productions.Select(FindIntactRule).OfType<Rule>();
        foreach (ActionSite action in rules.Except(kept).Select(_bnf.AlternativeOf).SelectMany(ActionSite.AllIn))
        {
            _lost.Report(action, "left recursion behind an empty symbol cannot keep its actions");
        }
    }
}

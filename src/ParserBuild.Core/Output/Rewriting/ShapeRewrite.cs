using ParserBuild.Core.Algorithms.Ll;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Common.Text;
using ParserBuild.Core.Frontend.Syntax;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Output.Rewriting;

/// <summary>Applies a rewrite that cuts alternatives apart to the <see cref="Skeleton"/>, and writes what changed into the grammar's text.</summary>
internal sealed class ShapeRewrite
{
    private const int MaxSymbolsCited = 20;

    private readonly GrammarText _source;
    private readonly Skeleton _skeleton;
    private readonly DiagnosticBag _diagnostics;
    private readonly ActionCarrier? _carrier;
    private readonly Func<Alternative, Rule> _asWritten;
    private readonly ILookup<(Symbol, string), Rule> _written;
    private readonly HashSet<(Alternative, int)> _lost = [];
    private readonly List<string> _notes = [];

    private ShapeRewrite(GrammarText source, Skeleton skeleton, ActionCarrier? carrier, Func<Alternative, Rule> asWritten, DiagnosticBag diagnostics)
    {
        (_source, _skeleton, _carrier, _asWritten, _diagnostics) = (source, skeleton, carrier, asWritten, diagnostics);
        _written = skeleton.Grammar.Rules.ToLookup(rule => (rule.Left, RightOf(rule)));
    }

    /// <summary>Null after an error.</summary>
    /// <param name="carriesActions">Whether the rewrite works on markers.</param>
    /// <param name="asWritten">Gives the rule of the user's own file that an alternative stems from, for messages.</param>
    public static TextEdits? Run(
        GrammarText source,
        Func<LlGrammar, Skeleton, FreshNames, LlGrammar?> rewrite,
        bool carriesActions,
        Func<Alternative, Rule> asWritten,
        DiagnosticBag diagnostics,
        CancellationToken cancel)
    {
        // Markers stand in the way of some factoring, so a grammar without values gets them only to carry each %prec.
        var skeleton = new Skeleton(source);
        bool isMarked = carriesActions && (skeleton.Grammar.Nonterminals.Any(symbol => symbol.Tag is not null)
            || source.Written.Rules.SelectMany(rule => rule.Alternatives).SelectMany(found => found.Elements).OfType<ActionElement>().Any());
        var written = LlGrammar.Of(skeleton.Grammar, skeleton.Grammar.Rules, rule => isMarked || (carriesActions && source.HasDeclaredPrec(skeleton.AlternativeOf(rule))));
        if (rewrite(written, skeleton, new FreshNames(source.Grammar)) is not { } grammar) return null;

        var printer = new ShapeRewrite(source, skeleton, isMarked ? new ActionCarrier(source, skeleton, grammar, cancel) : null, asWritten, diagnostics);
        var editor = new RuleEditor(source);
        ILookup<Symbol, LlNonterminal> families = grammar.Nonterminals.ToLookup(nonterminal => nonterminal.Origin);
        foreach (Symbol origin in skeleton.Grammar.Nonterminals.Skip(1))
        {
            cancel.ThrowIfCancellationRequested();
            LlNonterminal[] family = [.. families[origin]];
            Rule[] rules = skeleton.Grammar.RulesOf(origin);
            if (family is [var only] && printer.IsUntouched(only, rules)) continue;
            printer._notes.Clear();
            NewRule[] printed = Array.ConvertAll(family, member => new NewRule(member.Name, member.Productions.ConvertAll(printer.Print)));
            if (!isMarked) printer.LoseActions(rules, family);
            editor.Replace(origin, printed, printer._notes);
        }

        return editor.Finish();
    }

    private static string RightOf(Rule rule) => string.Join(" ", rule.Right.Select(symbol => symbol.Name));

    // Counting is not enough, as a rewrite may turn one rule into a copy of another.
    private bool IsUntouched(LlNonterminal nonterminal, Rule[] rules)
    {
        List<Rule?> kept = nonterminal.Productions.ConvertAll(Intact);
        return kept.Count == rules.Length && !kept.Contains(null) && !rules.Select(RightOf).Except(kept.OfType<Rule>().Select(RightOf)).Any();
    }

    /// <summary>The rule that the production still is, if any.</summary>
    private Rule? Intact(Production production)
    {
        if (production.Left.Name != production.Left.Origin.Name) return null;
        Rule? marker = production.Right.LastOrDefault().Marker;
        string text = string.Join(" ", production.Right.Take(production.Right.Length - (marker is null ? 0 : 1)));
        return _written[(production.Left.Origin, text)].FirstOrDefault(rule => _carrier is null || rule == marker);
    }

    private NewAlternative Print(Production production)
    {
        if (Intact(production) is { } rule) return new(_source.Print(_skeleton.AlternativeOf(rule), keepsPrecedence: true), _skeleton.AlternativeOf(rule));

        // A %prec goes to where the parser must decide to end its rule.
        Rule? ending = Enumerable.Reverse(production.Right).TakeWhile(symbol => symbol.Marker is not null).LastOrDefault().Marker;
        string prec = ending is not null && GrammarText.PrecOf(_skeleton.AlternativeOf(ending)) is { } span ? $" {_source.File.TextOf(span)}" : "";
        if (_carrier is not null) return new(_carrier.Print(production, Lose) + prec, production.FindRule() is { } origin ? _skeleton.AlternativeOf(origin) : null);
        LlSymbol[] symbols = Array.FindAll(production.Right, symbol => symbol.Terminal is { } leaf ? !_skeleton.MidRuleActions.ContainsKey(leaf) : symbol.Marker is null);
        return new((symbols.Length == 0 ? "%empty" : string.Join(" ", symbols)) + prec, null);
    }

    private void LoseActions(Rule[] rules, LlNonterminal[] family)
    {
        // A nonempty copy has none of the actions, even where the nonterminal itself stays.
        bool hasCopy = family.Any(member => member.IsWhole && member.Name != member.Origin.Name);
        IEnumerable<Rule> kept = hasCopy ? [] : family.SelectMany(member => member.Productions).Select(Intact).OfType<Rule>();
        foreach (Alternative alternative in rules.Except(kept).Select(_skeleton.AlternativeOf))
        {
            for (int i = 0; i < alternative.Elements.Count; i++)
            {
                if (alternative.Elements[i] is ActionElement) Lose(alternative, i, "left recursion behind an empty symbol cannot keep its actions");
            }
        }
    }

    /// <param name="index">The action's place in the alternative; -1 for the default action.</param>
    private void Lose(Alternative alternative, int index, string reason)
    {
        if (!_lost.Add((alternative, index))) return;
        Rule rule = _asWritten(alternative);
        string problem = $"An action of {(rule.Right.Length > MaxSymbolsCited ? rule.Left.Name : $"\"{rule}\"")} is not carried over: {reason}.";
        SourceSpan place = index < 0 ? alternative.Span : alternative.Elements[index].Span;
        _diagnostics.Report(Codes.ActionNotCarried, place, problem, "It stands in a comment above the new rules. Write it anew there.");
        _notes.Add(problem);
        _notes.AddRange((index < 0 ? "{ $$ = $1; }" : _source.File.TextOf(place)).Split(["\r\n", "\r", "\n"], StringSplitOptions.None).Select(line => $"    {line.TrimEnd()}"));
    }
}

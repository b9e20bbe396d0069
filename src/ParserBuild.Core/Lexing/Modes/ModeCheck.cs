using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Lexing.Modes;

/// <summary>Warns where the rules need a token while the lexer is in a mode that cannot read it.</summary>
/// <remarks>
/// It walks the rules from the start, with the set of stacks that the lexer can have at each place. A nonterminal is walked once
/// for each set, so one that two modes share is checked in both. But rules may leave the order of tokens to the lexer: in
/// <c>(TEXT | OPEN | NAME | CLOSE)*</c> two modes meet at one place, and it is enough that one of them reads the token.
/// </remarks>
internal sealed class ModeCheck
{
    private const long MaxSteps = 5_000_000;

    private readonly Grammar _grammar;
    private readonly Lexicon _lexicon;
    private readonly StepBudget _budget;
    private readonly ModeFlow _flow;
    private readonly HashSet<int> _modesNeverLeft;
    private readonly Pool<ModeStack> _stackNumbers = new();
    private readonly HashSet<int[]> _visited = new(IntArrayComparer.Instance);
    private readonly Queue<(Symbol Nonterminal, HashSet<ModeStack> Stacks)> _toVisit = new();
    private readonly HashSet<Gap> _gaps = [];
    private readonly HashSet<(Symbol Left, Symbol Token, int Mode)> _leftToLexer = [];

    private ModeCheck(Grammar grammar, Lexicon lexicon, CancellationToken cancel)
    {
        (_grammar, _lexicon) = (grammar, lexicon);
        _budget = new StepBudget(MaxSteps, cancel);
        _flow = new ModeFlow(grammar, lexicon, _budget);
        _modesNeverLeft = FindModesNeverLeft();
    }

    public static void Run(Grammar grammar, Lexicon lexicon, DiagnosticBag diagnostics, CancellationToken cancel)
    {
        if (lexicon.Modes.Count is 1 or > char.MaxValue) return;
        var check = new ModeCheck(grammar, lexicon, cancel);
        foreach (Gap gap in check.FindGaps()) check.Report(gap, diagnostics);
    }

    /// <summary>The modes that a rule opens for its next symbols and that nothing closes. Most likely they lack a %pop.</summary>
    private HashSet<int> FindModesNeverLeft()
    {
        HashSet<Symbol?> openers = [.. _grammar.Rules.Skip(1).SelectMany(rule => rule.Right.Take(rule.Right.Length - 1))];
        IEnumerable<int?> opened = _lexicon.Rules.Where(rule => openers.Contains(rule.Effect.Token)).Select(rule => rule.Effect.Push);
        HashSet<int> popping = [.. _lexicon.Rules.Where(rule => rule.Effect.Pops).Select(rule => rule.Mode)];
        return [.. opened.OfType<int>().Where(mode => mode != 0).Except(_lexicon.Rules.Where(Leaves).Select(rule => rule.Mode))];

        // From a mode that pops, such as that of a string, the lexer comes back.
        bool Leaves(TokenRule rule) =>
            rule.Effect.Pops || (rule.Effect.Push is { } next && next != rule.Mode && (next == 0 || !popping.Contains(next)));
    }

    /// <summary>For each token and mode, the first rule with the gap.</summary>
    private IEnumerable<Gap> FindGaps()
    {
        Offer(_grammar.Accept, [ModeStack.Initial]);
        while (_toVisit.Count > 0 && !_budget.IsSpent)
        {
            (Symbol nonterminal, HashSet<ModeStack> stacks) = _toVisit.Dequeue();
            foreach (Rule rule in _grammar.RulesOf(nonterminal).Where(rule => !rule.IsExclusion)) Walk(rule, stacks);
        }

        // A walk that was cut short may have missed the mode that reads a token.
        if (_budget.IsSpent) return [];
        return _gaps.Where(gap => !_leftToLexer.Contains((gap.Rule.Left, gap.Token, gap.Mode)))
            .OrderBy(gap => gap.Rule.Span.Start).ThenBy(gap => gap.Rule.Index).ThenBy(gap => gap.Token.Index).ThenBy(gap => gap.Mode)
            .GroupBy(gap => (gap.Token, gap.Mode), (_, gaps) => gaps.First());
    }

    private void Offer(Symbol nonterminal, HashSet<ModeStack> stacks)
    {
        HashSet<ModeStack> shown = [.. stacks.Select(ModeFlow.Shown)];
        int[] key = [nonterminal.Index, .. shown.Select(_stackNumbers.NumberOf).OrderBy(number => number)];
        if (_visited.Add(key)) _toVisit.Enqueue((nonterminal, shown));
    }

    private void Walk(Rule rule, HashSet<ModeStack> stacks)
    {
        foreach (Symbol part in rule.Right.TakeWhile(part => part != _grammar.Error))
        {
            if (part.IsTerminal) NoteGaps(rule, part, stacks);
            else Offer(part, stacks);

            // Going on as if the mode had the token finds the other tokens that it lacks.
            HashSet<ModeStack> after = _flow.After(part, stacks);
            if (after.Count > 0) stacks = after;
            else if (!part.IsTerminal || _flow.ChangesMode(part)) return;
        }
    }

    private void NoteGaps(Rule rule, Symbol token, HashSet<ModeStack> stacks)
    {
        ILookup<bool, ModeStack> byCanRead = stacks.ToLookup(stack => _flow.CanRead(token, stack));
        foreach (int mode in byCanRead[false].Select(stack => stack.Current).OfType<int>())
        {
            if (byCanRead[true].Any() && !_modesNeverLeft.Contains(mode)) _leftToLexer.Add((rule.Left, token, mode));
            else _gaps.Add(new Gap(rule, token, mode));
        }
    }

    private void Report(Gap gap, DiagnosticBag diagnostics)
    {
        (Rule rule, Symbol token, int mode) = gap;
        string name = _lexicon.Modes[mode];
        TokenRule[] spellings = [.. _lexicon.Rules.Where(spelling => spelling.Effect.Token == token)];

        // Outside a mode, a %token without a regex only gives a type.
        IEnumerable<string> regexes = spellings.Where(each => mode == 0 && !each.IsLiteral).Select(each => each.Written.Text);
        string declaration = string.Join(" ", regexes.Distinct().Prepend(token.DeclaredName).Prepend("%token"));
        string[] homes = [.. spellings.Where(spelling => spelling.IsImplied).Select(spelling => PlaceOf(spelling.Mode))];
        string remedy = $"Write {declaration} {Wording.List([PlaceOf(mode), .. homes])}";
        if (_flow.ChangesMode(token)) remedy += ", with any %push or %pop that it needs there";
        remedy += _modesNeverLeft.Contains(mode)
            ? $". Or, if the lexer should have left {name} by then, put %pop after the token that closes it."
            : ".";
        diagnostics.Report(
            Codes.TokenNotInMode,
            rule.Span,
            $"The rule \"{rule}\" needs {token} where the lexer is in the mode '{name}', which cannot read it.",
            remedy);
    }

    private string PlaceOf(int mode) => mode == 0 ? "outside any %mode" : $"in %mode {_lexicon.Modes[mode]}";

    /// <summary>A token that a rule needs in a mode that lacks it.</summary>
    private sealed record Gap(Rule Rule, Symbol Token, int Mode);
}

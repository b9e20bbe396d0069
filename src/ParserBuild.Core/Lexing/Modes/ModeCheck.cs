using ParserBuild.Core.Common.Collections;
using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Lexing.Modes;

/// <summary>Warns where the rules need a token while the lexer is in a mode that cannot read it.</summary>
/// <remarks>
/// It walks the rules from the start symbol, with the set of mode stacks that the lexer can have at each place. A
/// nonterminal is walked once for each such set, so one that two modes share is checked in both. In
/// <c>s: OPEN NAME CLOSE</c>, where OPEN pushes a mode that has only CLOSE, the walk reaches NAME in that mode and
/// reports a gap.
/// <para>
/// Rules may also leave the order of tokens to the lexer. In <c>(TEXT | OPEN | NAME | CLOSE)*</c> two modes meet at
/// one place, and it is enough that one of them reads the token.
/// </para>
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

    // Where a mode lacks a token, but another mode at the same place reads it.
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
        if (lexicon.ChangeOfModeInCode is not null) return;

        // A stack holds the number of each mode in a char.
        if (lexicon.Modes.Count is 1 or > char.MaxValue) return;
        var check = new ModeCheck(grammar, lexicon, cancel);
        foreach (Gap gap in check.FindGaps()) check.Report(gap, diagnostics);
    }

    /// <summary>
    /// The modes that a token in the middle of a rule pushes, and that no token leaves. Most likely they lack a %pop.
    /// </summary>
    private HashSet<int> FindModesNeverLeft()
    {
        HashSet<Symbol?> notLast = [.. _grammar.Rules.Skip(1).SelectMany(rule => rule.Right.Take(rule.Right.Length - 1))];
        IEnumerable<TokenRule> openers = _lexicon.Rules.Where(rule => notLast.Contains(rule.Effect.Token));
        HashSet<int> popping = [.. _lexicon.Rules.Where(rule => rule.Effect.Pops).Select(rule => rule.Mode)];

        HashSet<int> modes = [.. openers.Select(rule => rule.Effect.Push).OfType<int>()];
        modes.Remove(0);
        modes.ExceptWith(_lexicon.Rules.Where(Leaves).Select(rule => rule.Mode));
        return modes;

        bool Leaves(TokenRule rule)
        {
            if (rule.Effect.Pops) return true;
            if (rule.Effect.Push is not { } next || next == rule.Mode) return false;

            // To push a mode that pops, such as that of a string, is not to leave: the lexer comes back.
            return next == 0 || !popping.Contains(next);
        }
    }

    /// <summary>Finds, for each token and mode, the first rule with that gap.</summary>
    private IEnumerable<Gap> FindGaps()
    {
        Enqueue(_grammar.Accept, [ModeStack.Initial]);
        while (_toVisit.Count > 0 && !_budget.IsSpent)
        {
            (Symbol nonterminal, HashSet<ModeStack> stacks) = _toVisit.Dequeue();
            foreach (Rule rule in _grammar.RulesOf(nonterminal))
            {
                if (!rule.IsExclusion) Walk(rule, stacks);
            }
        }

        // A walk that was cut short may have missed the mode that reads a token.
        if (_budget.IsSpent) return [];
        return _gaps.Where(gap => !_leftToLexer.Contains((gap.Rule.Left, gap.Token, gap.Mode)))
            .OrderBy(gap => (gap.Rule.Span.Start, gap.Rule.Index, gap.Token.Index, gap.Mode))
            .GroupBy(gap => (gap.Token, gap.Mode), (_, gaps) => gaps.First());
    }

    private void Enqueue(Symbol nonterminal, HashSet<ModeStack> stacks)
    {
        HashSet<ModeStack> tops = [.. stacks.Select(ModeFlow.VisibleTop)];
        int[] key = [nonterminal.Index, .. tops.Select(_stackNumbers.NumberOf).OrderBy(number => number)];
        if (_visited.Add(key)) _toVisit.Enqueue((nonterminal, tops));
    }

    private void Walk(Rule rule, HashSet<ModeStack> stacks)
    {
        foreach (Symbol part in rule.Right.TakeWhile(part => part != _grammar.Error))
        {
            if (part.IsTerminal) NoteGaps(rule, part, stacks);
            else Enqueue(part, stacks);

            // After a gap the walk goes on in the same modes, to find the other tokens that they lack.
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

    private void Report(Gap gap, DiagnosticBag diagnostics) => diagnostics.Report(
        Codes.TokenNotInMode,
        gap.Rule.Span,
        $"The rule \"{gap.Rule}\" needs {gap.Token} where the lexer is in the mode '{_lexicon.Modes[gap.Mode]}', "
            + "which cannot read it.",
        Remedy(gap.Token, gap.Mode));

    private string Remedy(Symbol token, int mode)
    {
        TokenRule[] spellings = [.. _lexicon.Rules.Where(spelling => spelling.Effect.Token == token)];

        // Outside a mode, a %token without a regex only gives a type, so there the regexes must be written too.
        IEnumerable<TokenRule> regexes = spellings.Where(spelling => mode == 0 && !spelling.IsLiteral);
        string[] words = ["%token", token.DeclaredName, .. regexes.Select(regex => regex.Written.Text).Distinct()];
        string[] homes = [.. spellings.Where(spelling => spelling.IsImplied).Select(spelling => PlaceOf(spelling.Mode))];
        string remedy = $"Write {string.Join(" ", words)} {Wording.List([PlaceOf(mode), .. homes])}";
        if (_flow.ChangesMode(token)) remedy += ", with any %push or %pop that it needs there";
        if (!_modesNeverLeft.Contains(mode)) return $"{remedy}.";
        return $"{remedy}. Or, if the lexer should have left {_lexicon.Modes[mode]} by then, "
            + "put %pop after the token that closes it.";
    }

    private string PlaceOf(int mode) => mode == 0 ? "outside any %mode" : $"in %mode {_lexicon.Modes[mode]}";

    /// <summary>A token that a rule needs in a mode that lacks it.</summary>
    private sealed record Gap(Rule Rule, Symbol Token, int Mode);
}

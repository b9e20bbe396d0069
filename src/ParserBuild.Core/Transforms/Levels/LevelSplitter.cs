using ParserBuild.Core.Common.Diagnostics;
using ParserBuild.Core.Grammars;

namespace ParserBuild.Core.Transforms.Levels;

/// <summary>Turns precedence into levels, for the LL back ends and for <c>rewrite</c>.</summary>
/// <remarks>
/// <para>
/// Precedence restricts what may stand at an operand: under <c>%left '+'</c>, the right operand of a sum cannot be a
/// sum. Such a restriction is a <i>context</i>, and a <i>level</i> is a copy of a nonterminal that has only the
/// productions that one context allows. Starting from the start symbol, the splitter works out the context of each
/// operand and points the operand at the level for that context, until no new level turns up. This generalises the
/// textbook's one nonterminal for each precedence (Mogensen, "Syntax Analysis", section 2.3.1).
/// </para>
/// <para>
/// Contexts come from the <see cref="PrecedenceDecisions"/>, but how one is stated depends on the form of the grammar.
/// While rules are whole, it names the rules that may not lie at the edges of the operand: see
/// <see cref="SpineLevels"/>. Once they are cut into loops and shared prefixes, it names the tokens at which the
/// operand must end: see <see cref="LookaheadLevels"/>. Each of the two has a worked example.
/// </para>
/// </remarks>
internal sealed class LevelSplitter<TContext>(IOperandRules<TContext> rules, DiagnosticBag diagnostics)
    where TContext : class, IOperandContext
{
    private readonly Dictionary<(LlNonterminal Original, string ContextKey), LlNonterminal> _copies = [];
    private readonly List<Level<TContext>> _levels = [];

    /// <summary>The levels that <see cref="Split"/> made.</summary>
    public IReadOnlyList<Level<TContext>> Levels => _levels;

    /// <summary>
    /// Makes a new grammar of levels. Returns null, after an error, if an operand has no context or the result would
    /// be too large.
    /// </summary>
    public LlGrammar? Split(LlGrammar grammar, CancellationToken cancel)
    {
        LlNonterminal accept = CopyFor(grammar.Accept, rules.Outermost);
        long newSymbols = 0;

        // Filling one level may add more to the list.
        for (int i = 0; i < _levels.Count; i++)
        {
            cancel.ThrowIfCancellationRequested();
            Level<TContext> level = _levels[i];
            if (!TryFill(level)) return null;
            if (level.IsRestricted) newSymbols += level.Copy.Productions.Sum(rules.SizeOf);
            if (newSymbols > LlGrammar.MaxNewSymbols)
            {
                ReportTooLarge(level.Original.Origin);
                return null;
            }
        }

        return new LlGrammar(grammar.Source, accept);
    }

    public void ReportTooLarge(Symbol nonterminal) =>
        diagnostics.ReportTooLarge("Turning precedence into levels in", [nonterminal]);

    private bool TryFill(Level<TContext> level)
    {
        foreach (Production production in rules.AllowedIn(level))
        {
            LlSymbol[] right = [.. production.Right];
            for (int i = 0; i < right.Length; i++)
            {
                if (right[i].Nonterminal is not { } operand) continue;
                if (rules.ContextOfOperand(production, i, level.Context) is not { } context) return false;
                right[i] = LlSymbol.Of(CopyFor(operand, context));
            }

            level.Copy.Add(right);
        }

        return true;
    }

    private LlNonterminal CopyFor(LlNonterminal original, TContext context)
    {
        string key = context.Key;
        if (_copies.TryGetValue((original, key), out LlNonterminal? copy)) return copy;
        copy = original.CopyNamed(key.Length == 0 ? original.Name : rules.NameLevel(original, context));
        _copies[(original, key)] = copy;
        _levels.Add(new Level<TContext>(original, context, copy));
        return copy;
    }
}

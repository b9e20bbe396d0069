namespace ParserBuild.Core.Transforms;

/// <summary>
/// What a symbol does to the value stack: it takes the top <paramref name="Taken"/> values, and leaves
/// <paramref name="Left"/> in their place.
/// </summary>
internal readonly record struct StackEffect(int Taken, int Left);

/// <summary>
/// Finds the stack effect of each rewritten nonterminal. Error recovery needs it to abandon a nonterminal, the loader
/// to prove a table file safe, and <c>rewrite</c> to find the values of an action.
/// </summary>
/// <remarks>
/// Take <c>e_tail: '-' 'n' {1} e_tail | %empty</c>, where rule 1 is <c>e: e '-' 'n'</c>. The first production pushes
/// two values, and its marker takes three and leaves one. So <c>e_tail</c> takes one value and leaves one. All
/// productions of a nonterminal change the stack's height alike, since they stand for the same part of a phrase. Its
/// effect is that of the one that reaches deepest.
/// </remarks>
internal static class StackEffects
{
    private static readonly StackEffect PushOne = new(Taken: 0, Left: 1);

    /// <summary>
    /// Sets <see cref="LlNonterminal.Effect"/>. Every nonterminal must be productive, so this comes before precedence,
    /// which can take away the only way out of a repetition.
    /// </summary>
    public static void Assign(LlGrammar grammar, CancellationToken cancel)
    {
        var effects = new StackEffect?[grammar.Nonterminals.Length];
        List<Production>[] callers = Array.ConvertAll(effects, _ => new List<Production>());
        foreach (Production production in grammar.Productions)
        {
            if (production.Left.IsWholePhrase) effects[production.Left.Index] = PushOne;
            foreach (LlNonterminal called in production.Calls) callers[called.Index].Add(production);
        }

        var pending = new Stack<Production>(grammar.Productions);
        while (pending.Count > 0)
        {
            cancel.ThrowIfCancellationRequested();
            Production production = pending.Pop();
            if (production.Left.IsWholePhrase || EffectOf(production, effects) is not { } effect) continue;

            int left = production.Left.Index;
            if (effects[left] is { } known && known.Taken >= effect.Taken) continue;
            effects[left] = effect;
            callers[left].ForEach(pending.Push);
        }

        foreach (LlNonterminal nonterminal in grammar.Nonterminals)
        {
            nonterminal.Effect = effects[nonterminal.Index]!.Value;
        }
    }

    /// <summary>Returns null while the effect of one of the production's nonterminals is unknown.</summary>
    private static StackEffect? EffectOf(Production production, StackEffect?[] effects)
    {
        int height = 0;
        int lowest = 0;
        foreach (LlSymbol symbol in production.Right)
        {
            if (EffectOf(symbol, effects) is not { } effect) return null;
            lowest = Math.Min(lowest, height - effect.Taken);
            height += effect.Left - effect.Taken;
        }

        return new StackEffect(Taken: -lowest, Left: height - lowest);
    }

    private static StackEffect? EffectOf(LlSymbol symbol, StackEffect?[] effects) => symbol switch
    {
        { Nonterminal: { } called } => effects[called.Index],
        { Marker: { } rule } => new StackEffect(Taken: rule.Right.Length, Left: 1),
        _ => PushOne,
    };
}

namespace ParserBuild.Core.Algorithms.Ll;

/// <summary>What a symbol does to the value stack: <paramref name="Left"/> values take the place of the top <paramref name="Taken"/>.</summary>
internal readonly record struct StackEffect(int Taken, int Left);

/// <summary>
/// Finds the effect of each rewritten nonterminal. Recovery needs it to give one up, the loader to prove a table
/// file safe, and <c>rewrite</c> to find the values of an action.
/// </summary>
internal static class StackEffects
{
    /// <remarks>
    /// All productions of a nonterminal change the height alike, as they stand for the same part of a phrase. Some may reach lower than others.
    /// Each nonterminal must derive something, so this comes before precedence, which can take away the only way out of a repetition.
    /// </remarks>
    public static void Mark(LlGrammar grammar, CancellationToken cancel)
    {
        var effects = new StackEffect?[grammar.Nonterminals.Length];
        var uses = new List<Production>?[effects.Length];
        foreach (Production production in grammar.Productions)
        {
            if (production.Left.IsWhole) effects[production.Left.Index] = new StackEffect(0, 1);
            foreach (LlNonterminal used in production.Calls) (uses[used.Index] ??= []).Add(production);
        }

        var work = new Stack<Production>(grammar.Productions);
        while (work.Count > 0)
        {
            cancel.ThrowIfCancellationRequested();
            Production production = work.Pop();
            int left = production.Left.Index;
            if (production.Left.IsWhole || Of(production, effects) is not { } effect || effect.Taken <= effects[left]?.Taken) continue;
            effects[left] = effect;
            uses[left]?.ForEach(work.Push);
        }

        foreach (LlNonterminal nonterminal in grammar.Nonterminals) nonterminal.Effect = effects[nonterminal.Index]!.Value;
    }

    /// <summary>Null while the effect of one of its nonterminals is unknown.</summary>
    private static StackEffect? Of(Production production, StackEffect?[] effects)
    {
        int height = 0;
        int lowest = 0;
        foreach (LlSymbol symbol in production.Right)
        {
            if ((symbol.Nonterminal is { } used ? effects[used.Index] : new StackEffect(symbol.Marker?.Right.Length ?? 0, 1)) is not { } effect) return null;
            lowest = Math.Min(lowest, height - effect.Taken);
            height += effect.Left - effect.Taken;
        }

        return new StackEffect(-lowest, height - lowest);
    }
}

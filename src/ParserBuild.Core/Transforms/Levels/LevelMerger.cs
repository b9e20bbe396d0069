using static System.FormattableString;

namespace ParserBuild.Core.Transforms.Levels;

/// <summary>
/// Merges the levels that derive the same trees, by Moore's partition refinement as for the states of a DFA. All levels
/// begin in one class. A class is split while its members differ in their rules or in the classes of their operands.
/// </summary>
internal static class LevelMerger
{
    private const long MaxSteps = 20_000_000;

    /// <summary>Keeps the first level of each class. Returns null if it takes too many steps.</summary>
    /// <param name="grammar">Its productions must be whole rules with their markers.</param>
    /// <param name="unrestricted">The levels that forbid nothing. A level that takes the place of one is added.</param>
    public static LlGrammar? Merge(LlGrammar grammar, HashSet<LlNonterminal> unrestricted, CancellationToken cancel)
    {
        if (FindClasses(grammar, cancel) is not { } classes) return null;
        foreach (LlNonterminal level in grammar.Nonterminals)
        {
            if (unrestricted.Contains(level)) unrestricted.Add(Representative(level));
            Production[] productions = [.. level.Productions];
            level.Productions.Clear();
            foreach (Production production in productions) level.Add(production.Right.Select(Redirect));
        }

        return grammar.Renumbered();

        LlNonterminal Representative(LlNonterminal level) => grammar.Nonterminals[classes[level.Index]];

        LlSymbol Redirect(LlSymbol symbol) =>
            symbol.Nonterminal is { } level ? LlSymbol.Of(Representative(level)) : symbol;
    }

    /// <summary>A text that is equal for two productions of one rule whose operands have the same numbers.</summary>
    public static string SignatureOf(Production production, Func<LlNonterminal, int> numberOf) =>
        Invariant($"{production.FinalMarker?.Index}:{string.Join(",", production.Calls.Select(numberOf))}");

    /// <summary>By level, the number of the first member of its class.</summary>
    private static int[]? FindClasses(LlGrammar grammar, CancellationToken cancel)
    {
        var classes = new int[grammar.Nonterminals.Length];
        int classCount = 0;
        for (long steps = 0; steps <= MaxSteps; steps += grammar.Productions.Length)
        {
            cancel.ThrowIfCancellationRequested();
            classes = Refine(grammar, classes, out int refinedCount);
            if (refinedCount == classCount) return classes;
            classCount = refinedCount;
        }

        return null;
    }

    private static int[] Refine(LlGrammar grammar, int[] classes, out int classCount)
    {
        Dictionary<string, int> firstWithSignature = [];
        var refined = new int[classes.Length];
        foreach (LlNonterminal level in grammar.Nonterminals)
        {
            string signature = string.Join(" ", level.Productions.Select(found => SignatureOf(found, ClassOf)));
            if (!firstWithSignature.ContainsKey(signature)) firstWithSignature[signature] = level.Index;
            refined[level.Index] = firstWithSignature[signature];
        }

        classCount = firstWithSignature.Count;
        return refined;

        int ClassOf(LlNonterminal operand) => classes[operand.Index];
    }
}

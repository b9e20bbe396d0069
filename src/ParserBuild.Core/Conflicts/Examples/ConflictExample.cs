namespace ParserBuild.Core.Conflicts.Examples;

/// <summary>Two derivations from <c>$accept</c> that reach a conflict, with its terminal right after the dot.</summary>
/// <param name="First">Takes the shift, or the first of two reductions.</param>
/// <param name="Second">Takes the reduction that competes.</param>
/// <param name="IsAmbiguous">Both derive the same sentence, though one may read the end of input more often.</param>
/// <param name="SharesPrefix">
/// The parser has the same stack at the dot in both. If not, only the merging of states brings them together.
/// </param>
/// <param name="IsExhaustive">
/// No search ran out of steps. An ambiguous example is then a shortest one. Any other proves that there is no ambiguous
/// one, and one without a shared prefix proves that there is no shared prefix.
/// </param>
internal sealed record ConflictExample(
    Derivation First, Derivation Second, bool IsAmbiguous, bool SharesPrefix, bool IsExhaustive)
{
    /// <summary>
    /// Drops the context that both derivations share. Of an ambiguity, the phrase with two parses is left.
    /// </summary>
    public ConflictExample Focus()
    {
        (Derivation first, Derivation second) = (First, Second);
        while (SharesPrefix && first.Rule == second.Rule && OnlyDifference(first, second) is { } index)
        {
            (first, second) = (first.Children[index], second.Children[index]);
        }

        return this with { First = first, Second = second };
    }

    /// <summary>The index of the child that holds the dot in both nodes, if their other children are alike.</summary>
    private int? OnlyDifference(Derivation first, Derivation second)
    {
        int? found = null;
        for (int i = 0; i < first.Children.Length; i++)
        {
            (Derivation a, Derivation b) = (first.Children[i], second.Children[i]);
            if (HoldDot(a, b)) found = i;
            else if (!a.IsSameAs(b)) return null;
        }

        return found;
    }

    // A phrase that ends at the dot lacks the terminal of the conflict. It is enough only if it has two parses itself.
    private bool HoldDot(Derivation a, Derivation b)
    {
        bool endAtDot = a.Length > 0 && a.Length == b.Length && a.DotOffset == a.Length && b.DotOffset == b.Length;
        return (IsAmbiguous && endAtDot) || (a.DotOffset < a.Length && b.DotOffset < b.Length);
    }
}

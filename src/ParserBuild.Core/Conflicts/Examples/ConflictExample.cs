namespace ParserBuild.Core.Conflicts.Examples;

/// <summary>Two derivations from <c>$accept</c> that reach a conflict, with its terminal right after the dot.</summary>
/// <param name="First">Takes the shift, or the first of two reductions.</param>
/// <param name="Second">Takes the reduction that competes.</param>
/// <param name="IsAmbiguous">Both derive the same sentence, though one may read the end of input more often.</param>
/// <param name="SharesPrefix">The parser has the same stack at the dot in both. If not, only the merging of states brings them together.</param>
/// <param name="IsExhaustive">
/// No search ran out of steps: an ambiguous example is a shortest one, and otherwise there is no example of a stronger kind.
/// </param>
internal sealed record ConflictExample(Derivation First, Derivation Second, bool IsAmbiguous, bool SharesPrefix, bool IsExhaustive)
{
    /// <summary>The example without the context that both derivations have in common: for an ambiguity, the phrase that has two parses.</summary>
    public ConflictExample Focus()
    {
        (Derivation first, Derivation second) = (First, Second);
        while (SharesPrefix && first.Rule == second.Rule && OnlyDifference(first, second) is { } index)
        {
            (first, second) = (first.Children[index], second.Children[index]);
        }

        return this with { First = first, Second = second };
    }

    /// <summary>The child that holds the dot in both nodes, if their other children are alike. Only an ambiguous phrase may end at the dot.</summary>
    private int? OnlyDifference(Derivation first, Derivation second)
    {
        int? found = null;
        for (int i = 0; i < first.Children.Length; i++)
        {
            (Derivation a, Derivation b) = (first.Children[i], second.Children[i]);
            bool endsAtDot = IsAmbiguous && a.Length > 0 && a.DotOffset == a.Length && b.DotOffset == a.Length && b.Length == a.Length;
            if (endsAtDot || (a.DotOffset < a.Length && b.DotOffset < b.Length)) found = i;
            else if (!a.IsSameAs(b)) return null;
        }

        return found;
    }
}

using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Common.Diagnostics;

/// <summary>Finds the name that a misspelt one was meant to be. All its searches share one budget of steps.</summary>
internal sealed class Suggester
{
    private const long MaxSteps = 20_000_000;

    private long _stepsLeft = MaxSteps;

    /// <summary>Returns "Did you mean ...? " to open a remedy with, or nothing if there is no suggestion.</summary>
    public static string Question(string? suggestion) => suggestion is null ? "" : $"Did you mean {suggestion}? ";

    /// <summary>
    /// Returns "Did you mean ...? If not, " and the remedy, or just the remedy if there is no suggestion.
    /// </summary>
    public static string QuestionOr(string? suggestion, string remedy)
    {
        if (suggestion is null) return remedy;
        return $"{Question(suggestion)}If not, {char.ToLowerInvariant(remedy[0])}{remedy.Substring(1)}";
    }

    /// <summary>The fix that writes the suggestion in place of a span; null if there is no suggestion.</summary>
    public static Fix? FixFor(SourceSpan span, string? suggestion) =>
        suggestion is null ? null : Fix.Replacing(span, suggestion);

    /// <summary>
    /// The candidate nearest to a name, or the first of them in a tie. It is null unless at most a third of the letters
    /// differ. A difference in case, or in how an accent is encoded, does not count.
    /// </summary>
    public string? Nearest(string name, IEnumerable<string> candidates)
    {
        string? nearest = null;
        int maxDistance = name.Length / 3;
        bool isAscii = name.All(c => c <= '\x7F');
        foreach (string candidate in candidates)
        {
            if (!TrySpend(isAscii ? 1 : name.Length)) break;
            if (!isAscii && Letters.DifferInFormOfAccents(name, candidate)) return candidate;
            if (Math.Abs(candidate.Length - name.Length) > maxDistance) continue;
            if (!TrySpend((long)name.Length * candidate.Length)) break;

            int distance = Distance(name.ToUpperInvariant(), candidate.ToUpperInvariant());
            if (distance > maxDistance) continue;
            nearest = candidate;
            maxDistance = distance - 1;
        }

        return nearest;
    }

    /// <summary>
    /// The edit distance, in which swapping two neighbours is one edit. It keeps three rows of the usual table.
    /// </summary>
    private static int Distance(string a, string b)
    {
        int[] older = new int[b.Length + 1], previous = new int[b.Length + 1], row = new int[b.Length + 1];
        for (int j = 0; j <= b.Length; j++) row[j] = j;
        for (int i = 1; i <= a.Length; i++)
        {
            (older, previous, row) = (previous, row, older);
            row[0] = i;
            for (int j = 1; j <= b.Length; j++)
            {
                int byInsertingOrDeleting = Math.Min(previous[j], row[j - 1]) + 1;
                int byReplacing = previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                row[j] = Math.Min(byInsertingOrDeleting, byReplacing);

                bool isSwap = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                if (isSwap) row[j] = Math.Min(row[j], older[j - 2] + 1);
            }
        }

        return row[b.Length];
    }

    private bool TrySpend(long steps)
    {
        _stepsLeft -= steps;
        return _stepsLeft >= 0;
    }
}

using ParserBuild.Core.Common.Text;

namespace ParserBuild.Core.Common.Diagnostics;

/// <summary>Finds the name that a misspelt one was meant to be. All its searches share one budget of steps.</summary>
internal sealed class Suggester
{
    private long _stepsLeft = 20_000_000;

    /// <summary>"Did you mean ...? " to open a remedy with, or nothing.</summary>
    public static string Question(string? suggestion) => suggestion is null ? "" : $"Did you mean {suggestion}? ";

    /// <summary>The question, and then a remedy that is right only if the answer is no.</summary>
    public static string QuestionOr(string? suggestion, string remedy) =>
        suggestion is null ? remedy : $"{Question(suggestion)}If not, {char.ToLowerInvariant(remedy[0])}{remedy.Substring(1)}";

    /// <summary>The first of the nearest candidates, if a third of the letters or fewer are wrong. Case and the form of accents cost nothing.</summary>
    public string? Nearest(string name, IEnumerable<string> candidates)
    {
        string? nearest = null;
        int limit = name.Length / 3;
        bool isAscii = name.All(c => c <= '\x7F');
        foreach (string candidate in candidates)
        {
            if ((_stepsLeft -= isAscii ? 1 : name.Length) < 0) break;
            if (!isAscii && Letters.DifferInFormOfAccents(name, candidate)) return candidate;
            if (Math.Abs(candidate.Length - name.Length) > limit) continue;
            _stepsLeft -= (long)name.Length * candidate.Length;
            if (_stepsLeft < 0) break;

            int distance = Distance(name.ToUpperInvariant(), candidate.ToUpperInvariant());
            if (distance > limit) continue;
            nearest = candidate;
            limit = distance - 1;
        }

        return nearest;
    }

    // Edit distance, where swapping two neighbours is one edit.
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
                row[j] = Math.Min(Math.Min(previous[j], row[j - 1]) + 1, previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) row[j] = Math.Min(row[j], older[j - 2] + 1);
            }
        }

        return row[b.Length];
    }
}

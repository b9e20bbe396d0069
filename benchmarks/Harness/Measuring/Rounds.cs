namespace Benchmarks.Measuring;

internal static class Rounds
{
    /// <summary>Measures each subject once in every round, so that a busy spell of the machine falls on all alike.</summary>
    public static TResult[][] Interleave<T, TResult>(int rounds, IReadOnlyList<T> subjects, Func<T, TResult> measure)
    {
        TResult[][] results = [.. subjects.Select(_ => new TResult[rounds])];
        for (int round = 0; round < rounds; round++)
        {
            for (int i = 0; i < subjects.Count; i++) results[i][round] = measure(subjects[i]);
        }

        return results;
    }

    public static double Median(this IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted[sorted.Length / 2];
    }
}

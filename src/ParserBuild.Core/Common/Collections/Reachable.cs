namespace ParserBuild.Core.Common.Collections;

internal static class Reachable
{
    /// <summary>
    /// Lists the seeds and all that they lead to, each once, breadth first. It does not recurse, so a chain of any
    /// length is safe.
    /// </summary>
    public static List<T> From<T>(IEnumerable<T> seeds, Func<T, IEnumerable<T>> next)
    {
        HashSet<T> seen = [];
        List<T> found = [.. seeds.Where(seen.Add)];
        for (int i = 0; i < found.Count; i++)
        {
            foreach (T item in next(found[i]).Where(seen.Add)) found.Add(item);
        }

        return found;
    }
}

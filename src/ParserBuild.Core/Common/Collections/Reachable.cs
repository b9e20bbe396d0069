namespace ParserBuild.Core.Common.Collections;

internal static class Reachable
{
    /// <summary>The seeds and all that they lead to, each once, breadth first. A chain of rules can be too long for recursion.</summary>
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
